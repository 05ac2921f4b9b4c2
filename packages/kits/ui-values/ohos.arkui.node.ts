// @module @ohos.arkui.node
// @kit ArkUI *
// @works `LengthMetrics`, `ColorMetrics`, `ComponentContent`, `NodeController`, `BuilderNode`, and `FrameNode` as a tree with attributes. No render nodes, and no measuring or drawing by hand.

import { colorOf, DRAWN_AS, drawnTextOf } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { platformErrors } from '../../runtime/index.js';

export { ComponentContent } from './component-content.js';
export { BuilderNode, FrameNode, NodeController } from './nodes.js';

export enum LengthUnit {
  PX = 0,
  VP = 1,
  FP = 2,
  PERCENT = 3,
  LPX = 4,
}

export enum LengthMetricsUnit {
  DEFAULT = 0,
  PX = 1,
}

/** In the order of LengthUnit. */
const SUFFIXES = ['px', 'vp', 'fp', '%', 'lpx'];
const UNITS: Partial<Record<string, LengthUnit>> = {
  px: LengthUnit.PX,
  fp: LengthUnit.FP,
  '%': LengthUnit.PERCENT,
  lpx: LengthUnit.LPX,
};
const NO_COLOR_RESOURCE = 180_003;
const metricsError = platformErrors<number>({ [NO_COLOR_RESOURCE]: 'Failed to obtain the color resource.' });

export class LengthMetrics {
  value: number;
  unit: LengthUnit;

  constructor(value: number, unit = LengthUnit.VP) {
    [this.value, this.unit] = unit in LengthUnit ? [value, unit] : [0, LengthUnit.VP];
  }

  static px = (value: number): LengthMetrics => new LengthMetrics(value, LengthUnit.PX);
  static vp = (value: number): LengthMetrics => new LengthMetrics(value, LengthUnit.VP);
  static fp = (value: number): LengthMetrics => new LengthMetrics(value, LengthUnit.FP);
  static lpx = (value: number): LengthMetrics => new LengthMetrics(value, LengthUnit.LPX);
  /** 1 is 100%. */
  static percent = (value: number): LengthMetrics => new LengthMetrics(value, LengthUnit.PERCENT);

  static resource(resource: object): LengthMetrics {
    const [, amount = '0', suffix = 'vp'] = /^(-?[\d.]+)(px|vp|fp|%|lpx)?$/.exec(drawnTextOf(resource)) ?? [];
    return new LengthMetrics(Number(amount) / (suffix === '%' ? 100 : 1), UNITS[suffix]);
  }

  get [DRAWN_AS](): string {
    return `${this.value * (this.unit === LengthUnit.PERCENT ? 100 : 1)}${SUFFIXES[this.unit] ?? ''}`;
  }
}

const channel = (value: number): number => Math.min(Math.max(Math.round(value) || 0, 0), 255);

export class ColorMetrics {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  /** From 0 to 255, like the others. */
  readonly alpha: number;

  private constructor(red: number, green: number, blue: number, alpha: number) {
    [this.red, this.green, this.blue, this.alpha] = [
      channel(red),
      channel(green),
      channel(blue),
      channel(alpha),
    ];
  }

  /** 0xRRGGBB or 0xAARRGGBB. */
  static numeric = (value: number): ColorMetrics =>
    new ColorMetrics((value >>> 16) & 255, (value >>> 8) & 255, value & 255, value >>> 24 || 255);

  static rgba = (red: number, green: number, blue: number, alpha = 1): ColorMetrics =>
    new ColorMetrics(red, green, blue, alpha * 255);

  /** Each from 0 to 1. Every space is drawn as sRGB. */
  static colorWithSpace = (
    _space: unknown,
    red: number,
    green: number,
    blue: number,
    alpha = 1,
  ): ColorMetrics => ColorMetrics.rgba(red * 255, green * 255, blue * 255, alpha);

  static resourceColor(color: number | string | object): ColorMetrics {
    const css = colorOf(color) ?? '';
    const digits = css.length <= 5 ? css.replace(/[\da-f]/gi, '$&$&') : css;
    const [red, green = 0, blue = 0, alpha] = css.startsWith('#')
      ? Buffer.from(digits.slice(1), 'hex')
      : (css.match(/[\d.]+/g) ?? []).map((each, index) => Number(each) * (index === 3 ? 255 : 1));
    if (red !== undefined) return new ColorMetrics(red, green, blue, alpha ?? 255);
    throw metricsError(
      isObject(color) ? NO_COLOR_RESOURCE : 401,
      'resourceColor takes a number, #AARRGGBB, rgb(), rgba() or a colour resource.',
    );
  }

  /** Lays the other colour over this one. */
  blendColor(overlay: ColorMetrics): ColorMetrics {
    if (!(overlay instanceof ColorMetrics)) throw metricsError(401, 'blendColor takes a ColorMetrics.');
    const over = overlay.alpha / 255;
    const under = (this.alpha / 255) * (1 - over);
    const mix = (name: 'red' | 'green' | 'blue'): number =>
      (overlay[name] * over + this[name] * under) / (over + under);
    return ColorMetrics.rgba(mix('red'), mix('green'), mix('blue'), over + under);
  }

  get color(): string {
    return `rgba(${this.red}, ${this.green}, ${this.blue}, ${this.alpha / 255})`;
  }

  get [DRAWN_AS](): string {
    return `#${Buffer.from([this.alpha, this.red, this.green, this.blue]).toString('hex').toUpperCase()}`;
  }
}
