// Finds what an import by package name means: a library's folder, its archive, or a package in oh_modules.
import { basename, join, sep } from 'node:path';
import { existsSync, realpathSync, statSync } from '../cache/observed-disk.js';
import { ARCHIVE, unpack } from './archives.js';
import { listedModulesOf } from './build-profile.js';
import { installedPackage } from './oh-modules.js';
import { packageFileIn, parameterIn, pathIn, specsIn } from './package-file.js';
import { findFolder, findSource, savedPath, upwardsFrom } from './paths.js';

export interface Library {
  /** As it is imported. */
  name: string;
  /** A real path. Absent when it has a `problem`. */
  folder?: string;
  /** Its source lies with the project's, and is not a package that was built. */
  isLocal: boolean;
  /** Why it cannot be compiled, and the remedy. */
  problem?: string;
}

/** From an unpacked archive to the folder that names it, where its own dependencies are found. */
const namers = new Map<string, string>();

const isProject = (folder: string): boolean => existsSync(join(folder, 'AppScope'));

/** The folders whose package files and oh_modules serve code in this one, nearest first. */
function foldersAround(start: string): string[] {
  const folders: string[] = [];
  for (let next: string | undefined = start; next !== undefined && !folders.includes(next);) {
    const from: string = next;
    next = undefined;
    for (const folder of upwardsFrom(from)) {
      folders.push(folder);
      next = namers.get(folder);
      if (next !== undefined) break;
    }
  }
  return folders;
}

interface Request {
  spec?: string;
  /** What a path in it is relative to. */
  base: string;
  isOverride?: boolean;
}

/** The project's override, then what each package file around asks for. */
function requestsFor(name: string, around: string[]): Request[] {
  const end = around.findIndex(isProject);
  const files = around.map((base) => ({ base, file: packageFileIn(base) }));
  const overriding = files.slice(0, end < 0 ? undefined : end + 1).findLast(({ file }) => file?.overrides);
  const all: Request[] = [
    ...(overriding
      ? [{ base: overriding.base, spec: overriding.file?.overrides?.[name], isOverride: true }]
      : []),
    ...files.map(({ base, file }) => ({ base, spec: specsIn(file)[name] })),
  ];
  return all.flatMap((request): Request | [] => {
    if (typeof request.spec !== 'string') return [];
    const project = files.find(({ file }) => file?.parameterFile)?.base;
    if (!request.spec.startsWith('@param:') || project === undefined) return request;
    return { ...request, spec: parameterIn(project, request.spec), base: project };
  });
}

/** The folder or archive that a request names, if it is there. */
function placeOf({ spec = '', base }: Request, around: string[]): string | undefined {
  if (spec.startsWith('@module:')) {
    const listed = around.flatMap(listedModulesOf).find(({ name }) => `@module:${name}` === spec);
    return listed && realpathSync(listed.folder);
  }
  const path = pathIn(spec);
  const found = path && findFolder(savedPath(base, path));
  // A path that leaves an archive was meant for the project that built it.
  if (!found || (namers.has(base) && !found.startsWith(base + sep))) return undefined;
  return realpathSync(found);
}

function entryOf(folder: string): string | undefined {
  const main = packageFileIn(folder)?.main ?? '';
  // A release build turns Index.ets into Index.js, and may leave `main` as it was.
  return [main, main.replace(/\.e?ts$/, ''), 'index']
    .filter((path) => path !== '' && !/\.d(\.e?ts)?$/.test(path))
    .map((path) => findSource(savedPath(folder, path)))
    .find(Boolean);
}

function builtLibrary(name: string, folder: string, isShared = false): Library {
  const isBytecode =
    packageFileIn(folder)?.metadata?.byteCodeHar === true ||
    ((isShared || existsSync(join(folder, 'ets', 'modules.abc'))) && !entryOf(folder));
  if (!isBytecode) return { name, folder, isLocal: false };
  const [kind, remedy] = isShared
    ? ['a built HSP', 'Depend on its module folder']
    : ['a bytecode HAR', 'Depend on its module folder, build it with "byteCodeHar": false'];
  const problem = `${name} is ${kind}, which holds no source for softbus to compile. ${remedy}, or pass --stand-in ${name}=FILE.`;
  return { name, isLocal: false, problem };
}

function findLibrary(name: string, folder: string): Library | undefined {
  const around = foldersAround(folder);
  const requests = requestsFor(name, around);
  let broken: Library | undefined;
  for (const request of requests) {
    const place = placeOf(request, around);
    if (place === undefined) {
      // A version is looked for in oh_modules, before what a folder further out asks for.
      const installed = installedPackage(name, around, request);
      if (installed) return builtLibrary(name, installed);
    } else if (statSync(place).isDirectory()) {
      const isPacked = around.some((each) => namers.has(each)) || place.split(sep).includes('oh_modules');
      return { name, folder: place, isLocal: !isPacked };
    } else if (ARCHIVE.test(place)) {
      const { folder: unpacked, problem } = unpack(place);
      if (unpacked === undefined) {
        broken ??= { name, isLocal: false, problem: `${place}, which is ${name}, ${problem}.` };
        continue;
      }
      if (!namers.has(unpacked)) namers.set(unpacked, request.base);
      return builtLibrary(name, unpacked, /\.tgz$/i.test(place));
    }
  }
  const installed = installedPackage(name, around, {});
  return installed ? builtLibrary(name, installed) : broken;
}

/** The version or range that the nearest package file asks for. */
export function namedVersionOf(name: string, folder: string): string | undefined {
  for (const above of upwardsFrom(folder)) {
    const version = specsIn(packageFileIn(above))[name];
    if (typeof version === 'string') return version;
    if (isProject(above)) break;
  }
  return undefined;
}

/** Every library that these folders use, directly or through one for which `goesOn` holds. */
export function librariesOf(folders: string[], goesOn: (folder: string) => boolean = () => true): Library[] {
  const [users, found] = [new Set(folders), new Map<string, Library>()];
  for (const user of users) {
    const file = packageFileIn(user);
    const needed = { ...file?.dynamicDependencies, ...file?.dependencies };
    for (const name of Object.keys(specsIn(file))) {
      const library = findLibrary(name, user);
      // A package that is only for development, such as Hypium, adds nothing to the app.
      if (!library || (!library.isLocal && !Object.hasOwn(needed, name))) continue;
      if (library.folder !== undefined && folders.includes(library.folder)) continue;
      found.set(library.folder ?? name, library);
      if (library.folder !== undefined && goesOn(library.folder)) users.add(library.folder);
    }
  }
  return [...found.values()];
}

/** The folders of those whose source lies with the project's. */
export const localLibrariesOf = (folders: string[]): string[] =>
  librariesOf(folders).flatMap(({ folder, isLocal }) => (isLocal && folder) || []);

/** The nearest folder with a package file or a module's manifest. */
export const packageAround = (folder: string): string | undefined =>
  [...upwardsFrom(folder)].find((above) =>
    ['oh-package.json5', 'src/main/module.json5', 'src/main/module.json'].some((path) =>
      existsSync(join(above, path)),
    ),
  );

/** Undefined leaves it to esbuild, which looks in node_modules. */
export function resolveLibrary(specifier: string, importerFolder: string): string | undefined {
  const [, name = '', subpath] = /^((?:@[^/]+\/)?[^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  const fileIn = (folder: string): string | undefined =>
    subpath === undefined
      ? entryOf(folder)
      : [subpath, `src/main/ets/${subpath}`].map((path) => findSource(savedPath(folder, path))).find(Boolean);
  // A module may name its own files from a folder above them, as in "entry/src/…" or "ets/…".
  for (const folder of upwardsFrom(importerFolder)) {
    const own = subpath && basename(folder) === name && findSource(savedPath(folder, subpath));
    if (own) return own;
    if (packageFileIn(folder)) break;
  }
  const library = findLibrary(name, importerFolder);
  if (library) return library.folder && fileIn(library.folder);
  const self = [...upwardsFrom(importerFolder)].find(
    (folder) => (subpath && basename(folder) === name) || packageFileIn(folder)?.name === name,
  );
  return self && fileIn(self);
}
