import { DRAWN_AS } from '../../arkui/index.js';
import { INVALID_ARGUMENT } from '../../protocol/index.js';
import type { MessageSequence } from '../../rpc/index.js';
import { asyncMethod } from '../../runtime/index.js';
import { urlOf } from './codecs.js';
import { BAD_PARAMETER, imageError, NOT_EDITABLE, RELEASED } from './errors.js';
import { AlphaType, bytesIn, layoutOf, PixelMapFormat } from './formats.js';
import { blank, checkRegion, cropped, flipped, rotated, scaled, shifted } from './raster.js';
import type { Raster, Region, Size } from './raster.js';

export const RASTER = Symbol('raster');

export interface ImageInfo {
  size: Size;
  density: number;
  stride: number;
  pixelFormat: PixelMapFormat;
  alphaType: AlphaType;
  mimeType: string;
  isHdr: boolean;
}

export interface PositionArea {
  pixels: ArrayBuffer;
  offset: number;
  stride: number;
  region: Region;
}

export interface Traits {
  format: PixelMapFormat;
  alphaType: AlphaType;
  isEditable: boolean;
  mimeType: string;
}

export const infoOf = ({ width, height }: Size, { format, alphaType, mimeType }: Traits): ImageInfo => ({
  size: { width, height },
  density: 0,
  stride: width * layoutOf(format).bytes,
  pixelFormat: format,
  alphaType,
  mimeType,
  isHdr: false,
});

export class PixelMap {
  readonly isStrideAlignment = false;
  #raster: Raster | undefined;
  #traits: Traits;
  #url: string | undefined;

  constructor(raster: Raster, traits: Traits) {
    layoutOf(traits.format);
    [this.#raster, this.#traits] = [raster, traits];
  }

  get isEditable(): boolean {
    return this.#traits.isEditable;
  }

  get [RASTER](): Raster {
    if (this.#raster) return this.#raster;
    throw imageError(RELEASED, 'This PixelMap has been released. Release it only after its last use.');
  }

  set [RASTER](raster: Raster) {
    [this.#raster, this.#url] = [raster, undefined];
  }

  /** What was on the screen stays there after a release. */
  get [DRAWN_AS](): string {
    return (this.#url ??= this.#raster ? urlOf(this.#raster) : '');
  }

  getImageInfoSync(): ImageInfo {
    return infoOf(this[RASTER], this.#traits);
  }

  getBytesNumberPerRow(): number {
    return this.getImageInfoSync().stride;
  }

  getPixelBytesNumber(): number {
    return this.getBytesNumberPerRow() * this[RASTER].height;
  }

  getDensity(): number {
    return this.getImageInfoSync().density;
  }

  readPixelsToBufferSync(buffer: ArrayBuffer): void {
    layoutOf(this.#traits.format).fromRgba(this[RASTER].data, bytesIn(buffer, this.getPixelBytesNumber()));
  }

  writeBufferToPixelsSync(buffer: ArrayBuffer): void {
    const bytes = bytesIn(buffer, this.getPixelBytesNumber());
    layoutOf(this.#traits.format).toRgba(bytes, this.#toWrite().data);
  }

  readPixelsSync(area: PositionArea): void {
    for (const [own, given] of rowsOf(this[RASTER], area))
      layoutOf(PixelMapFormat.BGRA_8888).fromRgba(own, given);
  }

  writePixelsSync(area: PositionArea): void {
    for (const [own, given] of rowsOf(this.#toWrite(), area))
      layoutOf(PixelMapFormat.BGRA_8888).toRgba(given, own);
  }

  opacitySync(rate: number): void {
    if (!(rate > 0 && rate <= 1))
      throw imageError(INVALID_ARGUMENT, 'An opacity must be above 0, and at most 1.');
    const raster = this[RASTER];
    this[RASTER] = {
      ...raster,
      data: raster.data.map((byte, at) => (at % 4 === 3 ? Math.round(255 * rate) : byte)),
    };
  }

  scaleSync(x: number, y: number): void {
    this[RASTER] = scaled(this[RASTER], x, y);
  }

  translateSync(x: number, y: number): void {
    this[RASTER] = shifted(this[RASTER], x, y);
  }

  rotateSync(degrees: number): void {
    this[RASTER] = rotated(this[RASTER], degrees);
  }

  flipSync(across: boolean, down: boolean): void {
    this[RASTER] = flipped(this[RASTER], across, down);
  }

  cropSync(region: Region): void {
    this[RASTER] = cropped(this[RASTER], region);
  }

  cloneSync(): PixelMap {
    return this.createScaledPixelMapSync(1, 1);
  }

  createScaledPixelMapSync(x: number, y: number): PixelMap {
    return new PixelMap(scaled(this[RASTER], x, y), this.#traits);
  }

  createAlphaPixelmapSync(): PixelMap {
    const data = this[RASTER].data.map((byte, at) => (at % 4 === 3 ? byte : 0));
    return new PixelMap({ ...this[RASTER], data }, { ...this.#traits, format: PixelMapFormat.ALPHA_8 });
  }

  marshalling(sequence: MessageSequence): void {
    const [{ width, height, data }, { format, alphaType, isEditable }] = [this[RASTER], this.#traits];
    sequence.writeIntArray([width, height, format, alphaType, Number(isEditable)]);
    sequence.writeRawDataBuffer(new Uint8Array(data).buffer, data.length);
  }

  readonly unmarshalling = asyncMethod(pixelMapFrom);
  readonly getImageInfo = asyncMethod(() => this.getImageInfoSync());
  readonly readPixelsToBuffer = asyncMethod((buffer: ArrayBuffer) => this.readPixelsToBufferSync(buffer));
  readonly writeBufferToPixels = asyncMethod((buffer: ArrayBuffer) => this.writeBufferToPixelsSync(buffer));
  readonly readPixels = asyncMethod((area: PositionArea) => this.readPixelsSync(area));
  readonly writePixels = asyncMethod((area: PositionArea) => this.writePixelsSync(area));
  readonly opacity = asyncMethod((rate: number) => this.opacitySync(rate));
  readonly scale = asyncMethod((x: number, y: number) => this.scaleSync(x, y));
  readonly translate = asyncMethod((x: number, y: number) => this.translateSync(x, y));
  readonly rotate = asyncMethod((degrees: number) => this.rotateSync(degrees));
  readonly flip = asyncMethod((across: boolean, down: boolean) => this.flipSync(across, down));
  readonly crop = asyncMethod((region: Region) => this.cropSync(region));
  readonly clone = asyncMethod(() => this.cloneSync());
  readonly createScaledPixelMap = asyncMethod((x: number, y: number) => this.createScaledPixelMapSync(x, y));
  readonly createAlphaPixelmap = asyncMethod(() => this.createAlphaPixelmapSync());
  readonly release = asyncMethod(() => void (this.#raster = undefined));

  readonly convertPixelFormat = asyncMethod((format: PixelMapFormat) => {
    layoutOf(format);
    this.#traits = { ...this.#traits, format };
  });

  #toWrite(): Raster {
    if (!this.isEditable)
      throw imageError(NOT_EDITABLE, 'This PixelMap cannot be written to. Make it with editable: true.');
    this.#url = undefined;
    return this[RASTER];
  }
}

/** Each row of the region, with its place in the app's buffer. That is BGRA whatever the map's format. */
function rowsOf(
  raster: Raster,
  area: Partial<PositionArea> | undefined,
): [own: Uint8Array, given: Uint8Array][] {
  const { x, y, size } = checkRegion(area?.region, raster);
  const [length, { offset = 0, stride = 0, pixels } = {}] = [size.width * 4, area];
  if (!(offset >= 0 && stride >= length))
    throw imageError(
      BAD_PARAMETER,
      `The area needs an offset of 0 or more, and a stride of at least ${length}.`,
    );
  const bytes = bytesIn(pixels, offset + stride * (size.height - 1) + length);
  return Array.from({ length: size.height }, (_, row) => [
    raster.data.subarray(((y + row) * raster.width + x) * 4).subarray(0, length),
    bytes.subarray(offset + row * stride).subarray(0, length),
  ]);
}

type Header = [width: number, height: number, PixelMapFormat, AlphaType, editable: number];

export function pixelMapFrom(sequence: MessageSequence): PixelMap {
  const [width, height, format, alphaType, editable] = sequence.readIntArray() as Header;
  const raster = blank({ width, height });
  raster.data.set(bytesIn(sequence.readRawDataBuffer(raster.data.length), raster.data.length));
  return new PixelMap(raster, { format, alphaType, isEditable: editable === 1, mimeType: '' });
}
