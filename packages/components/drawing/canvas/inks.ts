// What a fill or a stroke is made with: a colour, a gradient or a pattern.
import { colorOf, optionsIn } from '../../../arkui/index.js';
import type { Ink } from '../../../protocol/index.js';
import type { Raster } from './bitmaps.js';
import { IDENTITY, product } from './boxes.js';
import type { Stock } from './materials.js';
import { transformOf, type Matrix2D } from './matrix.js';
import { INNER } from './units.js';

/** The names that the platform knows. Others are left to the browser. */
const SOLID_NAMES = /^(black|blue|gray|green|red|white)$/i;

const isSolid = (color: string): boolean =>
  /^#([\da-f]{3}f?|[\da-f]{6}(ff)?)$|^rgba?\((\s*[\d.]+\s*,){2}\s*[\d.]+\s*(,\s*1(\.0*)?\s*)?\)$/i.test(
    color,
  ) || SOLID_NAMES.test(color);

export interface Paint {
  ink: Ink;
  needs: Stock[];
  /** Nothing shows through it. */
  isSolid: boolean;
}

export class CanvasGradient {
  readonly #type: 'linear' | 'radial' | 'conic';
  readonly #at: number[];
  readonly #stops: [number, string][] = [];

  constructor(type: 'linear' | 'radial' | 'conic' = 'linear', at: number[] = [0, 0, 0, 0]) {
    [this.#type, this.#at] = [type, at];
  }

  addColorStop(given: unknown, color: unknown): void {
    const offset = Number(given);
    const css = colorOf(color) ?? colorOf(optionsIn(color).color);
    if (css !== undefined && offset >= 0 && offset <= 1) this.#stops.push([offset, css]);
  }

  get [INNER](): Paint {
    const [x0, y0, x1, y1] = this.#at;
    const spans = this.#type === 'linear' && (x0 !== x1 || y0 !== y1) && this.#stops.length > 0;
    return {
      ink: { type: this.#type, at: this.#at, stops: [...this.#stops] },
      needs: [],
      isSolid: spans && this.#stops.every(([, color]) => isSolid(color)),
    };
  }
}

export class CanvasPattern {
  readonly #raster: Raster;
  readonly #repetition: string;
  readonly #pixel: number;
  #transform = IDENTITY;

  constructor(raster: Raster, repetition: unknown, pixel: number) {
    [this.#raster, this.#pixel] = [raster, pixel];
    this.#repetition = ['repeat-x', 'repeat-y', 'no-repeat'].find((each) => each === repetition) ?? 'repeat';
  }

  setTransform(transform?: Matrix2D): void {
    this.#transform = transformOf(transform);
  }

  get [INNER](): Paint {
    const { stock } = this.#raster;
    const transform = product(this.#transform, [this.#pixel, 0, 0, this.#pixel, 0, 0]);
    return {
      ink: { type: 'pattern', source: stock.key, repetition: this.#repetition, transform },
      needs: [stock],
      isSolid: false,
    };
  }
}

/** Undefined for what is no style. */
export function paintOf(style: unknown): Paint | undefined {
  if (style instanceof CanvasGradient || style instanceof CanvasPattern) return style[INNER];
  const color = colorOf(style);
  return color === undefined ? undefined : { ink: color, needs: [], isSolid: isSolid(color) };
}
