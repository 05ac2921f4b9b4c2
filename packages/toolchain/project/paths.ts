import { basename, dirname, join, resolve } from 'node:path';
import { existsSync, readdirSync, statSync } from '../cache/observed-disk.js';

const SOURCE_ENDINGS = ['', '.ets', '.ts', '.js', '.json', '/index.ets', '/index.ts', '/index.js'];

/** A folder and those above it, nearest first. */
export function* upwardsFrom(folder: string): Generator<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* upwardsFrom(dirname(folder));
}

/** Projects are often written on Windows, so a path's case may not match its file's. */
function asOnDisk(path: string): string | undefined {
  if (existsSync(path)) return path;
  const parent = dirname(path) === path ? undefined : asOnDisk(dirname(path));
  if (!parent || !statSync(parent).isDirectory()) return undefined;
  const name = readdirSync(parent).find((each) => each.toLowerCase() === basename(path).toLowerCase());
  return name && join(parent, name);
}

/** A path that a manifest or an import gives, which may use backslashes. */
export const savedPath = (folder: string, path: string): string =>
  resolve(folder, path.replaceAll('\\', '/'));

export const findFolder = (path: string): string | undefined => asOnDisk(path);

/** The first of these that is a file. An exact match of any beats one that differs in case. */
export function findFile(candidates: string[]): string | undefined {
  const isFile = (path: string | undefined): boolean =>
    path !== undefined && existsSync(path) && statSync(path).isFile();
  return candidates.find(isFile) ?? candidates.map(asOnDisk).find(isFile);
}

/** The file that an import means, given with or without its ending. */
export const findSource = (path: string): string | undefined =>
  findFile(SOURCE_ENDINGS.map((ending) => path + ending));

/** A module's code and markup, without its packages and its tests on a device. */
export function sourcesOf(module: string): string[] {
  const walk = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (!entry.isDirectory())
        return /(?<!\.d)\.(ets|ts|js|hml)$/.test(entry.name) && !entry.name.startsWith('hvigorfile.')
          ? [join(folder, entry.name)]
          : [];
      return /^(\.|(node|oh)_modules$|resources$|build$|ohosTest$|cpp$)/.test(entry.name)
        ? []
        : walk(join(folder, entry.name));
    });
  return walk(module).sort();
}
