import { mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { imageSize } from 'image-size';
import {
  asyncMethod,
  descriptors,
  Listeners,
  OPEN_FLAGS,
  OpenFile,
  withLackingMembers,
  type AsyncMethod,
} from '../../runtime/index.js';
import type { PixelMap } from '../image/pixel-map.js';
import type { Size } from '../image/raster.js';
import {
  entryAt,
  freePathFor,
  idOf,
  MEDIA_KINDS,
  mediaError,
  MediaType,
  requireAccess,
  type Entry,
  type Place,
} from './shelf.js';

const { O_WRONLY, O_RDWR, O_TRUNC, O_APPEND } = OPEN_FLAGS;
const THUMBNAIL: Size = { width: 256, height: 256 };

export const changes = new Listeners<Record<string, undefined>>();

export const announce = ({ mediaType }: Entry): void =>
  changes.emit(`${MEDIA_KINDS[mediaType]}Change`, undefined);

export const folderOf = (relativePath: unknown): string => posix.join(String(relativePath), '/');

/** Gives the path on this machine, whose folder is then there. */
export function makeRoomAt(place: Place): string {
  requireAccess('WRITE');
  const path = freePathFor(place);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  return path;
}

function flagsOf(mode: unknown): number {
  const letters = String(mode).toLowerCase();
  if (!/^(r|r?w[ta]?)$/.test(letters))
    throw mediaError(401, `"${letters}" is no mode to open a file in. Use r, w or rw.`);
  if (letters === 'r') return 0;
  return (
    (letters.startsWith('r') ? O_RDWR : O_WRONLY) |
    (letters.endsWith('t') ? O_TRUNC : 0) |
    (letters.endsWith('a') ? O_APPEND : 0)
  );
}

type Measures = Size & { duration: number };

/** A file that is still being written has no size yet, and neither has one that is damaged. */
async function measure({ path, mediaType }: Entry): Promise<Measures> {
  const none = { width: 0, height: 0, duration: 0 };
  try {
    if (mediaType === MediaType.FILE) return none;
    const bytes = readFileSync(path);
    if (mediaType === MediaType.IMAGE) {
      const { width, height } = imageSize(bytes);
      return { ...none, width, height };
    }
    return { ...none, duration: (await (await import('../media-formats/probe.js')).probe(bytes)).durationMs };
  } catch {
    return none;
  }
}

/** By path. Measuring reads a whole file, and every query needs the measures of all. */
const measured = new Map<string, { stamp: string; measures: Promise<Measures> }>();

function measuresOf(entry: Entry): Promise<Measures> {
  const { size, mtimeMs } = statSync(entry.path);
  const [stamp, known] = [`${size} ${mtimeMs}`, measured.get(entry.path)];
  const measures = known?.stamp === stamp ? known.measures : measure(entry);
  measured.set(entry.path, { stamp, measures });
  return measures;
}

type Facts = Omit<Entry, 'path'> &
  Record<'title' | 'albumUri' | 'albumName', string> &
  Record<'size' | 'dateAdded' | 'dateModified' | 'dateTaken' | 'parent' | 'albumId', number>;

export interface FileAsset extends Facts, Size {
  artist: string;
  audioAlbum: string;
  orientation: number;
  duration: number;
  isDirectory: AsyncMethod<[], boolean>;
  open: AsyncMethod<[mode: string], number>;
  close: AsyncMethod<[fd: number], void>;
  commitModify: AsyncMethod<[], void>;
  getThumbnail: AsyncMethod<[size?: Size], PixelMap>;
}

function factsOf({ id, uri, mimeType, mediaType, displayName, relativePath, path }: Entry): Facts {
  const { size, birthtimeMs, mtimeMs } = statSync(path);
  const albumId = idOf(relativePath);
  const dateAdded = Math.floor((birthtimeMs || mtimeMs) / 1000);
  return {
    ...{ id, uri, mimeType, mediaType, displayName, relativePath, size, dateAdded, albumId },
    title: posix.parse(displayName).name,
    parent: albumId,
    dateModified: Math.floor(mtimeMs / 1000),
    dateTaken: dateAdded,
    albumUri: `datashare:///media/album/${albumId}`,
    albumName: posix.basename(relativePath),
  };
}

export async function assetOf(found: Entry): Promise<FileAsset> {
  let entry = found;
  const members = {
    isDirectory: asyncMethod(() => false),
    open: asyncMethod((mode: string) => {
      const flags = flagsOf(mode);
      requireAccess(flags === 0 ? 'READ' : 'WRITE');
      const file = new OpenFile(entry.path, flags);
      if (flags !== 0) file.onClosed(() => announce(entry));
      return descriptors.describe(file);
    }),
    close: asyncMethod((fd: number) => descriptors.close(fd)),
    /** A new title renames the file, unless it has a new name too. */
    commitModify: asyncMethod((): void => {
      const titled = facts.title + posix.extname(entry.displayName);
      const displayName = facts.displayName === entry.displayName ? titled : facts.displayName;
      const place = { relativePath: folderOf(facts.relativePath), displayName };
      if (displayName === entry.displayName && place.relativePath === entry.relativePath) return;
      const path = makeRoomAt(place);
      renameSync(entry.path, path);
      entry = entryAt(place, path);
      Object.assign(facts, factsOf(entry));
      announce(entry);
    }),
    getThumbnail: asyncMethod(async (desiredSize: Size = THUMBNAIL): Promise<PixelMap> => {
      const { createImageSource } = await import('../image/image-source.js');
      const source =
        entry.mediaType === MediaType.IMAGE &&
        createImageSource(new Uint8Array(readFileSync(entry.path)).buffer);
      if (!source)
        throw mediaError(801, `${entry.displayName} has no thumbnail: softbus makes them only of pictures.`);
      return source.createPixelMap({ desiredSize });
    }),
  };
  const facts = {
    ...factsOf(entry),
    artist: '',
    audioAlbum: '',
    orientation: 0,
    ...(await measuresOf(entry)),
  };
  return withLackingMembers(
    'FileAsset',
    Object.assign(facts, members),
    new Set(['favorite', 'isFavorite', 'trash', 'isTrash']),
  );
}
