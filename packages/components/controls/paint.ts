import { colorOf, numberOf, optionsIn } from '../../arkui/index.js';

/** The stops of a LinearGradient, or of one colour, as CSS. */
export function stopsOf(given: unknown): string | undefined {
  // The class is declared without members, so its list of stops is found by its shape.
  const stops = Object.values(optionsIn(given)).find(
    (each): each is unknown[] => Array.isArray(each) && 'offset' in optionsIn(each[0]),
  );
  const color = stops ? undefined : colorOf(given);
  const list = stops
    ?.map(optionsIn)
    .map((stop) => `${colorOf(stop.color) ?? 'transparent'} ${100 * (numberOf(stop.offset) ?? 0)}%`);
  return list ? [...list, list.at(-1)].join(', ') : color && `${color}, ${color}`;
}
