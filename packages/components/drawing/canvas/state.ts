// What `save` and `restore` keep, and how it goes into a mark.
import { colorOf, lengthOf } from '../../../arkui/index.js';
import { CANVAS_FILTER, type Clip, type Pen, type Transform } from '../../../protocol/index.js';
import { EVERYWHERE, IDENTITY, isUsable, type Box } from './boxes.js';
import { defaultFont, type Font } from './fonts.js';
import { paintOf } from './inks.js';
import type { Stock } from './materials.js';
import type { Units } from './units.js';

type Check = (value: unknown) => boolean;

const among =
  (words: string): Check =>
  (value) =>
    words.split(' ').includes(value as string);
const isPositive: Check = (value) => isUsable(value) && value > 0;
const isStyle: Check = (value) => paintOf(value) !== undefined;
const isText: Check = (value) => typeof value === 'string';

const INITIAL = {
  fillStyle: '#000000' as unknown,
  strokeStyle: '#000000' as unknown,
  globalAlpha: 1,
  globalCompositeOperation: 'source-over',
  filter: 'none',
  shadowBlur: 0,
  shadowColor: '#00000000' as unknown,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  lineWidth: 1,
  lineCap: 'butt',
  lineJoin: 'miter',
  miterLimit: 10,
  lineDashOffset: 0,
  font: 'normal normal 14px sans-serif',
  textAlign: 'start',
  textBaseline: 'alphabetic',
  direction: 'inherit',
  letterSpacing: '0vp' as unknown,
  imageSmoothingEnabled: true,
  imageSmoothingQuality: 'low',
};

/** The context's properties, as the app gave them. */
export type Settings = typeof INITIAL;

/** A value that fails leaves the property as it was. */
export const CHECKS: Record<keyof Settings, Check> = {
  fillStyle: isStyle,
  strokeStyle: isStyle,
  globalAlpha: isUsable,
  globalCompositeOperation: among(
    'source-over source-atop source-in source-out destination-over destination-atop destination-in destination-out lighter copy xor',
  ),
  filter: (value) => value === 'none' || (typeof value === 'string' && CANVAS_FILTER.test(value)),
  shadowBlur: isUsable,
  shadowColor: (value) => colorOf(value) !== undefined,
  shadowOffsetX: isUsable,
  shadowOffsetY: isUsable,
  lineWidth: isPositive,
  lineCap: among('butt round square'),
  lineJoin: among('miter round bevel'),
  miterLimit: isPositive,
  lineDashOffset: isUsable,
  font: isText,
  textAlign: among('start end left right center'),
  textBaseline: among('alphabetic top hanging middle ideographic bottom'),
  direction: among('inherit ltr rtl'),
  letterSpacing: (value) => lengthOf(value)?.endsWith('px') === true,
  imageSmoothingEnabled: (value) => typeof value === 'boolean',
  imageSmoothingQuality: among('low medium high'),
};

export interface Clipping {
  clips: Clip[];
  needs: Stock[];
  box: Box;
  /** Whether all of the box can be drawn on. */
  isExact: boolean;
}

export const UNCLIPPED: Clipping = { clips: [], needs: [], box: EVERYWHERE, isExact: true };

/** Its members are replaced and never changed, so a shallow copy saves it. */
export interface State extends Settings {
  parsedFont: Font;
  /** In vp. */
  dashes: number[];
  transform: Transform;
  clipping: Clipping;
}

export const initialState = (units: Units): State => ({
  ...INITIAL,
  // A line is one pixel wide at first.
  lineWidth: units.pixel / units.length,
  parsedFont: defaultFont(units),
  dashes: [],
  transform: IDENTITY,
  clipping: UNCLIPPED,
});

/** Those of the named settings that are not as a browser starts with them. */
export function changed(state: State, ...names: (keyof Settings & keyof Pen)[]): Pen {
  const pen: Record<string, unknown> = {};
  for (const name of names) if (state[name] !== INITIAL[name]) pen[name] = state[name];
  return pen;
}

export function shadowOf(state: State, { length, pixel }: Units): Pen | undefined {
  const { shadowBlur, shadowOffsetX, shadowOffsetY, shadowColor } = state;
  if (shadowColor === INITIAL.shadowColor || (shadowBlur <= 0 && shadowOffsetX === 0 && shadowOffsetY === 0))
    return undefined;
  return {
    shadowColor: colorOf(shadowColor),
    shadowBlur: Math.max(0, shadowBlur) * pixel,
    shadowOffsetX: shadowOffsetX * length,
    shadowOffsetY: shadowOffsetY * length,
  };
}

export const spacingOf = ({ letterSpacing }: State): number => parseFloat(lengthOf(letterSpacing) ?? '0');
