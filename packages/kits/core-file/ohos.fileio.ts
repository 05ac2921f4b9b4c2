// @module @ohos.fileio
// @works All of it. See [Files](data/files.md)

import {
  BadArgument,
  callsOf,
  count,
  fdIn,
  integer,
  later,
  optionalCount,
  pathIn,
  pathOrFdIn,
  text,
} from './calls.js';
import { EVENTS } from './disk/events.js';
import { toRead, toWrite, type Extent } from './extents.js';
import * as files from './disk/file-operations.js';
import { hashFile } from './disk/hashing.js';
import * as content from './disk/open-files.js';
import { find, lookUp, requireAccess } from './disk/places.js';
import { readText as readTextAt } from './disk/reading-text.js';
import {
  commonFields,
  describe,
  typeTests,
  type CommonFields,
  type Description,
  type TypeTests,
} from './disk/stat.js';
import { Stdio, type StreamOf } from './disk/stdio.js';
import { watch } from './disk/watching.js';
import { descriptors, OPEN_FLAGS, systemError, warn, type AsyncMethod } from '../../runtime/index.js';

export interface Options {
  /** Where in the buffer. */
  offset?: number;
  length?: number;
  /** Where in the file. */
  position?: number;
  encoding?: string;
}

export interface ReadOut {
  bytesRead: number;
  offset: number;
  buffer: ArrayBuffer;
}

export interface Dir {
  /** Undefined after the last. */
  readSync(): Dirent;
  closeSync(): void;
  read: AsyncMethod<[], Dirent>;
  close: AsyncMethod<[], void>;
}

export type Stat = CommonFields & TypeTests & { ino: number; mode: number; rdev: number };
export type Stream = StreamOf<Options, ReadOut>;
export type Dirent = TypeTests & { readonly name: string };
export type Watcher = ReturnType<typeof createWatcher>;

const call = callsOf('fileio');
const { fileOf } = content;

const extentOf = (options?: Options): Extent => ({
  start: options?.offset,
  length: options?.length,
  position: options?.position,
  encoding: options?.encoding,
});

const readOut = (bytesRead: number, buffer: ArrayBuffer, options?: Options): ReadOut => ({
  bytesRead,
  offset: options?.offset ?? 0,
  buffer,
});

const statOf = (description: Description): Stat => ({
  ...commonFields(description),
  ...typeTests(call, description.type),
  ino: Number(description.stats.ino),
  mode: description.mode,
  rdev: Number(description.stats.rdev),
});

function streamOf(stdio: Stdio): Stream {
  const open = (words: string): Stdio => {
    if (stdio.isClosed) throw new BadArgument(words, 'A stream was used after it was closed.');
    return stdio;
  };
  const readSync = call(1, (buffer: ArrayBuffer, options?: Options) =>
    open('Stream may have been closed').read(toRead(buffer, extentOf(options))),
  );
  const writeSync = call(1, (data: ArrayBuffer | string, options?: Options) =>
    open('Stream may has been closed').write(toWrite(data, extentOf(options))),
  );
  const flushSync = call(0, () => open('Stream may has been closed').flush());
  const closeSync = call(0, () => open('Stream may have been closed yet').close());
  return {
    readSync,
    writeSync,
    flushSync,
    closeSync,
    read: later((...args: Parameters<typeof readSync>) => readOut(readSync(...args), ...args)),
    write: later(writeSync),
    flush: later(flushSync),
    close: later(closeSync),
  };
}

function dirAt(path: string): Dir {
  let entries: Dirent[] | undefined = files
    .list(path)
    .map((name) => ({ name, ...typeTests(call, describe(`${path}/${name}`, 'itself').type) }))
    .reverse();
  const remaining = (): Dirent[] => {
    if (!entries) throw new BadArgument('Dir has been closed yet', 'A Dir was used after it was closed.');
    return entries;
  };
  const readSync = call(0, () => remaining().pop() as Dirent);
  const closeSync = call(0, () => {
    remaining();
    entries = undefined;
  });
  return { readSync, closeSync, read: later(readSync), close: later(closeSync) };
}

/** An app may not give a file away, so all that succeeds is to leave the owner as it is. */
function chownOf(file: string | number, uid: unknown, gid: unknown, last?: 'itself'): void {
  const ids = [integer(uid, 'owner'), integer(gid, 'group')];
  const { uid: own } = commonFields(describe(file, last));
  if (ids.some((id) => id !== -1 && id !== own)) throw systemError('EPERM');
}

const openAt = call(1, (path: string, flags?: number, mode?: number) =>
  content.open(pathIn(path), optionalCount(flags, 'flags'), optionalCount(mode, 'mode')),
);

export function openSync(...args: [path: string, flags?: number, mode?: number]): number {
  const fd = openAt(...args);
  if (args.length === 2 && (args[1] ?? 0) & OPEN_FLAGS.O_CREAT)
    warn('fileio.openSync creates a file without a mode here, but not on a device. Pass one, such as 0o660.');
  return fd;
}

export const closeSync = call(1, (fd: number) => descriptors.close(fdIn(fd)));
export const readSync = call(2, (fd: number, buffer: ArrayBuffer, options?: Options) => {
  const span = toRead(buffer, extentOf(options));
  return content.read(fileOf(fd), span);
});
export const writeSync = call(2, (fd: number, data: ArrayBuffer | string, options?: Options) => {
  const span = toWrite(data, extentOf(options));
  return content.write(fileOf(fd), span);
});
/** A device lets a third argument pass. */
export const readTextSync = call(1, (path: string, options?: Options, _ignored?: never) =>
  readTextAt(pathIn(path), extentOf(options)),
);
export const truncateSync = call(1, (path: string, length?: number) =>
  content.truncate(pathIn(path), optionalCount(length, 'len')),
);
export const ftruncateSync = call(1, (fd: number, length?: number) =>
  content.truncate(fdIn(fd), optionalCount(length, 'len')),
);
export const fsyncSync = call(1, (fd: number) => content.fsync(fileOf(fd)));
export const fdatasyncSync = fsyncSync;
export const copyFileSync = call(2, (from: string | number, to: string | number, mode?: number) => {
  optionalCount(mode, 'mode', 0);
  content.copyFile(pathOrFdIn(from), pathOrFdIn(to));
});
export const createStreamSync = call(2, (path: string, mode: string) =>
  streamOf(Stdio.open(pathIn(path), text(mode, 'mode'))),
);
export const fdopenStreamSync = call(2, (fd: number, mode: string) =>
  streamOf(
    new Stdio(
      count(fd, 'fd', Infinity, 'Arg fd is required to be type integer'),
      text(mode, 'mode', 'Arg mode is required to be type string'),
    ),
  ),
);

export const accessSync = call(1, (path: string, mode?: number) => {
  const wanted = optionalCount(mode, 'mode') ?? 0;
  if (wanted > 7) throw systemError('EINVAL');
  requireAccess(find(pathIn(path)), wanted);
});
export const statSync = call(1, (path: string) => statOf(describe(pathIn(path))));
export const lstatSync = call(1, (path: string) => statOf(describe(pathIn(path), 'itself')));
export const fstatSync = call(1, (fd: number) => statOf(describe(fdIn(fd))));
export const chmodSync = call(2, (path: string, mode: number) =>
  files.chmod(pathIn(path), integer(mode, 'mode')),
);
export const fchmodSync = call(2, (fd: number, mode: number) => {
  const [bits, path] = [integer(mode, 'mode'), content.pathOfOpen(fileOf(fd))];
  if (path === undefined) throw systemError('EPERM');
  files.chmod(path, bits);
});
export const chownSync = call(3, (path: string, uid: number, gid: number) => chownOf(pathIn(path), uid, gid));
export const fchownSync = call(3, (fd: number, uid: number, gid: number) => chownOf(fdIn(fd), uid, gid));
export const lchownSync = call(3, (path: string, uid: number, gid: number) =>
  chownOf(pathIn(path), uid, gid, 'itself'),
);

export const mkdirSync = call(1, (path: string, mode?: number) =>
  files.mkdir(pathIn(path), optionalCount(mode, 'mode')),
);
export const mkdtempSync = call(1, (prefix: string) => files.mkdtemp(pathIn(prefix)));
export const opendirSync = call(1, (path: string) => dirAt(pathIn(path)));
export const renameSync = call(2, (from: string, to: string) =>
  files.rename(text(from, 'src'), text(to, 'dest')),
);
export const symlinkSync = call(2, (target: string, path: string) =>
  files.symlink(text(target, 'src'), text(path, 'dest')),
);
export const rmdirSync = call(1, (path: string) => files.rmdir(pathIn(path)));
export const unlinkSync = call(1, (path: string) => files.unlink(pathIn(path)));

const [RENAME, CHANGE] = [1, 2];
const UNREPORTED = EVENTS.read | EVENTS.opened | EVENTS.closed | EVENTS.closedAfterWriting;

/** As on a device, the callback gets the event alone, and a path with nothing at it is no error. */
export const createWatcher = call(3, (path: string, events: number, callback: (event: number) => void) => {
  const wanted = integer(events, 'event');
  if (typeof callback !== 'function')
    throw new BadArgument('Invalid callback', 'A watcher needs a function.');
  const stop =
    lookUp(text(path, 'filename')) &&
    watch(path, (event) => {
      const kind = event & (EVENTS.modified | EVENTS.attributes) ? CHANGE : RENAME;
      if (wanted & kind && !(event & UNREPORTED)) callback(kind);
    });
  if (!stop) warn(`There is nothing at ${path}, so its watcher will report nothing. Create the file first.`);
  const stopSync = call(0, () => stop?.());
  return { stopSync, stop: later(stopSync) };
});

export const read = later((...args: Parameters<typeof readSync>) =>
  readOut(readSync(...args), args[1], args[2]),
);
export const hash = later(call(2, (path: string, algorithm: string) => hashFile(pathIn(path), algorithm)));
export const open = later(openAt);
export const access = later(accessSync);
export const chmod = later(chmodSync);
export const chown = later(chownSync);
export const close = later(closeSync);
export const copyFile = later(copyFileSync);
export const createStream = later(createStreamSync);
export const fchmod = later(fchmodSync);
export const fchown = later(fchownSync);
export const fdatasync = later(fdatasyncSync);
export const fdopenStream = later(fdopenStreamSync);
export const fstat = later(fstatSync);
export const fsync = later(fsyncSync);
export const ftruncate = later(ftruncateSync);
export const lchown = later(lchownSync);
export const lstat = later(lstatSync);
export const mkdir = later(mkdirSync);
export const mkdtemp = later(mkdtempSync);
export const opendir = later(opendirSync);
export const readText = later<[path: string, options?: Options], string>(readTextSync);
export const rename = later(renameSync);
export const rmdir = later(rmdirSync);
export const stat = later(statSync);
export const symlink = later(symlinkSync);
export const truncate = later(truncateSync);
export const unlink = later(unlinkSync);
export const write = later(writeSync);
