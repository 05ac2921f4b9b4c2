// How an app's buffers hold pixels.
import { INVALID_ARGUMENT, NOT_SUPPORTED } from '../../protocol/index.js';
import { imageError } from './errors.js';

export enum PixelMapFormat {
  UNKNOWN = 0,
  ARGB_8888 = 1,
  RGB_565 = 2,
  RGBA_8888 = 3,
  BGRA_8888 = 4,
  RGB_888 = 5,
  ALPHA_8 = 6,
  RGBA_F16 = 7,
  NV21 = 8,
  NV12 = 9,
  RGBA_1010102 = 10,
  YCBCR_P010 = 11,
  YCRCB_P010 = 12,
  ASTC_4x4 = 102,
}

export enum AlphaType {
  UNKNOWN = 0,
  OPAQUE = 1,
  PREMUL = 2,
  UNPREMUL = 3,
}

export interface Layout {
  /** Of one pixel. */
  bytes: number;
  fromRgba(rgba: Uint8Array, own: Uint8Array): void;
  toRgba(own: Uint8Array, rgba: Uint8Array): void;
}

/** `order` has the place in RGBA of each of its bytes. */
const ordered = (...order: number[]): Layout => ({
  bytes: order.length,
  fromRgba(rgba, own) {
    for (let from = 0, to = 0; from < rgba.length; from += 4)
      for (const place of order) own[to++] = rgba[from + place] ?? 0;
  },
  toRgba(own, rgba) {
    for (let from = 0, to = 0; to < rgba.length; to += 4) {
      rgba[to + 3] = 255;
      for (const place of order) rgba[to + place] = own[from++] ?? 0;
    }
  },
});

const PACKED: Layout = {
  bytes: 2,
  fromRgba(rgba, own) {
    for (let from = 0; from < rgba.length; from += 4) {
      const [red = 0, green = 0, blue = 0] = rgba.subarray(from, from + 3);
      const word = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
      own.set([word & 255, word >> 8], from / 2);
    }
  },
  toRgba(own, rgba) {
    for (let to = 0; to < rgba.length; to += 4) {
      const word = (own[to / 2] ?? 0) | ((own[to / 2 + 1] ?? 0) << 8);
      rgba.set(
        [((word >> 11) * 255) / 31, (((word >> 5) & 63) * 255) / 63, ((word & 31) * 255) / 31, 255],
        to,
      );
    }
  },
};

const LAYOUTS: Partial<Record<PixelMapFormat, Layout>> = {
  [PixelMapFormat.ARGB_8888]: ordered(3, 0, 1, 2),
  [PixelMapFormat.RGB_565]: PACKED,
  [PixelMapFormat.RGBA_8888]: ordered(0, 1, 2, 3),
  [PixelMapFormat.BGRA_8888]: ordered(2, 1, 0, 3),
  [PixelMapFormat.RGB_888]: ordered(0, 1, 2),
  [PixelMapFormat.ALPHA_8]: ordered(3),
};

export function layoutOf(format: PixelMapFormat): Layout {
  const layout = LAYOUTS[format];
  if (layout) return layout;
  throw imageError(NOT_SUPPORTED, `softbus lacks the pixel format ${format}. Use RGBA_8888 or BGRA_8888.`);
}

export function bytesIn(buffer: unknown, least: number): Uint8Array {
  const bytes = ArrayBuffer.isView(buffer)
    ? new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength)
    : buffer instanceof ArrayBuffer && new Uint8Array(buffer);
  if (bytes && bytes.length >= least) return bytes;
  throw imageError(INVALID_ARGUMENT, `These pixels need an ArrayBuffer of at least ${least} bytes.`);
}
