// What oh-package.json5, or the package.json before it, says.
import { join } from 'node:path';
import * as z from 'zod';
import { isObject } from '../../protocol/index.js';
import { existsSync } from '../cache/observed-disk.js';
import { findFile, savedPath } from './paths.js';
import { readSavedJson } from './saved-file.js';

const text = z.string().optional().catch(undefined);
const specs = z.record(z.string(), text).optional().catch(undefined);
const packageSchema = z.object({
  name: text,
  version: text,
  main: text,
  types: text,
  parameterFile: text,
  metadata: z.object({ byteCodeHar: z.boolean().optional() }).optional().catch(undefined),
  dependencies: specs,
  devDependencies: specs,
  dynamicDependencies: specs,
  overrides: specs,
});

export type PackageFile = z.infer<typeof packageSchema>;

export function packageFileIn(folder: string): PackageFile | undefined {
  const file = ['oh-package.json5', 'package.json']
    .map((name) => join(folder, name))
    .find((each) => existsSync(each));
  return file === undefined ? undefined : readSavedJson(file, packageSchema);
}

/** From each name to the version, range or path that is asked for. */
export const specsIn = (file: PackageFile | undefined): Record<string, string | undefined> => ({
  ...file?.devDependencies,
  ...file?.dynamicDependencies,
  ...file?.dependencies,
});

/** The path in a `file:` dependency. */
export const pathIn = (spec: string): string | undefined =>
  /^(?:file:(?:\/\/)?|(?=\.{1,2}[\\/]))(.+)$/.exec(spec)?.[1];

/** What `@param:a.b` stands for in the project's parameter file. A key may have dots of its own. */
export function parameterIn(project: string, spec: string): string | undefined {
  const named = packageFileIn(project)?.parameterFile;
  const file = named && findFile([savedPath(project, named)]);
  const find = (value: unknown, path: string): unknown => {
    if (!isObject(value)) return undefined;
    const head = Object.keys(value).find((key) => path.startsWith(`${key}.`));
    return value[path] ?? (head && find(value[head], path.slice(head.length + 1)));
  };
  const found = file && find(readSavedJson(file, z.unknown()), spec.replace(/^@param:/, ''));
  return typeof found === 'string' && found !== '' ? found : undefined;
}
