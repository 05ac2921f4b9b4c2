// Draws a StyledString as spans.
import { lengthOf, make, optionsIn, warnOnce, type Chain } from '../../arkui/index.js';
import { keywordIn, nameIn } from '../enums/enums.js';
import { linesStyleOf } from './paragraph.js';
import type { SpanStyle, StyledString } from './styled-string.js';

/** The members of styles that a span has as attributes of the same name. */
const SAME_NAME =
  /^(font(Color|Family|Size|Weight|Style)|baselineOffset|letterSpacing|lineHeight|text(Shadow|BackgroundStyle)|onClick|onTouch)$/;

function imageSpan(attachment: unknown): Chain {
  const { value, resourceValue, size, verticalAlign, objectFit, layoutStyle } = optionsIn(attachment);
  const { margin, padding, borderRadius } = optionsIn(layoutStyle);
  return make('image', 'ImageSpan', value ?? resourceValue)
    .$set('size', size)
    .$set('verticalAlign', verticalAlign)
    .objectFit(objectFit)
    .margin(margin)
    .padding(padding)
    .borderRadius(borderRadius);
}

function describeSpan(text: string, styles: SpanStyle[]): void {
  const byKey = new Map(styles.map((each) => [nameIn('StyledStringKey', each.styledKey), each.styledValue]));
  const span = byKey.has('IMAGE') ? imageSpan(byKey.get('IMAGE')) : make('text', 'Span', text);
  if (byKey.has('URL')) span.fontColor('#007dff');
  for (const [key, value] of byKey) {
    if (key === 'DECORATION') span.$set('decoration', value);
    if (key === 'USER_DATA') continue;
    for (const [name, member] of Object.entries(optionsIn(value))) {
      if (SAME_NAME.test(name)) span.$set(name, member);
      else if (name === 'onLongPress') warnOnce("A GestureStyle's onLongPress will never fire in softbus.");
    }
  }
}

export function describeStyled(styled: StyledString): void {
  const [text, styles] = [styled.getString(), styled.getStyles(0, styled.length)];
  const edges = [
    ...new Set([0, text.length, ...styles.flatMap(({ start, length }) => [start, start + length])]),
  ];
  edges.sort((a, b) => a - b);
  edges.slice(0, -1).forEach((from, index) => {
    const covering = styles.filter(({ start, length }) => start <= from && from < start + length);
    describeSpan(text.slice(from, edges[index + 1]), covering);
  });
}

export function paragraphStyleOf(given: unknown): Record<string, string> {
  const { textAlign, textIndent, maxLines } = optionsIn(given);
  const style = {
    textAlign: keywordIn('TextAlign')(textAlign),
    textIndent: lengthOf(textIndent),
    ...linesStyleOf(maxLines),
  };
  return Object.fromEntries(Object.entries(style).filter((entry): entry is [string, string] => !!entry[1]));
}
