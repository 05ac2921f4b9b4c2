// Finds the files that an app may start as workers.
import { basename, dirname, join, sep } from 'node:path';
import * as z from 'zod';
import { existsSync, readdirSync, realpathSync } from '../../cache/observed-disk.js';
import { librariesOf, packageAround } from '../../project/libraries.js';
import { findFile, findSource, savedPath } from '../../project/paths.js';
import { readSavedJson } from '../../project/saved-file.js';

/** A module's folder, and its set of sources such as `main`. */
const IN_MODULE = /^(.*)[\\/]src[\\/](\w+)[\\/](?:ets|js)[\\/]/;
const CODE = /(?<!\.d)\.(ets|ts|js)$/;

const options = z
  .object({ sourceOption: z.object({ workers: z.array(z.string()) }) })
  .optional()
  .catch(undefined);
const profileSchema = z.object({
  buildOption: options,
  buildOptionSet: z.array(options).catch([]),
  targets: z.array(z.object({ config: z.object({ buildOption: options }).optional() })).catch([]),
});
const named = z.object({ name: z.string().optional().catch(undefined) });
const namesSchema = named.extend({ module: named.optional().catch(undefined) });

function read<Content>(folder: string, names: string[], schema: z.ZodType<Content>): Content | undefined {
  const file = findFile(names.map((name) => join(folder, name)));
  return file === undefined ? undefined : readSavedJson(file, schema);
}

/** The folder of sources that a file is in, such as entry/src/main. */
export function sourceSetOf(file: string): string | undefined {
  const [, module, set] = IN_MODULE.exec(file) ?? [];
  if (module && set) return join(module, 'src', set);
  // A library's index, or a local test.
  const around = packageAround(dirname(file));
  return around && join(around, 'src', 'main');
}

const moduleOf = (sourceSet: string): string => dirname(dirname(sourceSet));

function listedIn(module: string): string[] {
  const profile = read(module, ['build-profile.json5'], profileSchema);
  if (!profile) return [];
  const { buildOption, buildOptionSet, targets } = profile;
  return [buildOption, ...buildOptionSet, ...targets.map(({ config }) => config?.buildOption)]
    .flatMap((each) => each?.sourceOption.workers ?? [])
    .flatMap((path) => findSource(savedPath(module, path)) ?? []);
}

function inWorkerFolders(sourceSet: string): string[] {
  return ['ets', 'js']
    .map((language) => join(sourceSet, language))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((path) => CODE.test(path) && dirname(path).split(sep).includes('workers'))
        .map((path) => join(folder, path)),
    );
}

/** Those in a `workers` folder, and those that the build profiles of the module and its libraries list. */
export function workersOf(sourceSet: string): string[] {
  const module = moduleOf(sourceSet);
  const libraries = librariesOf([module]).flatMap(({ folder }) => folder ?? []);
  const files = [...inWorkerFolders(sourceSet), ...[module, ...libraries].flatMap(listedIn)];
  return files.map((file) => realpathSync(file));
}

/** The file that a URL written in `user` means, if that is in its own module. */
export function workerNamed(url: string, user: string): string | undefined {
  const [sourceSet, path] = [sourceSetOf(user), url.replace(CODE, '')];
  const inSet = /(?:^|\/)((?:ets|js)\/.*)/.exec(path)?.[1];
  const found = findSource(sourceSet && inSet ? savedPath(sourceSet, inSet) : savedPath(dirname(user), path));
  return found && CODE.test(found) ? realpathSync(found) : undefined;
}

/** What a URL may call the module that holds a file. */
export function moduleNamesOf(file: string): string[] {
  const sourceSet = sourceSetOf(file);
  if (!sourceSet) return [];
  const module = moduleOf(sourceSet);
  const names = [
    read(sourceSet, ['module.json5', 'module.json'], namesSchema)?.module?.name,
    read(module, ['oh-package.json5'], namesSchema)?.name,
    basename(module),
  ];
  return [...new Set(names.filter((name) => name !== undefined))];
}
