import { INVALID_ARGUMENT } from '../../protocol/index.js';
import { asyncMethod, descriptors } from '../../runtime/index.js';
import { encode, FORMATS } from './codecs.js';
import { imageError } from './errors.js';
import { ImageSource } from './image-source.js';
import { PixelMap, RASTER } from './pixel-map.js';

export interface PackingOption {
  format: string;
  quality: number;
}

function pack(source: unknown, option?: PackingOption): ArrayBuffer {
  const map = source instanceof ImageSource ? source.createPixelMapSync() : source;
  const { format, quality = 100 } = option ?? {};
  if (!(map instanceof PixelMap) || !(quality >= 0 && quality <= 100))
    throw imageError(
      INVALID_ARGUMENT,
      'Packing takes a PixelMap or an ImageSource, and a quality from 0 to 100.',
    );
  return new Uint8Array(encode(map[RASTER], format, quality)).buffer;
}

export class ImagePacker {
  readonly supportedFormats = [...FORMATS];
  readonly packing = asyncMethod(pack);
  readonly packToData = asyncMethod(pack);

  readonly packToFile = asyncMethod((source: unknown, fd: number, option: PackingOption) => {
    const file = descriptors.findFile(fd);
    if (!file)
      throw imageError(INVALID_ARGUMENT, 'packToFile takes the fd of a file that is open for writing.');
    file.write(new Uint8Array(pack(source, option)));
  });

  /** It holds nothing. */
  readonly release = asyncMethod(() => undefined);
}
