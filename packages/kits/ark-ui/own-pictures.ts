// Pictures among an app's own files. Reached through `loadKitFile`, as few pages have any.
import { readFileSync, statSync } from 'node:fs';
import { messageOf } from '../../protocol/index.js';
import { APP_FOLDER, realPathOf, warn } from '../../runtime/index.js';
import { ownPath } from '../core-file/uris.js';
import { entryOf, isMediaUri } from '../media-library/shelf.js';

/** Such a picture travels to the console inside its node. */
export const MOST_BYTES = 2 * 1024 * 1024;
const MOST_REMEMBERED = 32;

const [urls, complaints] = [new Map<string, string>(), new Set<string>()];

function pathOf(source: string): string {
  if (isMediaUri(source)) return entryOf(source).path;
  const named = source
    .replace('internal://app/', `${APP_FOLDER}/files/`)
    .replace('internal://cache/', `${APP_FOLDER}/cache/`)
    .replace('file://data/', 'file:///data/');
  return realPathOf(ownPath(named));
}

function urlOf(path: string): string {
  const { size, mtimeMs = 0 } = statSync(path, { throwIfNoEntry: false }) ?? {};
  if (size === undefined) throw new Error('there is no such file');
  if (size > MOST_BYTES) throw new Error("softbus draws an app's own files only up to 2 MiB");
  const key = `${size} ${mtimeMs} ${path}`;
  const known = urls.get(key);
  if (known !== undefined) return known;
  const bytes = readFileSync(path);
  // A browser tells the other formats apart by their content.
  const type = /^\s*</.test(bytes.toString('utf8', 0, 64)) ? 'svg+xml' : 'png';
  const [url, [oldest = '']] = [`data:image/${type};base64,${bytes.toString('base64')}`, urls.keys()];
  if (urls.size >= MOST_REMEMBERED) urls.delete(oldest);
  urls.set(key, url);
  return url;
}

/** As a data URL. Undefined, with a warning, if it cannot be drawn. */
export function pictureInFile(source: string, hostPath?: string): string | undefined {
  try {
    return urlOf(hostPath ?? pathOf(source));
  } catch (error) {
    const complaint = `${source.slice(0, 200)} is not drawn: ${messageOf(error)}.`;
    if (!complaints.has(complaint)) warn(complaint);
    complaints.add(complaint);
    return undefined;
  }
}
