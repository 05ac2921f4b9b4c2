// The enums that many components share, as CSS.
import { numberOf, textOf } from '../../arkui/index.js';
import { nameIn, type EnumName } from './enums.js';

/** What does not fit overflows at the end, where it can be scrolled to. */
const PLACES: Partial<Record<string, string>> = {
  Start: 'start',
  Top: 'start',
  Center: 'safe center',
  End: 'safe end',
  Bottom: 'safe end',
  Stretch: 'stretch',
  Baseline: 'baseline',
  SpaceBetween: 'space-between',
  SpaceAround: 'space-around',
  SpaceEvenly: 'space-evenly',
};

export const placeIn =
  (name: EnumName) =>
  (given: unknown): string | undefined =>
    PLACES[nameIn(name, given) ?? ''];

/** An alignment as [vertical, horizontal]. */
export function cornerOf(given: unknown, name: EnumName = 'Alignment'): [string, string] {
  const [, vertical = 'Center', horizontal = 'Center'] =
    /^(Top|Bottom)?(?:Center)?(Start|End)?/.exec(nameIn(name, given) ?? '') ?? [];
  return [PLACES[vertical] ?? '', PLACES[horizontal] ?? ''];
}

const WEIGHTS = new Map(
  Object.entries({
    light: 300,
    lighter: 300,
    normal: 400,
    regular: 400,
    medium: 500,
    bold: 700,
    bolder: 800,
  }),
);

export const weightOf = (given: unknown): string | undefined =>
  (WEIGHTS.get(textOf(given).toLowerCase()) ?? numberOf(given))?.toString();
