import { colorOf, lengthOf, textOf } from '../../arkui/index.js';
import { oneOf, keywordIn } from '../enums/enums.js';
import { weightOf } from '../enums/places.js';
import { css, members, type Attributes } from '../tables/entries.js';

export const FONT_ATTRIBUTES: Attributes = {
  fontSize: css('fontSize', lengthOf),
  fontColor: css('color', colorOf),
  foregroundColor: css('color', colorOf),
  fontWeight: css('fontWeight', weightOf),
  fontStyle: css('fontStyle', keywordIn('FontStyle')),
  fontFamily: css('fontFamily', (value) => `${JSON.stringify(textOf(value))}, var(--sans)`),
  font: members({
    size: ['fontSize', lengthOf],
    weight: ['fontWeight', weightOf],
    style: ['fontStyle', keywordIn('FontStyle')],
  }),
  lineHeight: css('lineHeight', lengthOf),
  letterSpacing: css('letterSpacing', lengthOf),
  textAlign: css('textAlign', keywordIn('TextAlign')),
  textCase: css('textTransform', oneOf('TextCase', { LowerCase: 'lowercase', UpperCase: 'uppercase' })),
  decoration: members({
    type: [
      'textDecorationLine',
      oneOf('TextDecorationType', {
        Underline: 'underline',
        LineThrough: 'line-through',
        Overline: 'overline',
      }),
    ],
    color: ['textDecorationColor', colorOf],
  }),
};
