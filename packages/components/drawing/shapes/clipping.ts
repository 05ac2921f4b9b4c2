import svgpath from 'svgpath';
import { colorOf, numberOf, optionsIn, type BehaviourKind, type Widget } from '../../../arkui/index.js';
import type { Attribute, Attributes } from '../../tables/entries.js';
import { vpOf } from '../../scrolling/lengths.js';
import { sized, type Size } from '../sized.js';
import { ProgressMask, ShapeObject } from './objects.js';
import { lastOf, outlineOf } from './outlines.js';

function clipPathOf({ form, settings }: ShapeObject, { width, height }: Size): string {
  const size = {
    width: vpOf(lastOf(settings, 'width'), width) ?? width,
    height: vpOf(lastOf(settings, 'height'), height) ?? height,
  };
  const moves = ['position', 'offset'].map((name) => optionsIn(lastOf(settings, name)));
  const along = (axis: string, whole: number): number =>
    moves.reduce((sum, move) => sum + (vpOf(move[axis], whole) ?? 0), 0);
  const path = svgpath(outlineOf(form, settings, size).data).translate(along('x', width), along('y', height));
  return `path('${path.round(3).toString() || 'M0 0'}')`;
}

/** Red, green, blue and alpha, from 0 to 1. Undefined for a colour that goes by a name. */
function channelsOf(given: unknown): number[] | undefined {
  const color = colorOf(given) ?? '';
  if (color.includes('('))
    return color.match(/[\d.]+/g)?.map((each, index) => Number(each) / (index < 3 ? 255 : 1));
  const digits = color.startsWith('#') ? color.slice(1).match(color.length > 5 ? /../g : /./g) : undefined;
  return digits?.map((each) => parseInt(each.padEnd(2, each), 16) / 255);
}

/** The lighter a mask is, the more it lets through. */
function strengthOf({ settings }: ShapeObject): number {
  const [red = 1, green = 1, blue = 1, alpha = 1] = channelsOf(lastOf(settings, 'fill')) ?? [];
  return (
    (0.2126 * red + 0.7152 * green + 0.0722 * blue) * alpha * (numberOf(lastOf(settings, 'fillOpacity')) ?? 1)
  );
}

function shapeIn({ draft }: Widget, name: string): ShapeObject | undefined {
  const [given] = draft.attributes.findLast(([each]) => each === name || each === `${name}Shape`)?.[1] ?? [];
  return given instanceof ShapeObject ? given : undefined;
}

const shaped: BehaviourKind = (widget) =>
  sized(widget, ({ style }, size) => {
    const mask = shapeIn(widget, 'mask');
    const shape = mask ?? shapeIn(widget, 'clip');
    if (shape) style.clipPath = clipPathOf(shape, size);
    if (mask) style.opacity = (Number(style.opacity ?? 1) * strengthOf(mask)).toFixed(3);
  });

/** What is still to come fades, by as much as the mask's colour would hide it. */
function progressOf({ value, total, color, changes }: ProgressMask): string {
  changes.track();
  const [done, alpha] = [total > 0 ? (100 * value) / total || 0 : 0, channelsOf(color)?.[3] ?? 1];
  return `conic-gradient(#000 ${done}%, rgba(0, 0, 0, ${1 - alpha}) 0)`;
}

const clip: Attribute = (value) =>
  value instanceof ShapeObject ? { behaviour: shaped } : { style: { overflow: value ? 'clip' : undefined } };

const mask: Attribute = (value) =>
  value instanceof ProgressMask ? { style: { maskImage: progressOf(value) } } : { behaviour: shaped };

export const CLIPPING: Attributes = { clip, clipShape: clip, mask, maskShape: mask };
