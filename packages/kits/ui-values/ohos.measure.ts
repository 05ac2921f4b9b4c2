// @module @ohos.measure
// @kit ArkUI MeasureText
// @works An estimate of a text's size, from the kinds of its characters

import { DENSITY, drawnTextOf, lengthOf, warnOnce } from '../../arkui/index.js';
import { estimateTextWidth } from '../../protocol/index.js';

type Length = number | string | object;

export interface MeasureOptions {
  textContent: string | object;
  constraintWidth?: Length;
  fontSize?: Length;
  letterSpacing?: Length;
  lineHeight?: Length;
  maxLines?: number;
}

const [LINE_HEIGHT, FONT_SIZE] = [1.17, 16];

function pixels(length: Length | undefined): number | undefined {
  const css = lengthOf(length);
  return css?.endsWith('px') ? parseFloat(css) * DENSITY : undefined;
}

const emOf = ({ fontSize }: MeasureOptions): number => pixels(fontSize) ?? FONT_SIZE * DENSITY;

function paragraphWidths(options: MeasureOptions): number[] {
  warnOnce('Text is drawn in the browser, so softbus only estimates its size.');
  const lettering = { size: emOf(options), spacing: pixels(options.letterSpacing) };
  return drawnTextOf(options.textContent)
    .split('\n')
    .map((paragraph) => estimateTextWidth(paragraph, lettering));
}

/** In px, on one line. */
export const measureText = (options: MeasureOptions): number => Math.max(...paragraphWidths(options));

export function measureTextSize(options: MeasureOptions): { width: number; height: number } {
  const [widths, room] = [paragraphWidths(options), pixels(options.constraintWidth)];
  const lines = widths.reduce((count, width) => count + Math.max(room ? Math.ceil(width / room) : 1, 1), 0);
  const lineHeight = pixels(options.lineHeight) ?? emOf(options) * LINE_HEIGHT;
  return {
    width: room ?? Math.max(...widths),
    height: Math.min(lines, options.maxLines ?? Infinity) * lineHeight,
  };
}
