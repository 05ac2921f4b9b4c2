// The media library is a folder of the device's, with no index, so that a user can put files there too.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { lookup } from 'mrmime';
import { appName, storedName } from '../../protocol/index.js';
import { host, platformErrors } from '../../runtime/index.js';
import { requirePermission } from '../ability/permissions/permissions.js';

export enum MediaType {
  FILE = 0,
  IMAGE = 1,
  VIDEO = 2,
  AUDIO = 3,
}

/** In the order of `DirectoryType`. */
export const PUBLIC_FOLDERS = ['Camera/', 'Videos/', 'Pictures/', 'Audios/', 'Documents/', 'Download/'];
export const MEDIA_KINDS = ['file', 'image', 'video', 'audio'] as const;
const MEDIA_URI = /^data(?:share|ability):\/\/\/media\/\w+\/(\d+)/;
/** Common media that mrmime's table lacks. */
const MORE_TYPES: Partial<Record<string, string>> = {
  '.avi': 'video/x-msvideo',
  '.flac': 'audio/flac',
  '.flv': 'video/x-flv',
  '.ico': 'image/x-icon',
  '.m4v': 'video/mp4',
  '.mkv': 'video/x-matroska',
};

export const mediaError = platformErrors({ 13900002: 'No such file or directory', 13900015: 'File exists' });

export interface Place {
  /** From a public folder on, with a slash at its end. */
  relativePath: string;
  displayName: string;
}

export interface Entry extends Place {
  id: number;
  uri: string;
  mimeType: string;
  mediaType: MediaType;
  /** On this machine. */
  path: string;
}

export const requireAccess = (kind: 'READ' | 'WRITE'): void =>
  requirePermission(`ohos.permission.${kind}_MEDIA`, 'The media library');

/** Of a file or a folder, by its path in the library. */
export const idOf = (path: string): number => createHash('sha256').update(path).digest().readUInt32LE() >>> 1;

export function entryAt(place: Place, path: string): Entry {
  const ending = posix.extname(place.displayName).toLowerCase();
  const mimeType = MORE_TYPES[ending] ?? lookup(place.displayName) ?? 'application/octet-stream';
  const mediaType =
    [MediaType.IMAGE, MediaType.VIDEO, MediaType.AUDIO].find((type) =>
      mimeType.startsWith(`${MEDIA_KINDS[type]}/`),
    ) ?? MediaType.FILE;
  const id = idOf(place.relativePath + place.displayName);
  return {
    ...place,
    id,
    mimeType,
    mediaType,
    path,
    uri: `datashare:///media/${MEDIA_KINDS[mediaType]}/${id}`,
  };
}

function entriesIn(relativePath: string, folder: string): Entry[] {
  return (existsSync(folder) ? readdirSync(folder).sort() : []).flatMap((stored) => {
    const [displayName, path] = [appName(stored), join(folder, stored)];
    if (displayName === undefined || displayName.startsWith('.')) return [];
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return entriesIn(`${relativePath}${displayName}/`, path);
    return stats ? [entryAt({ relativePath, displayName }, path)] : [];
  });
}

export const allEntries = (): Entry[] =>
  PUBLIC_FOLDERS.flatMap((name) => entriesIn(name, join(host().launch.mediaFolder, name)));

export const isMediaUri = (text: string): boolean => MEDIA_URI.test(text);

export const idIn = (uri: string): number => Number(MEDIA_URI.exec(uri)?.[1]);

export function entryOf(uri: string): Entry {
  const entry = allEntries().find(({ id }) => id === idIn(uri));
  if (!entry) throw mediaError(13900002, `The media library has no ${uri}. Use a uri from getFileAssets.`);
  return entry;
}

/** Where a new file goes. Throws unless the place is in a public folder, and free. */
export function freePathFor({ relativePath, displayName }: Place): string {
  const [top, ...names] = [...relativePath.split('/').filter(Boolean), displayName];
  const isName = (name: unknown): boolean => typeof name === 'string' && /^[^./\\\0][^/\\\0]*$/.test(name);
  if (!PUBLIC_FOLDERS.includes(`${top}/`) || !names.every(isName))
    throw mediaError(
      401,
      `"${relativePath}" and "${displayName}" are no place in the media library. Start from getPublicDirectory, and use names that have no slash and do not start with a dot.`,
    );
  const wanted = posix.join(top, ...names);
  const path = join(host().launch.mediaFolder, top, ...names.map((name) => storedName(name, false)));
  // A disk that ignores case finds the user's own Photo.png at photo.png, and a rename would replace it.
  if (existsSync(path) || allEntries().some((entry) => entry.relativePath + entry.displayName === wanted))
    throw mediaError(13900015, `The media library has ${wanted} already. Choose another name.`);
  return path;
}
