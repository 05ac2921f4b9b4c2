// How a text is broken into lines, and what happens to what does not fit.
import { colorOf, lengthOf, numberOf, warnOnce, type Style } from '../../arkui/index.js';
import { nameIn, oneOf } from '../enums/enums.js';
import { css, hints, type Attributes } from '../tables/entries.js';
import { fontSizeOf } from './font-attributes.js';

export function linesStyleOf(given: unknown): Style {
  const lines = Math.floor(numberOf(given) ?? 0);
  return { '--lines': lines > 0 ? String(lines) : undefined };
}

/** The browser makes the text smaller, down to `--least-font`, until it fits. Both sizes are needed. */
export function fitStyleOf(least: unknown, most: unknown): Style {
  const [from, to] = [fontSizeOf(least), fontSizeOf(most)];
  return from && to && parseFloat(from) > 0 && parseFloat(from) <= parseFloat(to)
    ? { fontSize: to, '--least-font': from }
    : {};
}

export const PARAGRAPH_ATTRIBUTES: Attributes = {
  ...hints(`minFontScale maxFontScale halfLeading enableHapticFeedback enableAutoSpacing`),
  textIndent: css('textIndent', lengthOf),
  lineSpacing: css('--line-spacing', lengthOf),
  selectedBackgroundColor: css('--selection', colorOf),
  caretColor: css('caretColor', colorOf),
  lineBreakStrategy: css(
    '--wrap',
    oneOf('LineBreakStrategy', { HIGH_QUALITY: 'pretty', BALANCED: 'balance' }),
  ),
  ellipsisMode(given) {
    if ((nameIn('EllipsisMode', given) ?? 'END') !== 'END')
      warnOnce("softbus puts a text's ellipsis at its end, whatever its ellipsisMode.");
    return {};
  },
  wordBreak(given) {
    const name = nameIn('WordBreak', given);
    return {
      style: {
        wordBreak: name === 'BREAK_ALL' ? 'break-all' : undefined,
        hyphens: name === 'HYPHENATION' ? 'auto' : undefined,
        '--long-words': name === 'NORMAL' ? 'normal' : undefined,
      },
    };
  },
};
