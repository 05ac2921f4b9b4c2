import { Buffer } from 'node:buffer';
import { convertIndexedToRgb, decode as decodePng, encode as encodePng } from 'fast-png';
import { imageSize } from 'image-size';
import jpeg from 'jpeg-js';
import { pngUrlOf } from '../../components/index.js';
import { LIMITS, messageOf } from '../../protocol/index.js';
import { warn } from '../../runtime/index.js';
import { imageError, UNDECODABLE, UNENCODABLE } from './errors.js';
import { blank, isOpaque, MOST_PIXELS, scaled, type Raster, type Size } from './raster.js';

export const FORMATS = ['image/png', 'image/jpeg'];

const MEDIA_TYPES: Partial<Record<string, string>> = { jpg: 'jpeg', svg: 'svg+xml' };

export function headerOf(bytes: Uint8Array): Size & { mimeType: string } {
  try {
    const { width, height, type = '' } = imageSize(bytes);
    return { width, height, mimeType: `image/${MEDIA_TYPES[type] ?? type}` };
  } catch {
    throw imageError(UNDECODABLE, 'The data of an ImageSource is no image. Give it a PNG or a JPEG.');
  }
}

function pngInto({ data: rgba, width }: Raster, bytes: Uint8Array): void {
  const png = decodePng(bytes);
  const data = png.palette ? convertIndexedToRgb(png) : png.data;
  const [channels, depth] = png.palette ? [png.palette[0]?.length ?? 3, 8] : [png.channels, png.depth];
  function sample(pixel: number, channel: number): number {
    if (depth >= 8) return (data[pixel * channels + channel] ?? 0) >> (depth - 8);
    // Shallow greys are packed, and each row starts a new byte.
    const [bit, most] = [(pixel % width) * depth, 2 ** depth - 1];
    const byte = data[Math.floor(pixel / width) * Math.ceil((width * depth) / 8) + (bit >> 3)] ?? 0;
    return (((byte >> (8 - depth - (bit % 8))) & most) * 255) / most;
  }
  for (let pixel = 0; pixel < rgba.length / 4; pixel++) {
    for (let channel = 0; channel < 3; channel++)
      rgba[pixel * 4 + channel] = sample(pixel, channels < 3 ? 0 : channel);
    rgba[pixel * 4 + 3] = channels % 2 === 0 ? sample(pixel, channels - 1) : 255;
  }
}

export function decode(bytes: Uint8Array): Raster {
  const header = headerOf(bytes);
  if (!FORMATS.includes(header.mimeType))
    throw imageError(UNDECODABLE, `softbus cannot decode ${header.mimeType}. Give it a PNG or a JPEG.`);
  const raster = blank(header);
  try {
    if (header.mimeType === 'image/png') pngInto(raster, bytes);
    else raster.data.set(jpeg.decode(bytes, { useTArray: true, maxResolutionInMP: MOST_PIXELS / 1e6 }).data);
  } catch (error) {
    throw imageError(UNDECODABLE, `An image cannot be decoded: ${messageOf(error)}. Check that it is whole.`);
  }
  return raster;
}

export function encode(raster: Raster, format: unknown, quality: number): Uint8Array {
  if (format === 'image/png') return encodePng(raster);
  if (format === 'image/jpeg') return jpeg.encode(raster, Math.max(1, quality)).data;
  throw imageError(UNENCODABLE, `softbus cannot encode ${String(format)}. Ask for image/png or image/jpeg.`);
}

/** For the screen. It must fit in a message, so a large image loses quality, and then size. */
export function urlOf(raster: Raster): string {
  const fits = (url: string): boolean => url.length < LIMITS.canvasEntryBytes - 1024;
  let url = pngUrlOf(raster.width, raster.height, raster.data);
  if (!fits(url) && isOpaque(raster))
    url = `data:image/jpeg;base64,${Buffer.from(encode(raster, 'image/jpeg', 85)).toString('base64')}`;
  if (fits(url)) return url;
  warn(
    `A PixelMap of ${raster.width} by ${raster.height} is too large for the screen, so it is drawn at half that.`,
  );
  return urlOf(scaled(raster, 0.5, 0.5));
}
