// Rectangles and transforms, for telling what a mark can touch.
import type { Area, Transform } from '../../../protocol/index.js';

export type Box = readonly [left: number, top: number, right: number, bottom: number];

export const EVERYWHERE: Box = [-Infinity, -Infinity, Infinity, Infinity];
export const NOWHERE: Box = [Infinity, Infinity, -Infinity, -Infinity];
export const IDENTITY: Transform = [1, 0, 0, 1, 0, 0];

/** Less than a device can show. */
const SLACK = 0.01;

export const boxOf = ([x, y, width, height]: Area): Box => [
  Math.min(x, x + width),
  Math.min(y, y + height),
  Math.max(x, x + width),
  Math.max(y, y + height),
];

export const joined = (a: Box, b: Box): Box => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
];

export const shared = (a: Box, b: Box): Box => [
  Math.max(a[0], b[0]),
  Math.max(a[1], b[1]),
  Math.min(a[2], b[2]),
  Math.min(a[3], b[3]),
];

export const grown = (box: Box, by: number): Box => [box[0] - by, box[1] - by, box[2] + by, box[3] + by];

export const areaOf = (box: Box): number => Math.max(0, box[2] - box[0]) * Math.max(0, box[3] - box[1]);

export const holds = (outer: Box, inner: Box): boolean =>
  outer[0] <= inner[0] + SLACK &&
  outer[1] <= inner[1] + SLACK &&
  outer[2] >= inner[2] - SLACK &&
  outer[3] >= inner[3] - SLACK;

/** `inner` is applied first. */
export const product = ([a, b, c, d, e, f]: Transform, inner: Transform): Transform => [
  a * inner[0] + c * inner[1],
  b * inner[0] + d * inner[1],
  a * inner[2] + c * inner[3],
  b * inner[2] + d * inner[3],
  a * inner[4] + c * inner[5] + e,
  b * inner[4] + d * inner[5] + f,
];

export const rotation = (angle: number): Transform => [
  Math.cos(angle),
  Math.sin(angle),
  -Math.sin(angle),
  Math.cos(angle),
  0,
  0,
];

/** Whether a rectangle stays one whose sides are upright. */
export const keepsUpright = ([a, b, c, d]: Transform): boolean =>
  Math.abs(b) + Math.abs(c) < 1e-9 || Math.abs(a) + Math.abs(d) < 1e-9;

export function boxUnder(transform: Transform, box: Box): Box {
  if (transform === IDENTITY) return box;
  const [a, b, c, d, e, f] = transform;
  const [left, top, right, bottom] = box;
  const xs = [a * left + c * top, a * right + c * top, a * left + c * bottom, a * right + c * bottom];
  const ys = [b * left + d * top, b * right + d * top, b * left + d * bottom, b * right + d * bottom];
  const result: Box = [Math.min(...xs) + e, Math.min(...ys) + f, Math.max(...xs) + e, Math.max(...ys) + f];
  return result.some(Number.isNaN) ? EVERYWHERE : result;
}

/** Past this, sums and products of an app's numbers could stop being finite. */
const LARGEST = 1e15;

export const isUsable = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) < LARGEST;

export const rounded = (value: number): number => Math.round(value * 1000) / 1000;
