// What is done to a file's content. Paths and descriptors are the app's, and errors are the system's.
import * as fs from 'node:fs';
import { dropAttributes, keepAttributes } from './attributes.js';
import { fdIn } from '../calls.js';
import { announce } from './events.js';
import type { Span } from '../extents.js';
import {
  DEFAULT_MODES,
  isDistributed,
  isWithin,
  locate,
  READ,
  requireAccess,
  targetOf,
  WRITE,
} from './places.js';
import {
  descriptors,
  noteChange,
  OPEN_FLAGS,
  OpenFile,
  readablePathOf,
  realPathOf,
  requireChangeable,
  systemError,
} from '../../../runtime/index.js';

const { O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_DIRECTORY } = OPEN_FLAGS;
const O_NOFOLLOW = 0o400000;
const CHUNK_BYTES = 1 << 20;

export enum WhenceType {
  SEEK_SET = 0,
  SEEK_CUR = 1,
  SEEK_END = 2,
}

/** Where the files that this thread has open are now. */
const paths = new Map<OpenFile, string>();

export const fileOf = (fd: unknown): OpenFile => descriptors.fileOf(fdIn(fd));

export const pathOfOpen = (file: OpenFile): string | undefined => paths.get(file);

/** Lets other devices have what was written, under the name that the file has now. */
export function publish(file: OpenFile): void {
  const path = paths.get(file);
  if (path === undefined) file.noteChange();
  else noteChange(readablePathOf(path));
}

/** Without `to`, what was at `from` is gone. */
export function followMove(from: string, to?: string): void {
  for (const [file, path] of paths) {
    if (!isWithin(path, from)) continue;
    const next = to && to + path.slice(from.length);
    if (next === undefined) paths.delete(file);
    else paths.set(file, next);
    file.movedTo(next && realPathOf(next));
  }
}

export const allowsReading = (flags: number): boolean => (flags & O_WRONLY) === 0;
export const allowsWriting = (flags: number): boolean => (flags & (O_WRONLY | O_RDWR)) !== 0;

/** Starts the attributes of something new. As on a device, the distributed folder takes no notice of modes. */
export function noteCreation(
  path: string,
  kind: keyof typeof DEFAULT_MODES,
  mode = DEFAULT_MODES[kind],
): void {
  dropAttributes(path);
  if (mode !== DEFAULT_MODES[kind] && !isDistributed(path)) keepAttributes(path, { mode: mode & 0o7777 });
  announce('created', path);
}

/** Makes the kernel's checks itself, since each system answers in its own way. */
export function openFile(given: string, flags = 0, mode?: number): OpenFile {
  const mustBeNew = (flags & O_CREAT) !== 0 && (flags & O_EXCL) !== 0;
  const place = locate(given, flags & O_NOFOLLOW || mustBeNew ? 'itself' : undefined);
  const { path, real, stats } = place;
  const changes = allowsWriting(flags) || (flags & O_TRUNC) !== 0;
  if (stats ? changes : flags & O_CREAT) requireChangeable(path);
  if (stats) {
    if (mustBeNew) throw systemError('EEXIST');
    if (flags & O_DIRECTORY && !stats.isDirectory()) throw systemError('ENOTDIR');
    if (flags & O_NOFOLLOW && targetOf(place) !== undefined) throw systemError('ELOOP');
    if (stats.isDirectory() && (changes || flags & O_CREAT)) throw systemError('EISDIR');
    requireAccess({ path, real, stats }, (allowsReading(flags) ? READ : 0) | (changes ? WRITE : 0));
    if (flags & O_TRUNC) fs.truncateSync(real);
  } else if (flags & O_DIRECTORY) throw systemError(flags & O_CREAT ? 'EINVAL' : 'ENOENT');

  const file = new OpenFile(real, flags & ~(O_TRUNC | O_DIRECTORY));
  try {
    if (!stats) noteCreation(path, 'file', mode);
  } catch (error) {
    file.release();
    throw error;
  }
  paths.set(file, path);
  file.onClosed(() => {
    if (changes) publish(file);
    announce(allowsWriting(flags) ? 'closedAfterWriting' : 'closed', paths.get(file));
    paths.delete(file);
  });
  announce('opened', path);
  if (stats && flags & O_TRUNC) announce('modified', path);
  return file;
}

export const open = (path: string, flags?: number, mode?: number): number =>
  descriptors.describe(openFile(path, flags, mode));

/** A path is opened with `flags` for the while. */
export function withFile<Value>(file: string | number, flags: number, use: (file: OpenFile) => Value): Value {
  const opened = typeof file === 'string' ? openFile(file, flags) : descriptors.fileOf(file).retain();
  try {
    return use(opened);
  } finally {
    opened.release();
  }
}

export const statsOf = (file: OpenFile): fs.BigIntStats => fs.fstatSync(file.hostFd, { bigint: true });
export const sizeOf = (file: OpenFile): number => Number(statsOf(file).size);

export function read(file: OpenFile, { bytes, position }: Span): number {
  if (!allowsReading(file.flags)) throw systemError('EBADF');
  const count = file.read(bytes, position);
  if (count > 0) announce('read', paths.get(file));
  return count;
}

export function write(file: OpenFile, { bytes, position }: Span): number {
  if (!allowsWriting(file.flags)) throw systemError('EBADF');
  const count = file.write(bytes, position);
  if (count > 0) announce('modified', paths.get(file));
  return count;
}

export function writeAll(file: OpenFile, { bytes, position }: Span): number {
  for (let done = 0; done < bytes.length;)
    done += write(file, {
      bytes: bytes.subarray(done),
      position: position === undefined ? undefined : position + done,
    });
  return bytes.length;
}

export function seek(file: OpenFile, offset: number, whence: number = WhenceType.SEEK_SET): number {
  const position = offset + ([0, file.state, sizeOf(file)][whence] ?? NaN);
  if (!(position >= 0)) throw systemError('EINVAL');
  return (file.state = position);
}

export function resize(file: OpenFile, length: number): void {
  if (!allowsWriting(file.flags)) throw systemError('EINVAL');
  file.requireSizeAllowed(length);
  const path = paths.get(file);
  // Windows lets a file that was opened for appending only grow.
  if (process.platform === 'win32' && file.flags & OPEN_FLAGS.O_APPEND && path !== undefined)
    fs.truncateSync(realPathOf(path), length);
  else fs.ftruncateSync(file.hostFd, length);
  publish(file);
  announce('modified', path);
}

export const truncate = (file: string | number, length = 0): void =>
  withFile(file, O_WRONLY, (opened) => resize(opened, length));

/** Windows refuses for a file that is open only for reading. */
export function fsync(file: OpenFile): void {
  if (allowsWriting(file.flags) || process.platform !== 'win32') fs.fsyncSync(file.hostFd);
  publish(file);
}

/** What a file holds from `start` to `end`, or to where it ends now. */
export function* chunksOf(file: OpenFile, start = 0, end = Infinity): Generator<Buffer> {
  const stats = statsOf(file);
  if (stats.isDirectory()) throw systemError('EISDIR');
  const limit = Math.min(end, Number(stats.size));
  for (let position = start; position < limit;) {
    const bytes = Buffer.alloc(Math.min(CHUNK_BYTES, limit - position));
    const count = read(file, { bytes, position });
    if (count === 0) return;
    position += count;
    yield bytes.subarray(0, count);
  }
}

export const load = (path: string, start = 0, length = Infinity): Buffer =>
  withFile(path, 0, (file) => Buffer.concat([...chunksOf(file, start, start + length)]));

/** Replaces what `to` holds, and yields the size of each piece as it is copied. */
export function* copying(from: string | number, to: string | number): Generator<number> {
  const held: OpenFile[] = [];
  const hold = (file: string | number, flags: number): OpenFile => {
    const opened = withFile(file, flags, (each) => each.retain());
    held.push(opened);
    return opened;
  };
  try {
    const source = hold(from, 0);
    if (statsOf(source).isDirectory()) throw systemError('EISDIR');
    if (!allowsReading(source.flags)) throw systemError('EBADF');
    const target = hold(to, O_WRONLY | O_CREAT);
    if (identityOf(source) === identityOf(target)) throw systemError('EINVAL');
    resize(target, 0);
    seek(target, 0);
    for (const bytes of chunksOf(source)) yield writeAll(target, { bytes });
  } finally {
    for (const file of held) file.release();
  }
}

export const copyFile = (from: string | number, to: string | number): void => void [...copying(from, to)];

/** The same for every opening of one file. */
export function identityOf(file: OpenFile): string {
  const { dev, ino } = statsOf(file);
  return `${dev}:${ino}`;
}
