// What build-profile.json5 gives a build of the default product and target, in debug mode.
import { join } from 'node:path';
import * as z from 'zod';
import { existsSync, statSync } from '../cache/observed-disk.js';
import { packageFileIn } from './package-file.js';
import { findFolder, findSource, savedPath, sourcesOf } from './paths.js';
import { readSavedJson } from './saved-file.js';

export type BuildConstants = Record<string, string | number | boolean>;

const strings = z.array(z.string()).catch([]);
const optionSchema = z
  .object({
    name: z.unknown().optional(),
    arkOptions: z
      .object({
        buildProfileFields: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).catch({}),
        runtimeOnly: z.object({ packages: strings, sources: strings }).catch({ packages: [], sources: [] }),
      })
      .optional(),
  })
  .catch({});
const named = { name: z.unknown().optional() };
const withOption = z.array(z.object({ ...named, buildOption: optionSchema })).catch([]);

const profileSchema = z.object({
  app: z.object({ products: withOption, buildModeSet: withOption }).optional().catch(undefined),
  modules: z.array(z.object({ name: z.string().catch(''), srcPath: z.string() })).catch([]),
  buildOption: optionSchema,
  buildOptionSet: z.array(optionSchema).catch([]),
  targets: z
    .array(z.object({ ...named, config: z.object({ buildOption: optionSchema }).optional() }))
    .catch([]),
});

function profileIn(folder: string): z.infer<typeof profileSchema> | undefined {
  const file = join(folder, 'build-profile.json5');
  return existsSync(file) ? readSavedJson(file, profileSchema) : undefined;
}

/** Of a project or a module. A later one wins. */
function arkOptionsIn(folder: string): NonNullable<z.infer<typeof optionSchema>['arkOptions']>[] {
  const profile = profileIn(folder);
  const usual = <Item extends { name?: unknown }>(items: Item[] = []): Item | undefined =>
    items.find(({ name }) => name === 'default') ?? items[0];
  return [
    usual(profile?.app?.products)?.buildOption,
    profile?.app?.buildModeSet.find(({ name }) => name === 'debug')?.buildOption,
    profile?.buildOption,
    profile?.buildOptionSet.find(({ name }) => name === 'debug'),
    usual(profile?.targets)?.config?.buildOption,
  ].flatMap((option) => option?.arkOptions ?? []);
}

export const listedModulesOf = (project: string): { name: string; folder: string }[] =>
  (profileIn(project)?.modules ?? []).flatMap(({ name, srcPath }) => {
    const folder = findFolder(savedPath(project, srcPath));
    return folder ? { name, folder } : [];
  });

/** What a module's `BuildProfile` has besides the app's own constants. */
export function buildConstantsOf(project: string, module: string): BuildConstants {
  const version = packageFileIn(module)?.version;
  const fields = [project, module]
    .flatMap(arkOptionsIn)
    .flatMap((each) => Object.entries(each.buildProfileFields));
  return { ...(version !== undefined && { HAR_VERSION: version }), ...Object.fromEntries(fields) };
}

/** What `import(variable)` may name: packages, and the files that exist of those listed. */
export function runtimeOnlyOf(folder: string): { packages: string[]; files: string[] } {
  const lists = arkOptionsIn(folder).map(({ runtimeOnly }) => runtimeOnly);
  const paths = lists.flatMap(({ sources }) => sources).map((path) => savedPath(folder, path));
  return {
    packages: lists.flatMap(({ packages }) => packages),
    files: paths.flatMap((path) => {
      const found = findFolder(path);
      return found && statSync(found).isDirectory() ? sourcesOf(found) : (findSource(path) ?? []);
    }),
  };
}
