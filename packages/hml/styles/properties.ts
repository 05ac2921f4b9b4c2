// The styles that any element takes, and the CSS that each becomes.
import { warnOnce, type Style } from '../../arkui/index.js';
import type { HmlDeclarations } from '../../protocol/index.js';
import { camelCase } from '../model/data.js';
import {
  clipPath,
  color,
  either,
  filter,
  gradient,
  length,
  lengthOrAuto,
  listOf,
  number,
  oneOf,
  tracks,
  transform,
  wordsOf,
  type Convert,
} from './values.js';

type Property = (value: string, scale: number) => Style | undefined;

export const SIDES = ['Top', 'Right', 'Bottom', 'Left'];
const CORNERS = ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'];
const GENERIC_FONTS = oneOf('serif monospace');

const lineStyle = oneOf('solid dashed dotted none');
const alignment = oneOf('stretch flex-start flex-end center baseline', {
  start: 'flex-start',
  end: 'flex-end',
});
const spreading = either(oneOf('space-between space-around space-evenly'), alignment);

const to =
  (name: string, convert: Convert): Property =>
  (value, scale) => {
    const result = convert(value, scale);
    return result === undefined ? undefined : { [name]: result };
  };

const same = (names: string, convert: Convert): Record<string, Property> =>
  Object.fromEntries(names.split(' ').map((name) => [name, to(camelCase(name), convert)]));

/** One to four values for four members, as in CSS. */
const around =
  (names: string[], convert: Convert): Property =>
  (value, scale) => {
    const values = wordsOf(value).map((word) => convert(word, scale));
    const [first, second = first, third = first, fourth = second] = values;
    if (values.length === 0 || values.includes(undefined)) return undefined;
    return Object.fromEntries(names.map((name, at) => [name, [first, second, third, fourth][at]]));
  };

const border =
  (sides: string[]): Property =>
  (value, scale) => {
    const style: Style = {};
    for (const word of wordsOf(value)) {
      const parts = { Width: length(word, scale), Style: lineStyle(word, scale), Color: color(word, scale) };
      const [part, converted] = Object.entries(parts).find(([, each]) => each !== undefined) ?? [];
      if (part === undefined) return undefined;
      for (const side of sides) style[`border${side}${part}`] = converted;
    }
    return style;
  };

function spacing(name: 'margin' | 'padding', convert: Convert): Record<string, Property> {
  return {
    [name]: around(
      SIDES.map((side) => name + side),
      convert,
    ),
    ...same(SIDES.map((side) => `${name}-${side.toLowerCase()}`).join(' '), convert),
    [`${name}-start`]: to(`${name}Left`, convert),
    [`${name}-end`]: to(`${name}Right`, convert),
  };
}

const BORDER_PARTS = Object.entries({ Width: length, Style: lineStyle, Color: color });

const flex: Property = (value, scale) => {
  const words = wordsOf({ none: '0 0 auto', auto: '1 1 auto', initial: '0 1 auto' }[value] ?? value);
  const [flexGrow = '1', flexShrink = '1'] = words.flatMap((word) => number(word, scale) ?? []);
  const basis = words.find((word, at) => at === 2 || number(word, scale) === undefined);
  return { flexGrow, flexShrink, flexBasis: basis === undefined ? '0%' : lengthOrAuto(basis, scale) };
};

/** The platform counts from 0, and an end is the last cell. */
const gridLine =
  (offset: number): Convert =>
  (value) =>
    /^\d+$/.test(value) ? String(Number(value) + offset) : undefined;

const PROPERTIES: Record<string, Property> = {
  ...same('width height flex-basis left top right bottom', lengthOrAuto),
  ...same('min-width min-height max-width max-height font-size letter-spacing', length),
  ...same('opacity flex-grow flex-shrink z-index aspect-ratio', number),
  ...same('color background-color', color),
  ...same('align-items align-self', alignment),
  ...same('justify-content align-content', spreading),
  ...same('flex-direction', oneOf('row column row-reverse column-reverse')),
  ...same('flex-wrap', oneOf('nowrap wrap wrap-reverse')),
  ...same('display', oneOf('flex grid none', { block: 'flex' })),
  ...same('visibility', oneOf('visible hidden')),
  ...same('position', oneOf('relative absolute fixed')),
  ...same('overflow', oneOf('visible', { hidden: 'clip', scroll: 'auto', auto: 'auto' })),
  ...same('transform', transform),
  ...same('transform-origin', listOf(either(oneOf('left center right top bottom'), length))),
  ...same('filter backdrop-filter', filter),
  ...same('clip-path', clipPath),
  ...same('box-shadow', listOf(either(length, color))),
  ...same('grid-template-columns grid-template-rows', tracks),
  ...same('grid-auto-flow', oneOf('row column')),
  ...same('grid-row-start grid-column-start', gridLine(1)),
  ...same('grid-row-end grid-column-end', gridLine(2)),
  ...same('font-style', oneOf('normal italic')),
  ...same(
    'font-weight',
    either(number, oneOf('normal bold', { lighter: '100', bolder: '900', medium: '500', regular: '400' })),
  ),
  ...same('text-align', oneOf('left center right start end justify')),
  ...same('text-decoration', oneOf('none underline line-through overline')),
  ...same('text-decoration-color', color),
  ...same('text-indent', length),
  ...same('word-break', oneOf('normal break-all break-word')),
  ...same('object-fit', oneOf('cover contain fill none scale-down')),
  ...spacing('margin', lengthOrAuto),
  ...spacing('padding', length),
  ...Object.fromEntries(
    BORDER_PARTS.flatMap(([part, convert]): [string, Property][] => [
      [
        `border-${part.toLowerCase()}`,
        around(
          SIDES.map((side) => `border${side}${part}`),
          convert,
        ),
      ],
      ...SIDES.map((side): [string, Property] => [
        `border-${side}-${part}`.toLowerCase(),
        to(`border${side}${part}`, convert),
      ]),
    ]),
  ),
  ...Object.fromEntries(SIDES.map((side) => [`border-${side.toLowerCase()}`, border([side])])),
  ...same(
    'border-top-left-radius border-top-right-radius border-bottom-left-radius border-bottom-right-radius',
    length,
  ),
  border: border(SIDES),
  'border-radius': around(
    CORNERS.map((corner) => `border${corner}Radius`),
    length,
  ),
  background: (value, scale) =>
    to('backgroundImage', gradient)(value, scale) ?? to('backgroundColor', color)(value, scale),
  flex,
  'flex-weight': (value, scale) => (Number(value) > 0 ? flex(value, scale) : {}),
  'grid-columns-gap': to('columnGap', length),
  'grid-rows-gap': to('rowGap', length),
  'grid-gap': to('gap', listOf(length)),
  'line-height': (value, scale) => (parseFloat(value) > 0 ? to('lineHeight', length)(value, scale) : {}),
  'max-lines': (value, scale) => (value === 'auto' ? {} : to('--lines', number)(value, scale)),
  'max-font-size': to('--most-font', length),
  'min-font-size': to('--least-font', length),
  'prefer-font-sizes'(value, scale) {
    const sizes = listOf(length)(value, scale)?.split(' ').map(parseFloat);
    return sizes && { '--most-font': `${Math.max(...sizes)}px`, '--least-font': `${Math.min(...sizes)}px` };
  },
  'font-family': (value, scale) => ({ fontFamily: GENERIC_FONTS(value, scale) }),
};

export const PROPERTY_NAMES = Object.keys(PROPERTIES);

const MOST_KEPT = 5000;
const conversions = new Map<string, Style | undefined>();

/** Each drawing of a page asks for the same few again. */
function convertedOnce(name: string, value: string, scale: number): Style | undefined {
  const key = `${name} ${scale} ${value}`;
  if (conversions.has(key)) return conversions.get(key);
  if (conversions.size === MOST_KEPT) conversions.clear();
  const converted = PROPERTIES[name]?.(value, scale);
  conversions.set(key, converted);
  return converted;
}

/** Those that the table lacks are an element's own, or were warned of when they were compiled. */
export function cssOf(declared: HmlDeclarations, scale: number): Style {
  const style: Style = {};
  for (const [name, value] of Object.entries(declared)) {
    if (!Object.hasOwn(PROPERTIES, name)) continue;
    const converted = convertedOnce(name, value, scale);
    // A binding whose data has not come yet leaves only its unit.
    if (!converted && !/^(NaN)?\s*(px|vp|fp|%)?$/.test(value))
      warnOnce(`softbus does not know the value "${value.slice(0, 80)}" of the style ${name}, and skips it.`);
    Object.assign(style, converted);
  }
  return withFontRange(style);
}

/** A text shrinks to fit only if it has both ends of a range, which then wins over its `font-size`. */
function withFontRange({ '--most-font': most, '--least-font': least, ...style }: Style): Style {
  return most && least ? { ...style, fontSize: most, '--least-font': least } : style;
}

export const definedIn = (style: Style): Record<string, string> =>
  Object.fromEntries(
    Object.entries(style).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
