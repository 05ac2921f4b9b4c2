// Unpacks a library's .har or .tgz, outside the project. Its entries are data: only plain files are written.
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type * as Tar from 'tar';
import { messageOf, renamePatientlySync } from '../../protocol/index.js';
import { readsUnobserved } from '../cache/observed-disk.js';

export const ARCHIVE = /\.(har|tgz|tar|tar\.gz)$/i;

const MAX_BYTES = 1024 ** 3;
const MAX_FILES = 100_000;
/** Lists what was unpacked, since the system may clean old files out of its temporary folder one by one. */
const CONTENTS = '.contents';
/** Native code is most of many archives, and is never run. */
const UNUSED = /\.(so|a|hsp)$/;

export type Unpacked = { folder: string; problem?: undefined } | { folder?: undefined; problem: string };

const known = new Map<string, Unpacked>();

const hashOf = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 12);

class UnsafeFolder extends Error {}

/** What is in it gets compiled into apps, so it must be this user's alone. */
function cacheFolder(): string {
  const uid = process.getuid?.();
  const folder = join(
    realpathSync.native(tmpdir()),
    `softbus-libraries${uid === undefined ? '' : `-${uid}`}`,
  );
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || (uid !== undefined && (stats.uid !== uid || (stats.mode & 0o022) !== 0)))
    throw new UnsafeFolder(`${folder} is not this user's alone. Remove it, or set TMPDIR`);
  return folder;
}

function extract(file: string, into: string): void {
  const tar = createRequire(import.meta.url)('tar') as typeof Tar;
  let [bytes, files] = [0, 0];
  const isTooLarge = (): boolean => bytes > MAX_BYTES || files > MAX_FILES;
  tar.extract({
    file,
    cwd: into,
    sync: true,
    strict: true,
    preserveOwner: false,
    filter(path, entry) {
      const isFile = 'type' in entry && /^(Old|Contiguous)?File$/.test(entry.type);
      if (!isFile || UNUSED.test(path) || /^[\\/]|^\w:|(^|[\\/])\.\.([\\/]|$)/.test(path)) return false;
      [bytes, files] = [bytes + entry.size, files + 1];
      entry.mode = 0o600;
      return !isTooLarge();
    },
  });
  if (isTooLarge()) throw new Error(`it holds over 1 GiB, or over ${MAX_FILES} files`);
}

function isWhole(folder: string): boolean {
  const list = join(folder, CONTENTS);
  return (
    existsSync(list) &&
    readFileSync(list, 'utf8')
      .split('\0')
      .every((path) => existsSync(join(folder, path)))
  );
}

/** One folder for each archive, which holds its latest content. */
function unpackedCopyOf(file: string): string {
  const shelf = join(cacheFolder(), `${basename(file).slice(0, 40)}-${hashOf(file)}`);
  const folder = join(shelf, hashOf(readFileSync(file)));
  if (isWhole(folder)) return folder;
  const draft = mkdtempSync(`${shelf}-`);
  try {
    extract(file, draft);
    const paths = readdirSync(draft, { recursive: true, encoding: 'utf8' });
    writeFileSync(join(draft, CONTENTS), paths.join('\0'));
    // Another build may have been quicker.
    if (isWhole(folder)) return folder;
    rmSync(shelf, { recursive: true, force: true });
    mkdirSync(shelf, { recursive: true });
    renamePatientlySync(draft, folder);
  } catch (error) {
    if (!isWhole(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** A package lies in one folder of its archive, or at the top. An HSP's .tgz wraps a .har. */
function packageIn(file: string, mayWrap: boolean): string {
  const top = unpackedCopyOf(file);
  const entries = readdirSync(top).map((name) => join(top, name));
  const folder = [top, ...entries].find((each) =>
    ['oh-package.json5', 'package.json'].some((name) => existsSync(join(each, name))),
  );
  if (folder) return folder;
  const wrapped = entries.find((each) => each.endsWith('.har'));
  if (wrapped && mayWrap) return packageIn(wrapped, false);
  throw new Error('it holds no oh-package.json5');
}

export function unpack(file: string): Unpacked {
  readsUnobserved();
  const { mtimeMs, size } = statSync(file);
  const key = `${mtimeMs} ${size} ${file}`;
  let unpacked = known.get(key);
  if (unpacked?.folder && existsSync(unpacked.folder)) return unpacked;
  try {
    unpacked = { folder: packageIn(file, true) };
  } catch (error) {
    // That is no fault of the archive, so it is not remembered either.
    if (error instanceof UnsafeFolder) return { problem: `cannot be unpacked: ${error.message}` };
    unpacked = { problem: `cannot be unpacked: ${messageOf(error)}. Build or download it again` };
  }
  known.set(key, unpacked);
  return unpacked;
}
