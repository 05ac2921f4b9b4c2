// @module @ohos.multimedia.image
// @kit ImageKit
// @syscap Multimedia.Image.Core Multimedia.Image.ImageSource Multimedia.Image.ImagePacker
// @works `PixelMap`, and `ImageSource` and `ImagePacker` for PNG and JPEG. No EXIF, YUV, HDR or receivers.

import { asyncMethod } from '../../runtime/index.js';
import { FORMATS } from './codecs.js';
import { AlphaType, bytesIn, layoutOf, PixelMapFormat } from './formats.js';
import { ImagePacker } from './image-packer.js';
import { PixelMap } from './pixel-map.js';
import { blank, type Size } from './raster.js';

export { AlphaType, PixelMapFormat } from './formats.js';
export type { ImagePacker, PackingOption } from './image-packer.js';
export { createImageSource, type DecodingOptions, type ImageSource } from './image-source.js';
export { pixelMapFrom as createPixelMapFromParcel } from './pixel-map.js';
export type { ImageInfo, PixelMap, PositionArea } from './pixel-map.js';
export type { Region, Size } from './raster.js';

export enum ScaleMode {
  FIT_TARGET_SIZE = 0,
  CENTER_CROP = 1,
}

export enum AntiAliasingLevel {
  NONE = 0,
  LOW = 1,
  MEDIUM = 2,
  HIGH = 3,
}

export enum DecodingDynamicRange {
  AUTO = 0,
  SDR = 1,
  HDR = 2,
}

export enum PackingDynamicRange {
  AUTO = 0,
  SDR = 1,
}

export interface InitializationOptions {
  size: Size;
  srcPixelFormat?: PixelMapFormat;
  pixelFormat?: PixelMapFormat;
  editable?: boolean;
  alphaType?: AlphaType;
  scaleMode?: ScaleMode;
}

/** The colours are BGRA unless the options say otherwise. Without any, the map is transparent. */
export function createPixelMapSync(
  ...given: [ArrayBuffer, InitializationOptions] | [InitializationOptions]
): PixelMap {
  const options = given.at(-1) as Partial<InitializationOptions> | undefined;
  const raster = blank(options?.size);
  if (given.length > 1) {
    const layout = layoutOf(options?.srcPixelFormat || PixelMapFormat.BGRA_8888);
    layout.toRgba(bytesIn(given[0], raster.width * raster.height * layout.bytes), raster.data);
  }
  return new PixelMap(raster, {
    format: options?.pixelFormat || PixelMapFormat.RGBA_8888,
    alphaType: options?.alphaType || AlphaType.PREMUL,
    isEditable: options?.editable === true,
    mimeType: '',
  });
}

export const createPixelMap = asyncMethod((colors: ArrayBuffer, options: InitializationOptions) =>
  createPixelMapSync(colors, options),
);

export const createImagePacker = (): ImagePacker => new ImagePacker();
export const getImageSourceSupportedFormats = (): string[] => [...FORMATS];
export const getImagePackerSupportedFormats = (): string[] => [...FORMATS];
