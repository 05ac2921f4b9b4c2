import { imageOf, optionsIn, warnOnce } from '../../../arkui/index.js';
import { pictureSizeOf } from '../picture-size.js';
import { pngUrlOf } from '../png.js';
import { isUsable } from './boxes.js';
import { stockOf, type Stock } from './materials.js';
import { INNER, unitsOf, type Units } from './units.js';

const MOST_PIXELS = 2 ** 26;

/** Something that can be drawn, with its size in pixels. */
export interface Raster {
  stock: Stock;
  width: number;
  height: number;
}

/** Of a path, a resource, a data URL or a PixelMap. */
function pictureOf(source: unknown): Raster | undefined {
  const image = imageOf(source);
  if (image === undefined) return undefined;
  const size = pictureSizeOf(image);
  if (size) return { stock: stockOf({ op: 'picture', image }), width: size.width, height: size.height };
  warnOnce(
    'A canvas leaves out an image whose format it does not know. Give it a PNG, JPEG, GIF, WebP or SVG.',
  );
  return undefined;
}

export class ImageBitmap {
  [INNER]: Raster | undefined;
  readonly #units: Units;

  constructor(source?: unknown, unit?: unknown) {
    this[INNER] = pictureOf(source);
    this.#units = unitsOf(unit);
  }

  get width(): number {
    return ((this[INNER]?.width ?? 0) * this.#units.pixel) / this.#units.length;
  }

  get height(): number {
    return ((this[INNER]?.height ?? 0) * this.#units.pixel) / this.#units.length;
  }

  close(): void {
    this[INNER] = undefined;
  }
}

/** An HML page's Image has a `src`. */
export const rasterOf = (image: unknown): Raster | undefined =>
  image instanceof ImageBitmap ? image[INNER] : pictureOf(optionsIn(image).src ?? image);

/** It is made with a size in vp, and has its size in pixels. */
export class ImageData {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;

  constructor(width: number, height: number, data?: Uint8ClampedArray, unit?: unknown) {
    const { length, pixel } = unitsOf(unit);
    const pixels = (size: number): number =>
      isUsable(size) ? Math.floor((Math.abs(size) * length) / pixel + 1e-9) : 0;
    const isTooLarge = pixels(width) * pixels(height) > MOST_PIXELS;
    if (isTooLarge) warnOnce(`An ImageData of over ${MOST_PIXELS} pixels is left empty. Make it smaller.`);
    [this.width, this.height] = isTooLarge ? [0, 0] : [pixels(width), pixels(height)];
    this.data =
      data instanceof Uint8ClampedArray ? data : new Uint8ClampedArray(this.width * this.height * 4);
  }
}

export const rasterOfData = ({ width, height, data }: ImageData): Raster => ({
  stock: stockOf({ op: 'picture', image: pngUrlOf(width, height, data) }),
  width,
  height,
});
