import type { Units } from './units.js';

export interface Font {
  /** In vp. */
  size: number;
  weight: string;
  style: string;
  family: string;
}

const DEFAULT_PIXELS = 14;
const FAMILIES: Partial<Record<string, string>> = {
  'sans-serif': '"HarmonyOS Sans", Roboto, "Noto Sans", "Helvetica Neue", Arial, system-ui, sans-serif',
  serif: 'serif',
  monospace: 'monospace',
};

export const defaultFont = ({ pixel }: Units): Font => ({
  size: DEFAULT_PIXELS * pixel,
  weight: 'normal',
  style: 'normal',
  family: 'sans-serif',
});

/** As the platform reads one: words in any order, where a size or a family that is left out stays as it was. */
export function fontFrom(text: string, earlier: Font, { pixel }: Units): Font {
  const font = { ...earlier, weight: 'normal', style: 'normal' };
  for (const word of text.split(' ')) {
    const [, amount, unit] = /^(\d{0,9}\.?\d+)(px|vp)/.exec(word) ?? [];
    if (/^(bold|bolder|lighter|[1-9]00)$/.test(word)) font.weight = word;
    else if (word === 'italic' || word === 'oblique') font.style = word;
    else if (Object.hasOwn(FAMILIES, word)) font.family = word;
    else if (amount !== undefined) font.size = Number(amount) * (unit === 'px' ? pixel : 1);
  }
  return font;
}

export const cssOf = ({ style, weight, size, family }: Font): string =>
  `${style} ${weight} ${size}px ${FAMILIES[family] ?? 'sans-serif'}`;

/** In ems, of the platform's font. */
export const [ASCENT, DESCENT] = [0.928, 0.244];
