import { Buffer } from 'node:buffer';
import { imageSize } from 'image-size';
import { environment } from '../../arkui/index.js';

interface Size {
  width: number;
  height: number;
}

/** What a browser gives an SVG that names no size. */
const UNSIZED = { width: 300, height: 150 };

/** By name, which is the hash of the content. */
const assetSizes = new Map<string, Size | undefined>();

function sizeIn(given: Uint8Array | undefined): Size | undefined {
  const bytes = Buffer.from(given ?? []);
  // The reader looks for an SVG's root only near the start, where a licence may stand.
  const root = /^\s*</.test(bytes.toString('utf8', 0, 64)) && /<svg[\s>][^>]*>?/.exec(bytes.toString())?.[0];
  try {
    const { width, height, orientation = 1 } = imageSize(root ? Buffer.from(root) : bytes);
    if (width > 0 && height > 0)
      return orientation > 4 ? { width: height, height: width } : { width, height };
  } catch {
    // It is no picture, or an SVG without a size.
  }
  return root ? UNSIZED : undefined;
}

function bytesIn(url: string): Uint8Array {
  const [head, body] = [url.slice(0, url.indexOf(',')), url.slice(url.indexOf(',') + 1)];
  if (head.endsWith(';base64')) return Buffer.from(body, 'base64');
  return Buffer.from(
    body.replace(/%([\da-f]{2})/gi, (_all, hex: string) => String.fromCharCode(parseInt(hex, 16))),
  );
}

/** In pixels, of what `imageOf` gave. Undefined for a format that is not known. */
export function pictureSizeOf(image: string): Size | undefined {
  if (image.startsWith('data:')) return sizeIn(bytesIn(image));
  if (!assetSizes.has(image)) assetSizes.set(image, sizeIn(environment().readAsset?.(image)));
  return assetSizes.get(image);
}
