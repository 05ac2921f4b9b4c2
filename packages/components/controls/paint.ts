import { colorOf, numberOf, optionsIn } from '../../arkui/index.js';

/** The stops of a LinearGradient, or of one colour, as CSS. */
export function stopsOf(given: unknown): string | undefined {
  const { colorStops } = optionsIn(given);
  const stops = Array.isArray(colorStops)
    ? colorStops
        .map(optionsIn)
        .map(({ color, offset }) => `${colorOf(color) ?? 'transparent'} ${100 * (numberOf(offset) ?? 0)}%`)
    : [colorOf(given)];
  // A gradient needs two.
  return stops[0] && [...stops, stops.at(-1)].join(', ');
}
