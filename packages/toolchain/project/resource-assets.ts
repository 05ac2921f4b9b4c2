import { extname } from 'node:path';
import { ASSET_PATTERN, LIMITS, type AppPackage } from '../../protocol/index.js';
import { hashOfFile, readFileSync, statSync } from '../cache/observed-disk.js';

/** The files of a package. The first few MiB go into it, and the rest stay on the disk until they are sent. */
export class Assets {
  readonly #packed: Record<string, string> = {};
  readonly #loose: Record<string, string> = {};
  readonly #warn: (file: string, message: string) => void;
  #room: number = LIMITS.packedAssetBytes;

  constructor(warn: (file: string, message: string) => void) {
    this.#warn = warn;
  }

  get ofPackage(): Pick<AppPackage, 'assets' | 'looseAssets'> {
    return { assets: this.#packed, ...(Object.keys(this.#loose).length > 0 && { looseAssets: this.#loose }) };
  }

  /** Gives the asset's name, unless it is no file or too large. */
  add(file: string): string | undefined {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    if (stats.size > LIMITS.assetBytes) {
      this.#warn(
        file,
        `it is over ${LIMITS.assetBytes / 2 ** 20} MiB, so it is left out. Use a smaller file.`,
      );
      return undefined;
    }
    const hash = hashOfFile(file).slice(0, 32);
    const withEnding = hash + extname(file).toLowerCase();
    const name = ASSET_PATTERN.test(withEnding) ? withEnding : `${hash}.bin`;
    if (name in this.#packed || name in this.#loose) return name;
    if (stats.size > this.#room) this.#loose[name] = file;
    else {
      this.#room -= stats.size;
      this.#packed[name] = readFileSync(file, 'base64');
    }
    return name;
  }
}
