import { estimateTextWidth, LIMITS } from '../../../protocol/index.js';
import { ASCENT, DESCENT } from './fonts.js';
import { scaled, UNITS } from './paths.js';
import { DRAW, PathRenderer, STATE } from './renderer.js';
import { spacingOf, type State } from './state.js';

/** How far above the alphabetic baseline each lies, in ems. */
const BASELINES: Partial<Record<string, number>> = {
  top: ASCENT,
  hanging: 0.8 * ASCENT,
  middle: (ASCENT - DESCENT) / 2,
  ideographic: -DESCENT,
  bottom: -DESCENT,
};
const CAPITAL_HEIGHT = 0.73;

const widthOf = (text: string, state: State): number =>
  estimateTextWidth(text, {
    size: state.parsedFont.size,
    isBold: /^(bold|[6-9])/.test(state.parsedFont.weight),
    spacing: spacingOf(state),
  });

/** The share of a text that lies to the left of its position. */
function shareBefore({ textAlign, direction }: State): number {
  if (textAlign === 'center') return 0.5;
  return Number(textAlign === 'right' || textAlign === (direction === 'rtl' ? 'start' : 'end'));
}

export class TextRenderer extends PathRenderer {
  fillText(text: unknown, x: number, y: number, maxWidth?: number): void {
    this.#write('fillText', text, x, y, maxWidth);
  }

  strokeText(text: unknown, x: number, y: number, maxWidth?: number): void {
    this.#write('strokeText', text, x, y, maxWidth);
  }

  /** An estimate, since the browser's font draws the text. */
  measureText(text: unknown): Record<string, number> {
    const [state, { length }] = [this[STATE], this[UNITS]];
    const [em, width] = [state.parsedFont.size / length, widthOf(String(text), state) / length];
    const line = BASELINES[state.textBaseline] ?? 0;
    return {
      width,
      height: (ASCENT + DESCENT) * em,
      actualBoundingBoxLeft: shareBefore(state) * width,
      actualBoundingBoxRight: (1 - shareBefore(state)) * width,
      actualBoundingBoxAscent: (CAPITAL_HEIGHT - line) * em,
      actualBoundingBoxDescent: ((/[gjpqy]/.test(String(text)) ? DESCENT : 0) + line) * em,
      fontBoundingBoxAscent: (ASCENT - line) * em,
      fontBoundingBoxDescent: (DESCENT + line) * em,
      emHeightAscent: (ASCENT - line) * em,
      emHeightDescent: (DESCENT + line) * em,
      alphabeticBaseline: (0 - line) * em,
      hangingBaseline: (0.8 * ASCENT - line) * em,
      ideographicBaseline: (-DESCENT - line) * em,
    };
  }

  #write(op: 'fillText' | 'strokeText', given: unknown, left: number, top: number, most?: number): void {
    const [state, at] = [this[STATE], scaled(this[UNITS].length, left, top)];
    const [maxWidth] = scaled(this[UNITS].length, most) ?? [];
    const isText = typeof given === 'string' || typeof given === 'number';
    if (!at || !isText || given === '' || (maxWidth ?? 1) <= 0) return;
    const [[x, y], text] = [at, String(given).slice(0, LIMITS.uiTextChars)];
    // The box is generous, as the width is an estimate.
    const [width, em] = [Math.min(1.3 * widthOf(text, state), maxWidth ?? Infinity), state.parsedFont.size];
    const [start, line] = [x - shareBefore(state) * width, y + (BASELINES[state.textBaseline] ?? 0) * em];
    this[DRAW]({
      figure: { op, text, x, y, ...(maxWidth !== undefined && { maxWidth }) },
      box: [start, line - em, start + width, line + 0.3 * em],
    });
  }
}
