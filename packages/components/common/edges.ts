// Margins, padding, borders and outlines.
import { aroundOf, colorOf, lengthOf, optionsIn, type BehaviourKind } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { keywordIn } from '../enums/enums.js';
import { sidesOf } from '../geometry/frame.js';
import { css, members, read, type Attributes } from '../tables/entries.js';

const CORNERS = ['topLeft', 'topRight', 'bottomRight', 'bottomLeft'];
const LOCALIZED = /^(top|bottom)?(start|end)$/i;

/** Turns `start` and `end` into sides, as in left-to-right text unless it `isMirrored`. */
export function sided(given: unknown, isMirrored = false): unknown {
  if (!isObject(given) || !Object.keys(given).some((name) => LOCALIZED.test(name))) return given;
  const sideOf = (_: string, level = '', end = ''): string => {
    const side = (end.toLowerCase() === 'start') === isMirrored ? 'Right' : 'Left';
    return level ? level + side : side.toLowerCase();
  };
  return Object.fromEntries(
    Object.entries(given).flatMap(([name, value]) =>
      value === undefined ? [] : [[name.replace(LOCALIZED, sideOf), value]],
    ),
  );
}

/** A negative one counts as not given. */
export const sizeOf = (value: unknown): string | undefined => {
  const length = lengthOf(value);
  return length?.startsWith('-') ? undefined : length;
};

const thicknessOf = (value: unknown): string | undefined =>
  lengthOf(value)?.endsWith('%') ? '0' : sizeOf(value);

const margins = (value: unknown): string | undefined => aroundOf(sided(value), lengthOf, '0');
const paddings = (value: unknown): string | undefined => aroundOf(sided(value), sizeOf, '0');
export const widths = (value: unknown): string | undefined => aroundOf(sided(value), thicknessOf, '0');
const radii = (value: unknown): string | undefined => aroundOf(sided(value), sizeOf, '0', CORNERS);
const colors = (value: unknown): string | undefined => aroundOf(sided(value), colorOf, 'black');
const styles = (value: unknown): string | undefined => aroundOf(value, keywordIn('BorderStyle'), 'solid');

/** No child expands into it here, so it is more padding. */
const safeAreaPadding: BehaviourKind = (widget) => ({
  update() {
    const { style } = widget.look;
    const [own, more] = [
      sidesOf(style.padding),
      sidesOf(paddings(widget.draft.attribute('safeAreaPadding'))),
    ];
    const sum = (one: string, other = '0'): string =>
      parseFloat(one) === 0 ? other : parseFloat(other) === 0 ? one : `calc(${one} + ${other})`;
    widget.look.style = { ...style, padding: own.map((side, at) => sum(side, more[at])).join(' ') };
  },
});

/** A CSS outline is the same all round, so the first side that is given counts. */
const firstSide =
  (convert: (value: unknown) => string | undefined) =>
  (value: unknown): string | undefined =>
    convert(value) ?? Object.values(optionsIn(value)).map(convert).find(Boolean);

const outlineWidth = firstSide(thicknessOf);
const outlineColor = firstSide(colorOf);
const outlineStyle = firstSide(keywordIn('OutlineStyle'));

/** Each attribute gives a part of one outline, whose defaults are not CSS's. */
const OUTLINE = 'var(--outline-width, 0) var(--outline-style, solid) var(--outline-color, black)';
const outlining = (width: unknown, color: unknown, style: unknown): ReturnType<Attributes[string]> => ({
  style: {
    outline: OUTLINE,
    '--outline-width': outlineWidth(width),
    '--outline-color': outlineColor(color),
    '--outline-style': outlineStyle(style),
  },
});

export const EDGE_ATTRIBUTES: Attributes = {
  padding: css('padding', paddings),
  ...read('safeAreaPadding', safeAreaPadding),
  margin: css('margin', margins),
  border: members({
    width: ['borderWidth', widths],
    color: ['borderColor', colors],
    radius: ['borderRadius', radii],
    style: ['borderStyle', styles],
  }),
  borderWidth: css('borderWidth', widths),
  borderColor: css('borderColor', colors),
  borderRadius: css('borderRadius', radii),
  borderStyle: css('borderStyle', styles),
  outline: (value) => outlining(optionsIn(value).width, optionsIn(value).color, optionsIn(value).style),
  outlineWidth: (value) => outlining(value, undefined, undefined),
  outlineColor: (value) => outlining(undefined, value, undefined),
  outlineStyle: (value) => outlining(undefined, undefined, value),
};
