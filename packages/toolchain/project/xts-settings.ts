// The Test.json of an XTS suite, and the helper apps that it names.
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { existsSync, readdirSync, readFileSync } from '../cache/observed-disk.js';
import { upwardsFrom } from './paths.js';
import { readSavedJson } from './saved-file.js';

const LEVELS_ABOVE_MODULE = 2;
/** How far the search for helpers goes: up from the suite, down from there, and in all. */
const [LEVELS_UP, LEVELS_DOWN, MAX_FOLDERS] = [3, 5, 20_000];
const NO_PROJECTS = /^(\..*|src|build|signature|AppScope|(node|oh)_modules)$/;

const settingsSchema = z.object({
  driver: z
    .object({
      type: z.string().optional(),
      package: z.string().optional(),
      'testcase-timeout': z.coerce.number().positive().optional(),
      'bundle-name': z.string().optional(),
      runner: z.string().optional(),
    })
    .default({}),
  kits: z
    .array(z.object({ type: z.string().optional(), 'test-file-name': z.unknown().optional() }))
    .default([]),
});

export interface XtsSettings {
  file: string;
  timeoutMs?: number;
  runner?: string;
  /** The HAPs to install, without their ending. The suite's own is among them. */
  haps: string[];
}

/** The nearest in or above a module. One outside the project must name its bundle. */
export function findXtsSettings(root: string, module: string, bundle: string): XtsSettings | undefined {
  for (const folder of [...upwardsFrom(module)].slice(0, LEVELS_ABOVE_MODULE + 1)) {
    const file = join(folder, 'Test.json');
    if (!existsSync(file)) continue;
    if (!folder.startsWith(root) && !readFileSync(file, 'utf8').includes(JSON.stringify(bundle))) continue;
    const { driver, kits } = readSavedJson(file, settingsSchema);
    const haps = kits
      .filter(({ type }) => type === 'AppInstallKit')
      .flatMap((kit) => kit['test-file-name'])
      .flatMap((name) => (typeof name === 'string' ? name.replace(/\.hap$/, '') : []));
    return { file, timeoutMs: driver['testcase-timeout'], runner: driver.runner, haps };
  }
  return undefined;
}

/** The app that a project's own Test.json has opened. XTS's JSUnitTest driver does that, and its JSUnitServer does not. */
export function bundleOpenedByXts(project: string): string | undefined {
  const file = join(project, 'Test.json');
  const driver = existsSync(file) ? readSavedJson(file, settingsSchema).driver : undefined;
  return driver?.type === 'JSUnitTest' ? driver.package : undefined;
}

function hapsBuiltIn(folder: string): string[] {
  const file = join(folder, 'BUILD.gn');
  const rules = existsSync(file) ? readFileSync(file, 'utf8') : '';
  return [...rules.matchAll(/^\s*hap_name\s*=\s*"([^"]+)"/gm)].map(([, name = '']) => name);
}

function subfoldersOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !NO_PROJECTS.test(entry.name))
      .map(({ name }) => join(folder, name));
  } catch {
    // A folder nearby that cannot be read is not ours to complain of.
    return [];
  }
}

/** Nearest first. */
function* foldersAround(start: string): Generator<string> {
  const seen = new Set<string>();
  for (const top of [...upwardsFrom(start)].slice(0, LEVELS_UP + 1)) {
    let level = [top];
    for (let depth = 0; depth <= LEVELS_DOWN && seen.size < MAX_FOLDERS; depth++) {
      level = level.filter((folder) => !seen.has(folder)).slice(0, MAX_FOLDERS - seen.size);
      for (const folder of level) seen.add(folder);
      yield* level;
      level = level.flatMap(subfoldersOf);
    }
  }
}

/** A HAP's project is the folder whose BUILD.gn has its name. */
export function findHelpers({ file, haps }: XtsSettings): { projects: string[]; missing: string[] } {
  const suite = dirname(file);
  const own = hapsBuiltIn(suite);
  const wanted = new Set(haps.filter((name) => !own.includes(name)));
  // Without a BUILD.gn, a lone name is the suite's own.
  if (own.length === 0 && wanted.size === 1) wanted.clear();
  const projects: string[] = [];
  for (const folder of foldersAround(suite)) {
    if (wanted.size === 0) break;
    if (hapsBuiltIn(folder).filter((name) => wanted.delete(name)).length > 0) projects.push(folder);
  }
  return { projects, missing: [...wanted] };
}
