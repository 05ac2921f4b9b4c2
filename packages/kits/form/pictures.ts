// A provider gives pictures as descriptors. They are kept as files, so that they outlast its process.
import { createHash } from 'node:crypto';
import { fstatSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CARD_PICTURES, isObject, messageOf, type FormData } from '../../protocol/index.js';
import { descriptors, host, warn } from '../../runtime/index.js';
import { MOST_BYTES, pictureInFile } from '../ark-ui/own-pictures.js';

const MOST_PICTURES = 20;

export type Pictures = Map<string, Uint8Array>;

const folderOf = (formId: string): string => join(host().launch.dataFolder, CARD_PICTURES, formId);
const fileNameOf = (name: string): string => createHash('sha256').update(name).digest('hex').slice(0, 32);

function contentOf(fd: unknown): Uint8Array {
  const file = descriptors.findFile(Number(fd));
  if (!file) throw new Error(`${String(fd)} is no open file's descriptor`);
  const { size } = fstatSync(file.hostFd);
  if (size > MOST_BYTES) throw new Error('it is over 2 MiB');
  const bytes = new Uint8Array(size);
  return bytes.subarray(0, file.read(bytes, 0));
}

/** Reads the files of `formImages` now, as the app may close them next. */
export function picturesIn({ formImages }: FormData): Pictures {
  const pictures: Pictures = new Map();
  for (const [name, fd] of Object.entries(isObject(formImages) ? formImages : {})) {
    try {
      if (pictures.size === MOST_PICTURES) throw new Error(`a card has at most ${MOST_PICTURES}`);
      pictures.set(name, contentOf(fd));
    } catch (error) {
      warn(`The picture "${name}" of formImages is left out: ${messageOf(error)}.`);
    }
  }
  return pictures;
}

/** They take the place of all that the card had. */
export function keepPictures(formId: string, pictures: Pictures): void {
  if (pictures.size === 0 || !/^\d+$/.test(formId)) return;
  const [folder, wanted] = [folderOf(formId), [...pictures.keys()].map(fileNameOf)];
  mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of pictures) {
    // The renderer may read it at any moment.
    writeFileSync(join(folder, 'next'), bytes);
    renameSync(join(folder, 'next'), join(folder, fileNameOf(name)));
  }
  for (const file of readdirSync(folder))
    if (!wanted.includes(file)) rmSync(join(folder, file), { force: true });
}

export const pictureOf = (formId: string, name: string): string | undefined =>
  pictureInFile(`memory://${name}`, join(folderOf(formId), fileNameOf(name)));
