import { basename, join } from 'node:path';
import * as z from 'zod';
import { failure, SoftbusError } from '../../protocol/index.js';
import { existsSync, readdirSync, realpathSync, statSync } from '../cache/observed-disk.js';
import { readFaManifest } from './fa-manifest.js';
import type { SourceModule } from './source-module.js';
import { findFile, findFolder, savedPath, upwardsFrom } from './paths.js';
import { readSavedJson } from './saved-file.js';
import { readStageManifest } from './stage-manifest.js';

export interface Project {
  /** Paths in messages and stack traces are relative to this. */
  root: string;
  modules: string[];
  /** About the module folders that are left out. */
  warnings: string[];
}

const buildProfileSchema = z.object({ modules: z.array(z.object({ srcPath: z.string() })).optional() });

/** `sourceSet` is `main` or `ohosTest`. */
const manifestIn = (folder: string, sourceSet: string): string | undefined =>
  findFile(
    ['module.json5', 'module.json', 'config.json'].map((name) => join(folder, 'src', sourceSet, name)),
  );

const isModule = (folder: string): boolean => manifestIn(folder, 'main') !== undefined;

/** Undefined when the module has no such source set. */
export function readModule(folder: string, sourceSet: 'main' | 'ohosTest'): SourceModule | undefined {
  const file = manifestIn(folder, sourceSet);
  if (file === undefined) return undefined;
  return basename(file).toLowerCase() === 'config.json' ? readFaManifest(file) : readStageManifest(file);
}

/** Reads no manifest, so a project that is broken has one too. */
export function projectRoot(path: string): string {
  if (!existsSync(path)) throw failure('no-project', path, 'does not exist');
  if (!statSync(path).isDirectory()) throw failure('no-project', path, 'is not a folder');
  return realpathSync(path);
}

/** Finds the modules of a DevEco Studio project folder, or takes a module folder by itself. */
export function openProject(path: string): Project {
  const root = projectRoot(path);
  const problems: SoftbusError[] = [];
  const readable = (isModule(root) ? [root] : moduleFoldersOf(root, problems)).flatMap((folder) => {
    try {
      return { folder, module: readModule(folder, 'main') };
    } catch (error) {
      if (!(error instanceof SoftbusError)) throw error;
      problems.push(error);
      return [];
    }
  });
  if (problems[0] && readable.every(({ module }) => module?.isLibrary)) throw problems[0];
  if (readable.length === 0) throw failure('no-project', path, 'holds no module');
  return {
    root,
    modules: readable.map(({ folder }) => folder),
    warnings: problems.map(({ message }) => `A module is left out. ${message}`),
  };
}

/** The project that a module folder lies in, whose libraries and AppScope it may use. */
export function enclosingProject(root: string): string {
  const isProject = (folder: string): boolean =>
    !isModule(folder) && ['AppScope', 'build-profile.json5'].some((name) => existsSync(join(folder, name)));
  return (isModule(root) ? [...upwardsFrom(root)].slice(1, 4).find(isProject) : undefined) ?? root;
}

function moduleFoldersOf(root: string, problems: SoftbusError[]): string[] {
  const profile = join(root, 'build-profile.json5');
  const listed = existsSync(profile) ? readSavedJson(profile, buildProfileSchema).modules : undefined;
  // Projects from before hvigor list their modules only in Gradle files.
  if (!listed)
    return readdirSync(root)
      .map((name) => join(root, name))
      .filter(isModule);
  return listed.flatMap(({ srcPath }) => {
    const folder = findFolder(savedPath(root, srcPath));
    if (folder && isModule(folder)) return folder;
    const problem = folder ? 'has no manifest in src/main' : 'does not exist';
    problems.push(failure('bad-file', profile, `the module folder "${srcPath}" ${problem}`));
    return [];
  });
}
