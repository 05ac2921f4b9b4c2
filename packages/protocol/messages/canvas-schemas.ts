import * as z from 'zod';
import { CANVAS_FILTER, type DrawingPatch } from './canvas.js';
import type { Vector } from './vector.js';

const [number, text] = [z.number(), z.string()];
const key = text.regex(/^[ms][\w-]+$/);
const transform = z.tuple([number, number, number, number, number, number]);
const area = z.tuple([number, number, number, number]);
const outline = z.object({ after: key.optional(), data: text, isEvenOdd: z.boolean().optional() });

const ink = z.union([
  text,
  z.object({
    type: z.enum(['linear', 'radial', 'conic']),
    at: z.array(number),
    stops: z.array(z.tuple([number.min(0).max(1), text])),
  }),
  z.object({ type: z.literal('pattern'), source: key, repetition: text, transform }),
]);

const pen = z.object({
  globalAlpha: number,
  globalCompositeOperation: text,
  filter: text.regex(CANVAS_FILTER),
  shadowBlur: number,
  shadowColor: text,
  shadowOffsetX: number,
  shadowOffsetY: number,
  lineWidth: number,
  lineCap: text,
  lineJoin: text,
  miterLimit: number,
  lineDashOffset: number,
  font: text,
  textAlign: text,
  textBaseline: text,
  direction: text,
  letterSpacing: text,
  imageSmoothingEnabled: z.boolean(),
  imageSmoothingQuality: text,
});

const style = z
  .object({
    ink,
    pen: pen.partial(),
    dashes: z.array(number),
    transform,
    clips: z.array(outline.extend({ transform: transform.optional() })),
  })
  .partial();

const mark = z.discriminatedUnion('op', [
  style.extend({ op: z.enum(['fill', 'stroke']), outline }),
  style.extend({
    op: z.enum(['fillText', 'strokeText']),
    text,
    x: number,
    y: number,
    maxWidth: number.optional(),
  }),
  style.extend({ op: z.literal('clear'), area }),
  style.extend({ op: z.literal('image'), source: key, from: area, area }),
]);

const entry = z.discriminatedUnion('op', [
  mark,
  outline.extend({ op: z.literal('piece') }),
  z.object({ op: z.literal('picture'), image: text }),
  z.object({ op: z.literal('sheet'), width: number, height: number, density: number, marks: z.array(mark) }),
]);

export const drawingPatchSchema: z.ZodType<DrawingPatch> = z.object({
  node: z.uint32(),
  dropped: z.array(key),
  added: z.array(z.tuple([key, entry])),
});

const paint = z.object({
  fill: text,
  fillOpacity: number,
  stroke: text,
  strokeOpacity: number,
  strokeWidth: number,
  strokeLinecap: text,
  strokeLinejoin: text,
  strokeMiterlimit: number,
  strokeDasharray: text,
  strokeDashoffset: number,
});

export const vectorSchema: z.ZodType<Vector> = z.object({
  paths: z.array(paint.partial().extend({ data: text })),
  code: z.object({ text: text.max(512), color: text, opacity: number }).optional(),
});
