// @module @ohos.file.fs
// @kit CoreFileKit fileIo {TaskSignal}
// @works All of it. See [Files](data/files.md) and [Distributed files](data/distributed-files.md)

import {
  BadArgument,
  call,
  count,
  fdIn,
  flag,
  integer,
  later,
  optionalCount,
  pathIn,
  pathOrFdIn,
  requireUtf8,
  text,
} from './calls.js';
import { extentOf, toRead, toWrite, type Options } from './extents.js';
import * as files from './disk/file-operations.js';
import { File } from './objects/file.js';
import { listFile as listFileAt, type ListFileOptions } from './disk/listing.js';
import * as content from './disk/open-files.js';
import {
  ReadStream,
  WriteStream,
  type ReadStreamOptions,
  type WriteStreamOptions,
} from './objects/piped-streams.js';
import { find, locate, requireAccess } from './disk/places.js';
import { RandomAccessFile, type RandomAccessFileOptions } from './objects/random-access-file.js';
import { linesOf, readText as readTextAt } from './disk/reading-text.js';
import {
  commonFields,
  describe,
  typeTests,
  type CommonFields,
  type Description,
  type TypeTests,
} from './disk/stat.js';
import { Stdio, type StreamOf } from './disk/stdio.js';
import * as transfers from './disk/transfers.js';
import { ownPath } from './uris.js';
import { watch } from './disk/watching.js';
import { follows, systemCodeOf } from '../../protocol/index.js';
import { descriptors, host, systemError } from '../../runtime/index.js';

export { connectDfs, disconnectDfs, type DfsListeners } from '../distributed-files/dfs-connections.js';
export { AtomicFile } from './objects/atomic-file.js';
export {
  copy,
  TaskSignal,
  type CopyOptions,
  type Progress,
  type ProgressListener,
} from './objects/copy-task.js';
export type { Filter } from './disk/listing.js';
export { WhenceType } from './disk/open-files.js';
export type { ReaderIteratorResult } from './disk/reading-text.js';
export type { ConflictFiles } from './disk/transfers.js';
export { ReadStream, WriteStream };
export type { File, ListFileOptions, Options, RandomAccessFile, RandomAccessFileOptions };
export type { ReadStreamOptions, WriteStreamOptions };

export type ReadOptions = Omit<Options, 'encoding'>;
export type ReadTextOptions = Options;
export type WriteOptions = Options;
export type Stream = StreamOf<Options, number>;
export type ReaderIterator = ReturnType<typeof readLinesSync>;
export type Watcher = ReturnType<typeof createWatcher>;
export type WatchEventListener = (event: WatchEvent) => void;

export interface Stat extends CommonFields, TypeTests {
  ino: bigint;
  mode: number;
  atimeNs: bigint;
  mtimeNs: bigint;
  ctimeNs: bigint;
  location: LocationType;
}

export interface WatchEvent {
  readonly fileName: string;
  readonly event: number;
  readonly cookie: number;
}

export enum OpenMode {
  READ_ONLY = 0o0,
  WRITE_ONLY = 0o1,
  READ_WRITE = 0o2,
  CREATE = 0o100,
  TRUNC = 0o1000,
  APPEND = 0o2000,
  NONBLOCK = 0o4000,
  DIR = 0o200000,
  NOFOLLOW = 0o400000,
  SYNC = 0o4010000,
}

export enum AccessModeType {
  EXIST = 0,
  WRITE = 2,
  READ = 4,
  READ_WRITE = 6,
}

export enum AccessFlagType {
  LOCAL = 0,
}

export enum LocationType {
  LOCAL = 1,
  CLOUD = 2,
}

const MAX_ATTRIBUTE_BYTES = 4096;
const ALL_EVENTS = 0xfff;

const { fileOf } = content;

function flagsIn(mode: unknown): number {
  const flags = optionalCount(mode, 'mode') ?? 0;
  if (flags & OpenMode.WRITE_ONLY && flags & OpenMode.READ_WRITE)
    throw new BadArgument('Invalid mode', 'A mode has WRITE_ONLY or READ_WRITE, and not both.');
  return flags;
}

function statOf(description: Description): Stat {
  const { ino, atimeNs, mtimeNs, ctimeNs } = description.stats;
  const stat = {
    ...commonFields(description),
    ...typeTests(call, description.type),
    ...{ ino, atimeNs, mtimeNs, ctimeNs },
    mode: description.mode & 0o777,
    location: LocationType.LOCAL,
  };
  // Apps log a Stat with JSON.stringify, which a bigint would make throw.
  for (const name of ['ino', 'atimeNs', 'mtimeNs', 'ctimeNs'])
    Object.defineProperty(stat, name, { enumerable: false });
  return stat;
}

function streamOf(stdio: Stdio): Stream {
  const readSync = call(1, (buffer: ArrayBuffer, options?: ReadOptions) =>
    stdio.read(toRead(buffer, extentOf(options))),
  );
  const writeSync = call(1, (data: ArrayBuffer | string, options?: WriteOptions) =>
    stdio.write(toWrite(data, extentOf(options))),
  );
  const [flushSync, closeSync] = [call(0, () => stdio.flush()), call(0, () => stdio.close())];
  return {
    readSync,
    writeSync,
    flushSync,
    closeSync,
    read: later(readSync),
    write: later(writeSync),
    flush: later(flushSync),
    close: later(closeSync),
  };
}

export const openSync = call(1, (path: string, mode?: number) => {
  const flags = flagsIn(mode);
  return new File(content.open(ownPath(pathIn(path)), flags));
});
export const dup = call(1, (fd: number) => new File(descriptors.describe(fileOf(fd).retain())));
export const closeSync = call(1, (file: number | File) =>
  file instanceof File ? File.close(file) : descriptors.close(fdIn(file)),
);
export const readSync = call(2, (fd: number, buffer: ArrayBuffer, options?: ReadOptions) => {
  const span = toRead(buffer, extentOf(options));
  return content.read(fileOf(fd), span);
});
export const writeSync = call(2, (fd: number, data: ArrayBuffer | string, options?: WriteOptions) => {
  const span = toWrite(data, extentOf(options));
  return content.write(fileOf(fd), span);
});
export const lseek = call(2, (fd: number, offset: number, whence?: content.WhenceType) =>
  content.seek(fileOf(fd), integer(offset, 'offset'), optionalCount(whence, 'whence', 2)),
);
export const truncateSync = call(1, (file: string | number, length?: number) =>
  content.truncate(pathOrFdIn(file), optionalCount(length, 'length')),
);
export const fsyncSync = call(1, (fd: number) => content.fsync(descriptors.fileOf(integer(fd, 'fd'))));
export const fdatasyncSync = fsyncSync;
/** A device lets a third argument pass. */
export const readTextSync = call(1, (path: string, options?: ReadTextOptions, _ignored?: never) =>
  readTextAt(pathIn(path), extentOf(options)),
);
export const readLinesSync = call(1, (path: string, options?: Options) => {
  requireUtf8(options?.encoding);
  return { next: call(0, linesOf(pathIn(path))) };
});

export const createStreamSync = call(2, (path: string, mode: string) =>
  streamOf(Stdio.open(pathIn(path), text(mode, 'mode'))),
);
export const fdopenStreamSync = call(2, (fd: number, mode: string) =>
  streamOf(new Stdio(fdIn(fd), text(mode, 'mode'))),
);
export const createReadStream = call(
  1,
  (path: string, options?: ReadStreamOptions) => new ReadStream(path, options),
);
export const createWriteStream = call(
  1,
  (path: string, options?: WriteStreamOptions) => new WriteStream(path, options),
);
export const createRandomAccessFileSync = call(
  1,
  (file: string | File, mode?: number, options?: RandomAccessFileOptions) => {
    const bounds = { start: optionalCount(options?.start, 'start'), end: optionalCount(options?.end, 'end') };
    const opened =
      file instanceof File ? fileOf(file.fd).retain() : content.openFile(pathIn(file), flagsIn(mode));
    return new RandomAccessFile(opened, bounds);
  },
);

/** Every file that an app sees has a copy on its own device, so the flag changes nothing. */
export const accessSync = call(1, (path: string, mode?: AccessModeType, where?: AccessFlagType): boolean => {
  const wanted: number = typeof mode === 'number' ? mode : 0;
  if ((wanted & 6) !== wanted)
    throw new BadArgument('Invalid mode', 'The mode of access is an AccessModeType.');
  integer(where ?? 0, 'flag');
  try {
    requireAccess(find(pathIn(path)), wanted);
    return true;
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return false;
    throw error;
  }
});
export const statSync = call(1, (file: string | number) =>
  statOf(describe(typeof file === 'string' ? ownPath(file) : pathOrFdIn(file))),
);
export const lstatSync = call(1, (path: string) => statOf(describe(ownPath(pathIn(path)), 'itself')));
export const utimes = call(2, (path: string, mtime: number) =>
  files.setModified(pathIn(path), count(mtime, 'mtime')),
);
export const setxattrSync = call(3, (path: string, key: string, value: string) => {
  for (const part of [text(key, 'key'), text(value, 'value')])
    count(Buffer.byteLength(part), "size of an attribute's key or value", MAX_ATTRIBUTE_BYTES);
  files.setExtendedAttribute(pathIn(path), key, value);
});
/** As on a device, what is missing gives an empty string. */
export const getxattrSync = call(
  2,
  (path: string, key: string) => files.extendedAttribute(pathIn(path), text(key, 'key')) ?? '',
);

export const mkdirSync = call(1, (path: string, recursion?: boolean) => {
  if (!flag(recursion, 'recursion')) return files.mkdir(pathIn(path));
  if (locate(pathIn(path)).stats && follows(host().launch.app.manifest, 'recursiveMkdirNeedsNewFolder'))
    throw systemError('EEXIST');
  files.ensureFolder(path);
});
export const mkdtempSync = call(1, (prefix: string) => files.mkdtemp(pathIn(prefix)));
export const listFileSync = call(1, (path: string, options?: ListFileOptions) =>
  listFileAt(pathIn(path), options),
);
export const renameSync = call(2, (from: string, to: string) => files.rename(pathIn(from), pathIn(to)));
export const symlinkSync = call(2, (target: string, path: string) =>
  files.symlink(pathIn(target), pathIn(path)),
);
export const rmdirSync = call(1, (path: string) => files.rmdir(pathIn(path)));
export const unlinkSync = call(1, (path: string) => files.unlink(pathIn(path)));

export const copyFileSync = call(2, (from: string | number, to: string | number, mode?: number) => {
  optionalCount(mode, 'mode', 0);
  content.copyFile(pathOrFdIn(from), pathOrFdIn(to));
});
export const copyDirSync = call(2, (from: string, to: string, mode?: number) =>
  transfers.copyDir(pathIn(from), pathIn(to), optionalCount(mode, 'mode', 1) === 1),
);
export const moveFileSync = call(2, (from: string, to: string, mode?: number) =>
  transfers.moveFile(pathIn(from), pathIn(to), optionalCount(mode, 'mode', 1) !== 1),
);
export const moveDirSync = call(2, (from: string, to: string, mode?: number) =>
  transfers.moveDir(pathIn(from), pathIn(to), optionalCount(mode, 'mode', 3)),
);

export const createWatcher = call(3, (path: string, events: number, listener: WatchEventListener) => {
  if (count(events, 'events', ALL_EVENTS) === 0 || typeof listener !== 'function')
    throw new BadArgument('Invalid event', 'A watcher needs at least one event, and a function.');
  find(pathIn(path));
  let stop: (() => void) | undefined;
  return {
    start: call(0, () => {
      stop ??= watch(path, (event, name, cookie) => {
        if (event & events) listener({ fileName: name === '' ? path : `${path}/${name}`, event, cookie });
      });
    }),
    stop: call(0, () => {
      stop?.();
      stop = undefined;
    }),
  };
});

export const access = later(accessSync);
export const close = later(closeSync);
export const copyDir = later(copyDirSync);
export const copyFile = later(copyFileSync);
export const createRandomAccessFile = later(createRandomAccessFileSync);
export const createStream = later(createStreamSync);
export const fdatasync = later(fdatasyncSync);
export const fdopenStream = later(fdopenStreamSync);
export const fsync = later(fsyncSync);
export const getxattr = later(getxattrSync);
export const listFile = later(listFileSync);
export const lstat = later(lstatSync);
export const mkdir = later(mkdirSync);
export const mkdtemp = later(mkdtempSync);
export const moveDir = later(moveDirSync);
export const moveFile = later(moveFileSync);
export const open = later(openSync);
export const read = later(readSync);
export const readLines = later(readLinesSync);
export const readText = later<[path: string, options?: ReadTextOptions], string>(readTextSync);
export const rename = later(renameSync);
export const rmdir = later(rmdirSync);
export const setxattr = later(setxattrSync);
export const stat = later(statSync);
export const symlink = later(symlinkSync);
export const truncate = later(truncateSync);
export const unlink = later(unlinkSync);
export const write = later(writeSync);
