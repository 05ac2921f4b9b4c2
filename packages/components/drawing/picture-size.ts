import { Buffer } from 'node:buffer';
import { imageSize } from 'image-size';
import { environment } from '../../arkui/index.js';

interface Size {
  width: number;
  height: number;
}

/** By name, which is the hash of the content. */
const assetSizes = new Map<string, Size | undefined>();

function sizeIn(bytes: Uint8Array | undefined): Size | undefined {
  try {
    return bytes && imageSize(bytes);
  } catch {
    return undefined;
  }
}

/** In pixels, of what `imageOf` gave. Undefined for a format that is not known. */
export function pictureSizeOf(image: string): Size | undefined {
  if (image.startsWith('data:')) return sizeIn(Buffer.from(image.slice(image.indexOf(',') + 1), 'base64'));
  if (!assetSizes.has(image)) assetSizes.set(image, sizeIn(environment().readAsset?.(image)));
  return assetSizes.get(image);
}
