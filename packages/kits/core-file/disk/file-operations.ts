// What is done to names and attributes. Paths are the app's, and errors are the system's.
import { randomInt } from 'node:crypto';
import * as fs from 'node:fs';
import { posix } from 'node:path';
import { attributesOf, dropAttributes, keepAttributes, moveAttributes } from './attributes.js';
import { announce } from './events.js';
import { followMove, noteCreation, withFile } from './open-files.js';
import {
  find,
  isAboveRoots,
  isDistributed,
  isRoot,
  isWithin,
  locate,
  lookUp,
  READ,
  requireAccess,
  type Place,
} from './places.js';
import { appName, LABEL_ATTRIBUTE } from '../../../protocol/index.js';
import {
  moveAnchored,
  moveOver,
  noteChange,
  OPEN_FLAGS,
  OpenFile,
  removeFile,
  removeFolder,
  requireChangeable,
  requireRoomFor,
  requireSizeAllowed,
  rescueFile,
  systemError,
} from '../../../runtime/index.js';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const TEMPLATE = 'XXXXXX';

let moves = 0;

export function mkdir(given: string, mode?: number): void {
  if (isAboveRoots(given)) throw systemError('EEXIST');
  const { path, real, stats } = locate(given, 'itself');
  if (stats) throw systemError('EEXIST');
  requireChangeable(path);
  requireRoomFor(real);
  fs.mkdirSync(real, 0o700);
  noteChange(real);
  noteCreation(path, 'folder', mode);
}

/** With its parents, where they are missing. */
export function ensureFolder(given: string): void {
  const { path, stats } = locate(given);
  if (stats?.isDirectory()) return;
  if (!isRoot(path)) ensureFolder(posix.dirname(path));
  mkdir(path);
}

/** Fills in the six Xs that a template ends with. */
export function unusedName(template: string): string {
  if (!template.endsWith(TEMPLATE)) throw systemError('EINVAL');
  const letters = Array.from(TEMPLATE, () => LETTERS.charAt(randomInt(LETTERS.length)));
  const path = template.slice(0, -TEMPLATE.length) + letters.join('');
  return locate(path, 'itself').stats ? unusedName(template) : path;
}

export function mkdtemp(template: string): string {
  const path = unusedName(template);
  mkdir(path, 0o700);
  return path;
}

const namesIn = (real: string): string[] =>
  fs
    .readdirSync(real)
    .flatMap((stored) => appName(stored) ?? [])
    .sort();

export function list(path: string): string[] {
  const folder = find(path);
  if (!folder.stats.isDirectory()) throw systemError('ENOTDIR');
  requireAccess(folder, READ);
  return namesIn(folder.real);
}

/** The real path of something that is about to lose its name. */
function leaving({ path, real }: Place): string {
  requireChangeable(path);
  if (isRoot(path)) throw systemError('EBUSY');
  OpenFile.anchorUnder(real);
  return real;
}

export function rename(source: string, target: string): void {
  const [from, to] = [find(source, 'itself'), locate(target, 'itself')];
  if (from.path === to.path) return;
  if (isWithin(to.path, from.path)) throw systemError('EINVAL');
  requireSizeAllowed(to.real, Number(from.stats.size));
  if (!to.stats && !isDistributed(from.path)) requireRoomFor(to.real);
  moveAnchored(leaving(from), leaving(to), moveOver);
  moveAttributes(from.path, to.path);
  followMove(to.path);
  followMove(from.path, to.path);
  announce('movedFrom', from.path, ++moves);
  announce('movedTo', to.path, moves);
}

function noteRemoval(path: string): void {
  dropAttributes(path);
  followMove(path);
  announce('removed', path);
}

export function unlink(path: string): void {
  const file = find(path, 'itself');
  if (file.stats.isDirectory()) throw systemError('EISDIR');
  if (!rescueFile(leaving(file))) removeFile(file.real);
  noteRemoval(file.path);
}

/** With all that it holds, as on the platform. */
export function rmdir(path: string): void {
  const folder = find(path, 'itself');
  if (!folder.stats.isDirectory()) throw systemError('ENOTDIR');
  for (const name of namesIn(folder.real)) remove(`${folder.path}/${name}`);
  removeFolder(leaving(folder));
  noteRemoval(folder.path);
}

export const remove = (path: string): void =>
  (find(path, 'itself').stats.isDirectory() ? rmdir : unlink)(path);

export function symlink(target: string, given: string): void {
  if (target === '') throw systemError('ENOENT');
  const { path } = locate(given, 'itself');
  if (isDistributed(path)) throw systemError('EPERM');
  withFile(path, OPEN_FLAGS.O_CREAT | OPEN_FLAGS.O_EXCL, () => keepAttributes(path, { target, mode: 0o777 }));
}

export function chmod(given: string, mode: number): void {
  const { path } = find(given);
  if (!isDistributed(path)) keepAttributes(path, { mode: mode & 0o7777 });
  announce('attributes', path);
}

export function setModified(given: string, milliseconds: number): void {
  const { path, real, stats } = find(given);
  requireChangeable(path);
  fs.utimesSync(real, stats.atime, milliseconds / 1000);
  noteChange(real);
  announce('attributes', path);
}

export function extendedAttribute(given: string, key: string): string | undefined {
  const file = lookUp(given);
  const extended = (file && attributesOf(file.path).extended) ?? {};
  return Object.hasOwn(extended, key) ? extended[key] : undefined;
}

export function setExtendedAttribute(given: string, key: string, value: string): void {
  const { path, real } = find(given);
  if (!key.startsWith('user.') || Buffer.byteLength(key) > 255) throw systemError('ENOTSUP');
  keepAttributes(path, { extended: { ...attributesOf(path).extended, [key]: value } });
  if (key === LABEL_ATTRIBUTE) noteChange(real);
  announce('attributes', path);
}
