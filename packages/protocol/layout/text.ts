// The size of text, from the widths that letters have in common sans-serif fonts.
import { lengthOf, type Box, type Formatter } from './box.js';
import { largest, total } from './lengths.js';

const WIDE =
  /[\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7af\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\u{1f000}-\u{3ffff}]/u;

/** In em. */
function advanceOf(letter: string): number {
  if (letter >= '\u0300' && /\p{Mark}|\p{Format}/u.test(letter)) return 0;
  if (letter > '\u10ff') return WIDE.test(letter) ? 1 : 0.7;
  if ("ijl'|".includes(letter)) return 0.22;
  if (' ftI.,:;!/\\[]'.includes(letter)) return 0.28;
  if ('r()-"{}*'.includes(letter)) return 0.34;
  if ('cksvxyzJ'.includes(letter)) return 0.5;
  if ('mMW%@'.includes(letter)) return 0.86;
  return letter === 'w' || (letter >= 'A' && letter <= 'Z') ? 0.69 : 0.556;
}

export interface Lettering {
  size: number;
  isBold?: boolean;
  spacing?: number;
}

/** The width of a text on one line, in vp. */
export function estimateTextWidth(text: string, { size, isBold, spacing = 0 }: Lettering): number {
  let width = 0;
  for (const letter of text) {
    const advance = advanceOf(letter);
    width += size * advance * (isBold && advance < 1 ? 1.07 : 1) + spacing;
  }
  return width;
}

/** What stays on one line if it can. */
interface Word {
  width: number;
  /** Of the spaces after it, which may hang over the edge. */
  trail: number;
  height: number;
  endsLine: boolean;
}

export function lineHeightOf(box: Box): number {
  const { lineHeight = '1.25' } = box.style;
  return (
    (Number(lineHeight) * box.units.em || lengthOf(box, 'lineHeight', box.units.em)) ?? 1.25 * box.units.em
  );
}

function wordsOf(box: Box): Word[] {
  const { kind, text, value, placeholder } = box.node;
  if (box.children.length > 0 && kind !== 'textarea') return box.children.flatMap(wordsOf);
  const [width, height = lineHeightOf(box)] = [lengthOf(box, 'width'), lengthOf(box, 'height')];
  if (kind === 'image') return [{ width: width ?? height, trail: 0, height, endsLine: false }];
  const lettering = {
    size: box.units.em,
    isBold: box.style.fontWeight === 'bold' || Number(box.style.fontWeight) >= 600,
    spacing: lengthOf(box, 'letterSpacing'),
  };
  const written = (kind === 'textarea' ? String(value ?? '') || placeholder || ' ' : text) ?? '';
  const words = written.matchAll(/([^ \n\u2e80-\u{3ffff}-]+-?|[^ \n]|(?=[ \n]))( *)(\n?)/gu);
  return [...words].map(([, word = '', spaces = '', end]) => ({
    width: estimateTextWidth(word, lettering),
    trail: estimateTextWidth(spaces, lettering),
    height: lineHeightOf(box),
    endsLine: end === '\n',
  }));
}

const wordsOfBoxes = new WeakMap<Box, Word[]>();

function linesOf(box: Box, room: number): { width: number; height: number }[] {
  const lines: { width: number; height: number }[] = [];
  let isOpen = false;
  const words = wordsOfBoxes.get(box) ?? wordsOf(box);
  wordsOfBoxes.set(box, words);
  for (const { width, trail, height, endsLine } of words) {
    let line = lines.at(-1);
    if (!line || !isOpen || line.width + width > room + 0.01)
      lines.push((line = { width: 0, height: lineHeightOf(box) }));
    line.height = Math.max(line.height, height);
    line.width += width;
    // A word that is wider than the room breaks anywhere, and leaves a letter or more on each line.
    const step = Math.max(room, box.units.em, 1);
    while (line.width > step + 0.01 && lines.length < 10_000)
      lines.push((line = { ...line, width: line.width - step }));
    line.width += trail;
    isOpen = !endsLine;
  }
  return lines;
}

export const TEXT: Formatter = {
  contentWidth: (box) => largest(linesOf(box, Infinity), ({ width }) => width),

  arrange(box, { width, height }, fit) {
    const lines = linesOf(box, /^(nowrap|pre)$/.test(box.style.whiteSpace ?? '') ? Infinity : width);
    const shown = lines.slice(0, Number(box.style['--lines']) || undefined);
    const taken = height ?? fit(total(shown, (line) => line.height));
    // Where in its text a span lies is not worked out.
    const children = box.children.map((span) => ({
      x: 0,
      y: 0,
      fragment: { box: span, width, height: taken, children: [] },
    }));
    return { height: taken, children };
  },
};
