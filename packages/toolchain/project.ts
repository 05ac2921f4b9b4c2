import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { failure } from '../protocol/index.js';
import { readSavedJson } from './saved-file.js';

export interface Project {
  /** Paths in messages and stack traces are relative to this. */
  root: string;
  /** Each has a src/main/config.json. */
  modules: string[];
}

const buildProfileSchema = z.object({ modules: z.array(z.object({ srcPath: z.string() })).optional() });

export const configFileOf = (module: string): string => join(module, 'src', 'main', 'config.json');
const isFaModule = (folder: string): boolean => existsSync(configFileOf(folder));
const isStageModule = (folder: string): boolean => existsSync(join(folder, 'src', 'main', 'module.json5'));

/** Finds the modules of a DevEco Studio project folder, or takes a module folder by itself. */
export function openProject(path: string): Project {
  if (!existsSync(path)) throw failure('no-project', path, 'does not exist');
  if (!statSync(path).isDirectory()) throw failure('no-project', path, 'is not a folder');
  const root = realpathSync(path);
  const candidates = isFaModule(root) || isStageModule(root) ? [root] : moduleFoldersOf(root);
  const modules = candidates.filter(isFaModule);
  if (modules.length > 0) return { root, modules };
  throw candidates.some(isStageModule)
    ? failure('stage-project', path)
    : failure('no-project', path, 'holds no module');
}

function moduleFoldersOf(root: string): string[] {
  const profile = join(root, 'build-profile.json5');
  const listed = existsSync(profile) ? readSavedJson(profile, buildProfileSchema).modules : undefined;
  // Projects from before hvigor list their modules only in Gradle files.
  if (!listed) return readdirSync(root).map((name) => join(root, name));
  return listed.map(({ srcPath }) => {
    const folder = resolve(root, srcPath);
    if (!existsSync(folder))
      throw failure('bad-file', profile, `the module folder "${srcPath}" does not exist`);
    return folder;
  });
}
