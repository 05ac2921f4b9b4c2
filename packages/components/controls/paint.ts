import { stopsOf } from '../common/stops.js';

/** The stops of a LinearGradient, or of one colour, as CSS. */
export function cssStopsOf(given: unknown): string | undefined {
  const stops = stopsOf(given)?.map(([offset, color]) => `${color} ${100 * offset}%`);
  // A gradient needs two.
  return stops && [...stops, stops.at(-1)].join(', ');
}
