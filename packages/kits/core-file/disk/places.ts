// Finds what an app's path names. Links are followed here, and never by this machine, so none leads outside.
import { statSync, type BigIntStats } from 'node:fs';
import { posix } from 'node:path';
import { attributesOf } from './attributes.js';
import { systemCodeOf } from '../../../protocol/index.js';
import {
  APP_FOLDER,
  DISTRIBUTED_FOLDER,
  isSystemPath,
  readablePathOf,
  systemError,
} from '../../../runtime/index.js';

const MAX_LINKS = 40;
const MAX_NAME_BYTES = 255;
const MAX_PATH_BYTES = 4095;

export const [READ, WRITE] = [4, 2];
export const DEFAULT_MODES = { file: 0o660, folder: 0o770 };
const SYSTEM_MODES = { file: 0o644, folder: 0o755 };

export interface Place {
  /** As the app knows it, with no link on the way. */
  path: string;
  real: string;
  /** Absent when nothing is there. */
  stats?: BigIntStats;
}

export type Found = Required<Place>;

export const isWithin = (path: string, folder: string): boolean => `${path}/`.startsWith(`${folder}/`);

/** Such as /data/storage/el2/base, which a device mounts. */
export const isRoot = (path: string): boolean => path.split('/').length <= 5;

/** Such as /data: it exists on a device, but is not the app's. */
export const isAboveRoots = (path: string): boolean =>
  path.startsWith('/') && isWithin(APP_FOLDER, posix.resolve(path).replace(/\/$/, ''));

export const isDistributed = (path: string): boolean => isWithin(path, DISTRIBUTED_FOLDER);

function placeAt(path: string): Place {
  const real = readablePathOf(path);
  const isOver = (most: number) => (part: string) => Buffer.byteLength(part) > most;
  if (isOver(MAX_PATH_BYTES)(path) || path.split('/').some(isOver(MAX_NAME_BYTES)))
    throw systemError('ENAMETOOLONG');
  try {
    return { path, real, stats: statSync(real, { bigint: true, throwIfNoEntry: false }) };
  } catch (error) {
    if (systemCodeOf(error) === 'ENOTDIR') return { path, real };
    throw error;
  }
}

/** Undefined for what is no link. */
export const targetOf = ({ path, stats }: Place): string | undefined =>
  stats?.isFile() && stats.size === 0n ? attributesOf(path).target : undefined;

/** With `itself`, a link at the end of the path is not followed. */
export function locate(given: string, last?: 'itself'): Place {
  let path = posix.resolve('/', given);
  for (let links = 0; links <= MAX_LINKS; links++) {
    const place = placeAt(path);
    let nearest = place;
    while (!nearest.stats && !isRoot(nearest.path)) nearest = placeAt(posix.dirname(nearest.path));
    const target = nearest === place && last === 'itself' ? undefined : targetOf(nearest);
    if (target === undefined) {
      if (nearest.stats?.isFile() && (nearest !== place || given.endsWith('/'))) throw systemError('ENOTDIR');
      return place;
    }
    path = posix.resolve(posix.dirname(nearest.path), target, `.${path.slice(nearest.path.length)}`);
  }
  throw systemError('ELOOP');
}

export function find(path: string, last?: 'itself'): Found {
  const { stats, ...place } = locate(path, last);
  if (!stats) throw systemError('ENOENT');
  return { ...place, stats };
}

/** Undefined where a path leads nowhere, for whatever reason. */
export function lookUp(path: string): Found | undefined {
  try {
    return find(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ELOOP'].includes(systemCodeOf(error) ?? '')) return undefined;
    throw error;
  }
}

export const isFolder = (path: string): boolean => lookUp(path)?.stats.isDirectory() === true;

export function modeOf(path: string | undefined, stats: BigIntStats): number {
  const kind = stats.isDirectory() ? 'folder' : 'file';
  if (path === undefined) return DEFAULT_MODES[kind];
  return isSystemPath(path) ? SYSTEM_MODES[kind] : (attributesOf(path).mode ?? DEFAULT_MODES[kind]);
}

/** An app owns all that it can see, so the owner's bits decide. */
export function requireAccess({ path, stats }: Found, wanted: number): void {
  if (wanted !== 0 && ((modeOf(path, stats) >> 6) & wanted) !== wanted) throw systemError('EACCES');
}
