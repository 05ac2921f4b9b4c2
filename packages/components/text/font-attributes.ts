import { colorOf, DENSITY, lengthOf, numberOf, optionsIn, textOf, type Style } from '../../arkui/index.js';
import { oneOf, keywordIn } from '../enums/enums.js';
import { weightOf } from '../enums/places.js';
import { css, type Attributes } from '../tables/entries.js';

const GENERIC_FAMILY = /^(serif|sans-serif|monospace|cursive)$/;

function familyOf(given: unknown): string | undefined {
  const names = textOf(given)
    .split(',')
    .map((name) => name.replace(/[^\p{L}\p{N} _-]/gu, '').trim())
    .filter(Boolean);
  const quoted = names.map((name) => (GENERIC_FAMILY.test(name) ? name : `"${name}"`));
  return names.length > 0 ? `${quoted.join(', ')}, var(--sans)` : undefined;
}

/** A size that is a percentage or below 0 is ignored. */
export function fontSizeOf(given: unknown): string | undefined {
  const size = lengthOf(given);
  return size && /^[\d.]+px$/.test(size) ? size : undefined;
}

export function fontStyleOf(font: unknown): Style {
  const { size, weight, family, style } = optionsIn(font);
  return {
    fontSize: fontSizeOf(size),
    fontWeight: weightOf(weight),
    fontFamily: familyOf(family),
    fontStyle: keywordIn('FontStyle')(style),
  };
}

const LINES = oneOf('TextDecorationType', {
  None: 'none',
  Underline: 'underline',
  LineThrough: 'line-through',
  Overline: 'overline',
});

function decorationOf(given: unknown): Style {
  const { type, color, style } = optionsIn(given);
  return {
    textDecorationLine: LINES(type),
    textDecorationColor: colorOf(color),
    textDecorationStyle: keywordIn('TextDecorationStyle')(style),
  };
}

/** A shadow's numbers are in px. */
const shadowsOf = (given: unknown): string =>
  [given]
    .flat()
    .map(optionsIn)
    .filter(({ radius }) => radius !== undefined)
    .map(({ offsetX, offsetY, radius, color }) =>
      [
        ...[offsetX, offsetY, radius].map((each) => `${(numberOf(each) ?? 0) / DENSITY}px`),
        colorOf(color) ?? '#000',
      ].join(' '),
    )
    .join(', ');

const featuresOf = (given: unknown): string =>
  [...textOf(given).matchAll(/"?(\w{4})"?\s+(on|off|\d+)/g)]
    .map(([, tag = '', state = '']) => `"${tag}" ${state}`)
    .join(', ');

export const FONT_ATTRIBUTES: Attributes = {
  fontSize: css('fontSize', fontSizeOf),
  fontColor: css('color', colorOf),
  foregroundColor: css('color', colorOf),
  fontWeight: css('fontWeight', weightOf),
  fontStyle: css('fontStyle', keywordIn('FontStyle')),
  fontFamily: css('fontFamily', familyOf),
  fontFeature: css('fontFeatureSettings', featuresOf),
  font: (font) => ({ style: fontStyleOf(font) }),
  lineHeight: css('lineHeight', (height) => ((numberOf(height) ?? 0) > 0 ? lengthOf(height) : undefined)),
  letterSpacing: css('letterSpacing', lengthOf),
  textAlign: css('textAlign', keywordIn('TextAlign')),
  textCase: css('textTransform', oneOf('TextCase', { LowerCase: 'lowercase', UpperCase: 'uppercase' })),
  textShadow: css('textShadow', shadowsOf),
  decoration: (given) => ({ style: decorationOf(given) }),
};
