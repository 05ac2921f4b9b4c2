// Stretches of a ring or a bar, in one colour or running through several.
import type { VectorPath } from '../../../protocol/index.js';
import type { Stops } from '../../common/stops.js';
import { Trail } from '../canvas/trail.js';

/** SVG has no gradient along a curve, so one is drawn in steps. */
const STEPS = 24;

export const evenly = (...colors: string[]): Stops =>
  colors.map((color, index) => [index / Math.max(1, colors.length - 1), color]);

function colorAt(stops: Stops, at: number): string {
  const [before, after] = [stops.findLast(([offset]) => offset <= at), stops.find(([offset]) => offset > at)];
  if (!before || !after) return (before ?? after)?.[1] ?? 'transparent';
  const share = Math.round((100 * (at - before[0])) / (after[0] - before[0]));
  return `color-mix(in srgb, ${after[1]} ${share}%, ${before[1]})`;
}

/** Gives the path data between two of its positions. */
export type Track = (from: number, to: number) => string;

/** Positions are degrees, clockwise from the top. */
export const ring =
  (x: number, y: number, radius: number): Track =>
  (from, to) => {
    const trail = new Trail();
    const radians = (degrees: number): number => ((degrees - 90) * Math.PI) / 180;
    trail.arc([x, y, Math.max(0, radius), Math.max(0, radius), 0], radians(from), radians(to), false);
    return trail.data;
  };

export interface Band {
  from: number;
  to: number;
  width: number;
  stops: Stops;
  isRound: boolean;
}

export function bandOn(track: Track, { from, to, width, stops, isRound }: Band): VectorPath[] {
  const steps = stops.length > 1 ? STEPS : 1;
  const at = (step: number): number => from + ((to - from) * Math.min(step, steps)) / steps;
  // Each step runs on under the next, so that no seam shows.
  return Array.from({ length: to > from ? steps : 0 }, (_, step) => ({
    data: track(at(step), at(step + 1.5)),
    stroke: colorAt(stops, (step + 0.5) / steps),
    strokeWidth: width,
    strokeLinecap: isRound ? 'round' : undefined,
  }));
}
