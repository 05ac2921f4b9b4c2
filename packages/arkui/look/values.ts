// ArkUI's lengths, colours and texts, as CSS. Whatever is not understood gives undefined.
import { DESIGN_WIDTH, isObject } from '../../protocol/index.js';
import { DENSITY, environment, optionsIn } from '../environment.js';

const SIDES = ['top', 'right', 'bottom', 'left'] as const;

export const isResource = (value: unknown): value is object =>
  isObject(value) && 'id' in value && 'params' in value;

/** The member by which an object, such as a LengthMetrics, gives the text that it stands for. */
export const DRAWN_AS = Symbol('drawn as');

const isDrawn = (value: unknown): value is { [DRAWN_AS]: string } => isObject(value) && DRAWN_AS in value;

const resolved = (value: unknown): unknown =>
  isResource(value) ? environment().resolve(value) : isDrawn(value) ? value[DRAWN_AS] : value;

export function textOf(given: unknown): string {
  const value = resolved(given);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : '';
}

export function numberOf(given: unknown): number | undefined {
  const number = parseFloat(textOf(given));
  return Number.isFinite(number) ? number : undefined;
}

export function vpInLpx(): number {
  const { screen, designWidth = DESIGN_WIDTH } = environment();
  return designWidth === 'auto' ? 1 : screen.width / designWidth;
}

export function lengthOf(given: unknown): string | undefined {
  if (typeof given === 'number') return Number.isFinite(given) ? `${given}px` : undefined;
  if (typeof given === 'string' && /^calc\([\w\s.%+*/()-]+\)$/.test(given))
    return given.replace(/[\d.]+(vp|fp|px|lpx)/g, (part) => lengthOf(part) ?? '0');
  const [, amount, unit = ''] = /^\s*(-?\d*\.?\d+)\s*(vp|fp|px|lpx|%)?\s*$/.exec(textOf(given)) ?? [];
  if (amount === undefined) return undefined;
  if (unit === '%') return `${amount}%`;
  return `${Number(amount) * (unit === 'px' ? 1 / DENSITY : unit === 'lpx' ? vpInLpx() : 1)}px`;
}

/** ArkUI writes the alpha first, and CSS last. */
export function colorOf(given: unknown): string | undefined {
  const text =
    typeof given === 'number'
      ? `#${(given >>> 0).toString(16).padStart(given >>> 0 > 0xff_ffff ? 8 : 6, '0')}`
      : textOf(given).trim();
  const hex = /^(?:#|0x)([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (hex === undefined) return /^(rgba?\([\d\s.,%]+\)|[a-z]+)$/i.test(text) ? text : undefined;
  const alpha = hex.length % 4 === 0 ? hex.length / 4 : 0;
  return `#${hex.slice(alpha)}${hex.slice(0, alpha)}`;
}

/** One value for all four, or an object with some of them. */
export function aroundOf(
  given: unknown,
  convert: (value: unknown) => string | undefined,
  none: string,
  names: readonly string[] = SIDES,
): string | undefined {
  if (!isObject(given) || isResource(given) || isDrawn(given)) return convert(given);
  return names.map((name) => convert(optionsIn(given)[name]) ?? none).join(' ');
}

export function imageOf(given: unknown): string | undefined {
  // A PixelMap.
  if (isDrawn(given)) return given[DRAWN_AS].startsWith('data:image/') ? given[DRAWN_AS] : undefined;
  if (typeof given === 'string' && given.startsWith('data:image/')) return given;
  return isResource(given) || (typeof given === 'string' && given !== '')
    ? environment().resolve(given)
    : undefined;
}
