import { environment, warnOnce } from '../../../arkui/index.js';
import type { Area } from '../../../protocol/index.js';
import { ImageData, rasterOf, rasterOfData, type ImageBitmap, type Raster } from './bitmaps.js';
import { boxOf, shared } from './boxes.js';
import { CanvasPattern } from './inks.js';
import { stockOf } from './materials.js';
import { scaled, UNITS } from './paths.js';
import { CanvasRecord } from './record.js';
import { DRAW, RECORD, STATE } from './renderer.js';
import { initialState, type State } from './state.js';
import { TextRenderer } from './text-renderer.js';
import { Units } from './units.js';

export const cannotRead = (call: string): void =>
  warnOnce(
    `${call} gives a blank image in softbus: a canvas is painted by the browser, so the app cannot read its pixels.`,
  );

/** A record's marks as they are now, as an image. */
export function sheetOf(record: CanvasRecord, { pixel }: Units): Raster {
  const { width: widest, height: highest } = environment().screen;
  const [, , right, bottom] = record.extent.every(Number.isFinite) ? record.extent : [0, 0, widest, highest];
  const [width, height, { marks }] = [Math.ceil(right / pixel), Math.ceil(bottom / pixel), record.settle()];
  const sheet = { op: 'sheet', width, height, density: 1 / pixel } as const;
  const needs = [...new Set(marks.flatMap((each) => each.needs))];
  return { stock: stockOf({ ...sheet, marks: marks.map(({ mark }) => mark) }, needs), width, height };
}

/** All that a context on the screen and an offscreen one have in common. */
export class CanvasRenderer extends TextRenderer {
  readonly #layers: { below: CanvasRecord; state: State }[] = [];

  /** The part of the source is in the same unit as the place. */
  drawImage(image: unknown, ...numbers: number[]): void {
    const { length, pixel } = this[UNITS];
    const [raster, given] = [rasterOf(image), scaled(length, ...numbers)];
    if (!raster || !given || given.length < 2) return;
    const isPart = given.length >= 8;
    const [x = 0, y = 0, width = raster.width * pixel, height = raster.height * pixel] = given.slice(
      isPart ? 4 : 0,
    );
    const from = isPart ? (given.slice(0, 4).map((each) => each / pixel) as Area) : undefined;
    this.#show(raster, [x, y, width, height], from);
  }

  transferFromImageBitmap(bitmap: ImageBitmap): void {
    this.#showWhole(rasterOf(bitmap), initialState(this[UNITS]));
  }

  setPixelMap(pixelMap?: unknown): void {
    this.#showWhole(rasterOf(pixelMap), initialState(this[UNITS]));
  }

  createPattern(image: ImageBitmap, repetition: string | null): CanvasPattern | null {
    const raster = rasterOf(image);
    return raster ? new CanvasPattern(raster, repetition, this[UNITS].pixel) : null;
  }

  createImageData(width: number | ImageData, height = 0): ImageData {
    return width instanceof ImageData
      ? new ImageData(width.width, width.height, undefined, new Units(1, 1))
      : new ImageData(width, height, undefined, this[UNITS]);
  }

  getImageData(_x: number, _y: number, width: number, height: number): ImageData {
    cannotRead('getImageData');
    return this.createImageData(width, height);
  }

  getPixelMap(_x: number, _y: number, width: number, height: number): unknown {
    cannotRead('getPixelMap');
    const blank = this.createImageData(width, height);
    return environment().newPixelMap?.(blank.width, blank.height);
  }

  /** It replaces pixels, whatever the transform, the clip and the alpha are. */
  putImageData(data: ImageData, ...numbers: (number | string)[]): void {
    const { length, pixel } = this[UNITS];
    const [x, y, ...dirty] = scaled(length / pixel, ...numbers) ?? [];
    if (!(data instanceof ImageData) || x === undefined || y === undefined) return;
    const whole = boxOf([0, 0, data.width, data.height]);
    const [left, top, right, bottom] = dirty.length < 4 ? whole : shared(whole, boxOf(dirty as Area));
    if (right <= left || bottom <= top) return;
    const from: Area = [left, top, right - left, bottom - top];
    const area: Area = [(x + left) * pixel, (y + top) * pixel, from[2] * pixel, from[3] * pixel];
    const plain = initialState(this[UNITS]);
    this[DRAW]({ figure: { op: 'clear', area }, box: boxOf(area), isRectangle: true }, plain);
    this.#show(rasterOfData(data), area, from, plain);
  }

  saveLayer(): void {
    const [below, layer] = [this[RECORD], new CanvasRecord()];
    this.#layers.push({ below, state: { ...this[STATE] } });
    layer.extent = below.extent;
    this[RECORD] = layer;
  }

  restoreLayer(): void {
    const layer = this.#layers.pop();
    if (!layer) return;
    const sheet = sheetOf(this[RECORD], this[UNITS]);
    this[RECORD] = layer.below;
    const { globalCompositeOperation } = layer.state;
    this.#showWhole(sheet, { ...initialState(this[UNITS]), globalCompositeOperation });
  }

  override reset(): void {
    this[RECORD] = this.#layers.splice(0)[0]?.below ?? this[RECORD];
    super.reset();
  }

  #showWhole(raster: Raster | undefined, state: State): void {
    const { pixel } = this[UNITS];
    if (raster) this.#show(raster, [0, 0, raster.width * pixel, raster.height * pixel], undefined, state);
  }

  #show({ stock, width, height }: Raster, area: Area, part?: Area, state?: State): void {
    const from = part ?? [0, 0, width, height];
    const figure = { op: 'image', source: stock.key, from, area } as const;
    this[DRAW]({ figure, box: boxOf(area), needs: [stock] }, state);
  }
}
