import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { isObject, messageOf, NOT_SUPPORTED } from '../../protocol/index.js';
import { asyncMethod, realPathOf, warn } from '../../runtime/index.js';
import { descriptorSource, readWhole } from '../media/sources.js';
import { decode, FORMATS, headerOf } from './codecs.js';
import { imageError, RELEASED } from './errors.js';
import { AlphaType, bytesIn, PixelMapFormat } from './formats.js';
import { infoOf, PixelMap, type ImageInfo, type Traits } from './pixel-map.js';
import { cropped, resized, rotated, scaled, type Region, type Size } from './raster.js';

export interface DecodingOptions {
  sampleSize?: number;
  rotate?: number;
  editable?: boolean;
  desiredSize?: Size;
  desiredRegion?: Region;
  desiredPixelFormat?: PixelMapFormat;
}

export class ImageSource {
  readonly supportedFormats = [...FORMATS];
  #bytes: Uint8Array | undefined;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  getImageInfoSync(): ImageInfo {
    return infoOf(headerOf(this.#content()), this.#traitsFor({}));
  }

  createPixelMapSync(options: DecodingOptions = {}): PixelMap {
    const { desiredRegion, desiredSize, sampleSize = 1, rotate } = options;
    let raster = decode(this.#content());
    if (desiredRegion?.size.width) raster = cropped(raster, desiredRegion);
    if (desiredSize?.width) raster = resized(raster, desiredSize);
    else if (sampleSize > 1) raster = scaled(raster, 1 / sampleSize, 1 / sampleSize);
    return new PixelMap(rotate ? rotated(raster, rotate) : raster, this.#traitsFor(options));
  }

  readonly getImageInfo = asyncMethod(() => this.getImageInfoSync());
  readonly createPixelMap = asyncMethod((options?: DecodingOptions) => this.createPixelMapSync(options));
  readonly createPixelMapList = asyncMethod((options?: DecodingOptions) => [
    this.createPixelMapSync(options),
  ]);
  readonly release = asyncMethod(() => void (this.#bytes = undefined));
  readonly getImageProperty = asyncMethod(lackExif);
  readonly getImageProperties = asyncMethod(lackExif);
  readonly modifyImageProperty = asyncMethod(lackExif);
  readonly modifyImageProperties = asyncMethod(lackExif);

  /** Only what can be decoded is counted, and that has one frame. */
  readonly getFrameCount = asyncMethod(() => [decode(this.#content())].length);

  #traitsFor({ desiredPixelFormat, editable }: DecodingOptions): Traits {
    const { mimeType } = headerOf(this.#content());
    return {
      format: desiredPixelFormat || PixelMapFormat.RGBA_8888,
      alphaType: mimeType === 'image/jpeg' ? AlphaType.OPAQUE : AlphaType.UNPREMUL,
      isEditable: editable === true,
      mimeType,
    };
  }

  #content(): Uint8Array {
    if (this.#bytes) return this.#bytes;
    throw imageError(RELEASED, 'This ImageSource has been released. Release it only after its last use.');
  }
}

function lackExif(): never {
  throw imageError(NOT_SUPPORTED, "softbus neither reads nor writes an image's EXIF properties.");
}

function contentOf(given: unknown): Uint8Array {
  if (typeof given === 'string')
    return given.startsWith('data:')
      ? Buffer.from(given.slice(given.indexOf(',') + 1), 'base64')
      : readFileSync(realPathOf(given.replace(/^file:\/\/[^/]*/, '')));
  const descriptor = typeof given === 'number' ? { fd: given } : given;
  if (!isObject(descriptor) || typeof descriptor.fd !== 'number') return new Uint8Array(bytesIn(given, 1));
  const source = descriptorSource({ ...descriptor, fd: descriptor.fd });
  try {
    return bytesIn(readWhole(source), 1);
  } finally {
    source.release();
  }
}

/** From a path, a data URL, a descriptor, a raw file or a buffer. As on a device, a failure gives undefined. */
export function createImageSource(given: unknown): ImageSource | undefined {
  try {
    return new ImageSource(contentOf(given));
  } catch (error) {
    const what = typeof given === 'string' ? JSON.stringify(given.slice(0, 200)) : 'its source';
    const code = isObject(error) && typeof error.code === 'string' ? error.code : messageOf(error);
    warn(
      `createImageSource cannot read ${what} (${code}), and gives undefined. Give it a file of the app's own, or a buffer.`,
    );
    return undefined;
  }
}
