// HML's values as CSS. Each is rebuilt from what was recognised in it, so no text of an app's reaches a browser as it is.
import { colorOf } from '../../arkui/index.js';

/** `scale` is the vp in a px. Undefined for what is not understood. */
export type Convert = (value: string, scale: number) => string | undefined;

const LENGTH = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(px|vp|fp|lpx|%)?$/;

const rounded = (number: number): number => Math.round(number * 1000) / 1000;

/** Splits at spaces or commas that are outside brackets. A unit may stand apart from its number. */
export const wordsOf = (value: string): string[] =>
  value
    .replace(/(\d)\s+(px|vp|fp|%|deg)(?![a-z])/g, '$1$2')
    .match(/(?:[^\s,()]|\((?:[^()]|\([^()]*\))*\))+/g) ?? [];

export const length: Convert = (value, scale) => {
  if (/^calc\((?:[\d\s.%+*/()-]|px|vp|fp)+\)$/.test(value))
    return value.replace(/[\d.]+(px|vp|fp)/g, (part) => length(part, scale) ?? '0px');
  const [, amount, unit = 'px'] = LENGTH.exec(value) ?? [];
  if (amount === undefined) return undefined;
  return unit === '%'
    ? `${Number(amount)}%`
    : `${rounded(Number(amount) * (unit.endsWith('px') ? scale : 1))}px`;
};

export const lengthOrAuto: Convert = (value, scale) => (value === 'auto' ? value : length(value, scale));

export const color: Convert = (value) => colorOf(value);

export const number: Convert = (value) =>
  Number.isFinite(Number(value)) ? String(Number(value)) : undefined;

export const oneOf = (words: string, others: Record<string, string> = {}): Convert => {
  const known = new Map([
    ...words.split(' ').map((word): [string, string] => [word, word]),
    ...Object.entries(others),
  ]);
  return (value) => known.get(value);
};

export const either =
  (...converts: Convert[]): Convert =>
  (value, scale) =>
    converts.map((convert) => convert(value, scale)).find((result) => result !== undefined);

/** Every word must be understood. */
export const listOf =
  (convert: Convert, separator = ' '): Convert =>
  (value, scale) => {
    const words = wordsOf(value).map((word) => convert(word, scale));
    return words.length === 0 || words.includes(undefined) ? undefined : words.join(separator);
  };

export const angle: Convert = (value) => {
  const [, amount, unit = 'deg'] = /^([+-]?[\d.]+)(deg|rad|grad|turn)?$/.exec(value) ?? [];
  return amount === undefined ? undefined : `${Number(amount)}${unit}`;
};

/** In ms. A number alone is in ms too. */
export function durationOf(value = ''): number | undefined {
  const [, amount, unit] = /^(-?[\d.]+)\s*(ms|s)?$/.exec(value) ?? [];
  return amount === undefined ? undefined : Number(amount) * (unit === 's' ? 1000 : 1);
}

const callIn = (word: string): string[] => /^([\w-]+)\((.*)\)$/s.exec(word)?.slice(1) ?? [];

function argumentOf(name: string, at: number): Convert | undefined {
  if (/^(translate([XYZ]|3d)?|perspective)$/.test(name)) return length;
  if (/^(rotate|skew)[XYZ]?$/.test(name) || (name === 'rotate3d' && at === 3)) return angle;
  if (name === 'matrix' && at > 3) return (value, scale) => String(parseFloat(value) * scale || 0);
  return /^(scale([XYZ]|3d)?|rotate3d|matrix(3d)?)$/.test(name) ? number : undefined;
}

const transformStep: Convert = (word, scale) => {
  const [name = '', inside = ''] = callIn(word);
  const args = wordsOf(inside).map((each, at) => argumentOf(name, at)?.(each, scale));
  return args.length === 0 || args.includes(undefined) ? undefined : `${name}(${args.join(', ')})`;
};

/** `animate` also takes it as an object, which arrives here in JSON. */
export const transform: Convert = (value, scale) =>
  value === 'none'
    ? value
    : listOf(transformStep)(
        value.replace(/"(\w+)":"?([^"}]*?)"?(?=,"|\})/g, '$1($2)').replace(/[{}]/g, ''),
        scale,
      );

export const gradient: Convert = (value, scale) => {
  const [name = '', inside = ''] = callIn(value);
  if (!/^(repeating-)?(linear|radial)-gradient$/.test(name)) return undefined;
  const word = listOf(either(oneOf('to left right top bottom'), length, angle, color));
  const stops = (inside.match(/(?:\([^()]*\)|[^,])+/g) ?? []).map((stop) => word(stop, scale));
  return stops.includes(undefined) ? undefined : `${name}(${stops.join(', ')})`;
};

export const filter: Convert = listOf((word, scale) => {
  const [name = '', inside = ''] = callIn(word);
  const amount = name === 'blur' ? length(inside.trim(), scale) : undefined;
  return amount && `blur(${amount})`;
});

export const clipPath: Convert = (value, scale) => {
  const [name = '', inside = ''] = callIn(wordsOf(value).find((word) => word.includes('(')) ?? '');
  const word = listOf(either(oneOf('at round center left right top bottom'), length));
  const parts = inside.split(',').map((each) => word(each, scale));
  return /^(inset|circle|ellipse|polygon)$/.test(name) && !parts.includes(undefined)
    ? `${name}(${parts.join(', ')})`
    : undefined;
};

export const tracks: Convert = listOf(function track(word, scale): string | undefined {
  const [name, inside = ''] = callIn(word);
  if (name !== 'repeat') return /^[\d.]+fr$/.test(word) ? `minmax(0, ${word})` : lengthOrAuto(word, scale);
  const [count = '', ...sizes] = wordsOf(inside);
  const repeated = listOf(track)(sizes.join(' '), scale);
  return repeated && /^(\d{1,3}|auto-fill)$/.test(count) ? `repeat(${count}, ${repeated})` : undefined;
});

export const urlIn = (value = ''): string =>
  value.replace(/^url\(\s*(.*?)\s*\)$/s, '$1').replace(/^(['"])(.*)\1$/s, '$2');
