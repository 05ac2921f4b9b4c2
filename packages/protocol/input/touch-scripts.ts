// What a test does with its fingers, as samples on virtual time.
import type { UiEvent, UiRect } from '../messages/screen.js';
import { TOUCH, type SwipeDirection, type TouchSample, type UiPoint } from './pointer.js';

const FRAME_MS = 16;
const TAP_MS = 50;
const MOST_STEPS = 100;
/** In vp a second. */
export const SWIPE_SPEED = 600;
export const HOLD_MS = 1500;

const wait = (after: number): TouchSample => ({ phase: 'Wait', x: 0, y: 0, after });
/** Lets what waits for another touch give up. */
const REST = wait(TOUCH.nextTouchMs);

export const tapScript = (point: UiPoint, count = 1, holdMs = TAP_MS): TouchSample[] => [
  ...Array.from({ length: count }).flatMap((): TouchSample[] => [
    { phase: 'Down', ...point, after: TAP_MS },
    { phase: 'Up', ...point, after: holdMs },
  ]),
  REST,
];

export interface Pace {
  /** In vp a second. */
  speed?: number;
  /** How long the fingers rest before they move. */
  holdMs?: number;
}

/** A path for each finger, all of the same length. Each point is one touch event. */
export function strokeScript(
  paths: UiPoint[][],
  { speed = SWIPE_SPEED, holdMs = 0 }: Pace = {},
): TouchSample[] {
  const frame = (phase: TouchSample['phase'], index: number, after: number): TouchSample[] =>
    paths.flatMap((path, finger) => {
      const point = path.at(index);
      return point ? { phase, finger, x: point.x, y: point.y, after: finger === 0 ? after : 0 } : [];
    });
  const stride = (index: number): number =>
    Math.max(...paths.map((path) => distanceBetween(path[index - 1], path[index])));
  return [
    ...frame('Down', 0, TAP_MS),
    ...(holdMs > 0 ? [wait(holdMs)] : []),
    ...(paths[0] ?? []).slice(1).flatMap((_, at) => frame('Move', at + 1, (1000 * stride(at + 1)) / speed)),
    ...frame('Up', -1, 0),
    REST,
  ];
}

export const distanceBetween = (from: UiPoint | undefined, to: UiPoint | undefined): number =>
  from && to ? Math.hypot(to.x - from.x, to.y - from.y) : 0;

const along = (steps: number, at: (share: number) => UiPoint): UiPoint[] =>
  Array.from({ length: steps + 1 }, (_, step) => at(step / steps));

export function dragScript(from: UiPoint, to: UiPoint, pace: Pace = {}): TouchSample[] {
  const frames = (1000 * distanceBetween(from, to)) / (pace.speed ?? SWIPE_SPEED) / FRAME_MS;
  const path = along(Math.min(MOST_STEPS, Math.max(2, Math.ceil(frames))), (share) => ({
    x: from.x + (to.x - from.x) * share,
    y: from.y + (to.y - from.y) * share,
  }));
  return strokeScript([path], pace);
}

export function pointTowards({ x, y }: UiPoint, direction: SwipeDirection, distance: number): UiPoint {
  const [across = 0, down = 0] = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] }[direction];
  return { x: x + across * distance, y: y + down * distance };
}

export const directionOf = ({ x, y }: UiPoint): SwipeDirection =>
  Math.abs(x) > Math.abs(y) ? (x < 0 ? 'left' : 'right') : y < 0 ? 'up' : 'down';

/** Two fingers on either side of a centre. They end `scale` times as far apart, turned clockwise by `degrees`. */
export function pinchScript(centre: UiPoint, radius: number, scale: number, degrees = 0): TouchSample[] {
  const pathOf = (side: number): UiPoint[] =>
    along(20, (share) => {
      const [reach, angle] = [side * radius * (1 + (scale - 1) * share), (degrees * share * Math.PI) / 180];
      return { x: centre.x + reach * Math.cos(angle), y: centre.y + reach * Math.sin(angle) };
    });
  return strokeScript([pathOf(-1), pathOf(1)]);
}

type Size = Pick<UiRect, 'width' | 'height'>;

/** From its own corner. */
export const middleOf = ({ width, height }: Size): UiPoint => ({ x: width / 2, y: height / 2 });

/** Both fingers land inside a component of this size. */
export const pinchOn = (size: Size, scale: number, degrees = 0): TouchSample[] =>
  pinchScript(middleOf(size), Math.max(TOUCH.slop, size.width * (scale > 1 ? 0.2 : 0.4)), scale, degrees);

/** Each landing and lifting ends an event, so that what its handlers start can run before the next. */
export function pointerEvents(id: number, samples: TouchSample[]): UiEvent[] {
  const batches: TouchSample[][] = [[]];
  for (const [index, sample] of samples.entries()) {
    const batch = batches.at(-1) ?? [];
    batch.push(sample);
    const next = samples[index + 1];
    const hasTurned = (sample.phase === 'Down' || sample.phase === 'Up') && next?.phase !== sample.phase;
    if (next && (hasTurned || batch.length >= TOUCH.samples)) batches.push([]);
  }
  return batches.map((batch) => ({ type: 'pointer', id, samples: batch }));
}

export const holds = ({ x, y, width, height }: UiRect, point: UiPoint): boolean =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;

/** Holds the one, and carries it to the middle of the other. The points are from the corner of the first. */
export function carryScript(from: UiRect, to: UiRect): TouchSample[] {
  const { x, y } = middleOf(to);
  return dragScript(middleOf(from), { x: to.x + x - from.x, y: to.y + y - from.y }, { holdMs: HOLD_MS });
}
