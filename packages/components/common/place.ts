// Where a component goes in its parent, and which way it runs.
import { lengthOf, numberOf, optionsIn, type BehaviourKind } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { cornerOf, placeIn } from '../enums/places.js';
import { css, type Attributes, type Effect } from '../tables/entries.js';
import { EDGE_ATTRIBUTES, sided } from './edges.js';

/** An Alignment or a LocalizedAlignment, as [vertical, horizontal]. */
export function alignmentOf(given: unknown): [string, string] {
  const localized = nameIn('LocalizedAlignment', given)?.replace(
    /([A-Z])([A-Z]+)_?/g,
    (_, first: string, rest: string) => first + rest.toLowerCase(),
  );
  return cornerOf(localized ?? given);
}

function position(value: unknown): Effect {
  if (value === undefined || value === null) return {};
  const { x, y, left = x, top = y, right, bottom } = optionsIn(sided(value));
  const edges = (start: unknown, end: unknown, names: [string, string]): Record<string, string> =>
    lengthOf(start) === undefined && lengthOf(end) !== undefined
      ? { [names[1]]: lengthOf(end) ?? '0' }
      : { [names[0]]: lengthOf(start) ?? '0' };
  const style = {
    position: 'absolute',
    ...edges(left, right, ['left', 'right']),
    ...edges(top, bottom, ['top', 'bottom']),
  };
  return { position: style, style };
}

function shiftOf(value: unknown): [string, string] {
  const { x, y, left = x, top = y, right, bottom } = optionsIn(sided(value));
  const along = (start: unknown, end: unknown): string =>
    lengthOf(start) ?? (lengthOf(end) === undefined ? '0px' : `calc(-1 * ${lengthOf(end) ?? ''})`);
  return [along(left, right), along(top, bottom)];
}

/** Reads again, from right to left, the attributes that may have a `start` and an `end`. */
const mirroring: BehaviourKind = (widget) => ({
  restyle(style) {
    for (const [name, attribute] of Object.entries({ ...EDGE_ATTRIBUTES, position })) {
      const given = widget.draft.attribute(name);
      const mirrored = sided(given, true);
      if (mirrored === given) continue;
      if (name === 'position') for (const edge of ['left', 'right']) Reflect.deleteProperty(style, edge);
      for (const [property, value] of Object.entries(attribute(mirrored).style ?? {}))
        if (value) style[property] = value;
    }
  },
});

export const PLACE_ATTRIBUTES: Attributes = {
  align(value) {
    const [vertical, horizontal] = alignmentOf(value);
    return { style: { '--vertical': vertical, '--horizontal': horizontal } };
  },
  alignSelf: css('alignSelf', placeIn('ItemAlign')),
  position,
  offset(value) {
    const [left, top] = shiftOf(value);
    return { style: { left, top } };
  },
  markAnchor: (value) => ({ anchor: shiftOf(value) }),
  zIndex: css('zIndex', (value) => numberOf(value)?.toFixed()),
  direction: (value) =>
    nameIn('Direction', value) === 'Rtl' ? { style: { direction: 'rtl' }, behaviour: mirroring } : {},
};
