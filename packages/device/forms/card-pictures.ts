import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { CARD_PICTURES } from '../../protocol/index.js';
import { removeTree } from '../apps/app-folder.js';

/** Removes the pictures that an app gave to cards which are gone. What cannot go now goes next time. */
export async function sweepPictures(dataFolder: string, isKept: (id: string) => boolean): Promise<void> {
  const folder = join(dataFolder, CARD_PICTURES);
  for (const id of await readdir(folder).catch(() => []))
    if (!isKept(id)) await removeTree(join(folder, id)).catch(() => undefined);
}
