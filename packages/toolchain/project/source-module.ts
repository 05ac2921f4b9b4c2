// A module as its manifest describes it, in either model, and the fields that both manifests share.
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import {
  failure,
  IDENTIFIER_PATTERN,
  NO_TEXT,
  type AbilityManifest,
  type AppManifest,
  type ManifestText,
  type Metadata,
  type ModuleManifest,
} from '../../protocol/index.js';
import { findFile, savedPath } from './paths.js';

/** Code that softbus wrote around some of a project's files. */
export interface GeneratedSource {
  generated: string;
  folder: string;
  /** It runs as the `onCreate` of an FA ability, which it knows as `ability`, and may await at its top level. */
  mayAwait?: boolean;
  /** With `mayAwait`: given an `ability.$offer`, it only calls that with its code for other threads. */
  offersThreads?: boolean;
  /** More such code, which it imports by `partName`. */
  parts?: GeneratedSource[];
}

/** A string is a file of the project. */
export type Source = string | GeneratedSource;

/** From the URL of each page to its file, if it has one. */
export type Pages = Record<string, string | undefined>;

export const pagesIn = (folder: string, urls: string[]): Pages =>
  Object.fromEntries(
    urls.map((url) => [url, findFile([savedPath(folder, `${url.replace(/\.ets$/, '')}.ets`)])]),
  );

/** An entry of a route map. */
export interface Route {
  name: string;
  pageSourceFile: string;
  buildFunction: string;
  data: Record<string, unknown>;
  /** Absent if `pageSourceFile` leads nowhere. */
  file: string | undefined;
}

export interface HmlSettings {
  designWidth?: number;
}

export interface SourceAbility {
  manifest: AbilityManifest;
  /** Absent for a type that softbus does not run, and where the manifest has a `problem`. */
  source?: Source;
  pages?: Pages;
  /** Present if the pages are HML. */
  hml?: HmlSettings;
  /** Of its cards, by the form's name. */
  layouts?: Pages;
  /** For messages: its type as the manifest has it. */
  kind: string;
  /** It has no source because nothing would ever start it. */
  isIdle?: boolean;
}

export interface SourceModule {
  file: string;
  model: 'fa' | 'stage';
  /** A HAR or a shared module, neither of which is installed by itself. */
  isLibrary: boolean;
  /** A library's manifest need not name an app. */
  app?: Omit<AppManifest, 'permissions' | 'modules' | 'abilities'>;
  module: Omit<ModuleManifest, 'stage'>;
  packageName: string;
  permissions: string[];
  abilities: SourceAbility[];
  stage?: SourceAbility;
  /** Those of a Stage module, which belong to no one ability. */
  pages?: Pages;
  /** Its route map. One that is broken throws only here, as it costs only its routes. */
  readRoutes?: () => Route[];
  /** Folders of resources, the one that wins first. */
  resources: string[];
  testRunner?: { name: string; srcPath: string };
}

export const identifier = z
  .string()
  .regex(IDENTIFIER_PATTERN, 'expected a letter, then letters, digits, ".", "_" or "-"');
export const names = z.array(z.string()).default([]);
export const testRunner = z.object({ name: z.string(), srcPath: z.string().default('') }).optional();

/** The package builder fills in what a `$string:` stands for. */
export const text = z
  .string()
  .default('')
  .transform((written): ManifestText => ({ written, value: written, id: 0 }));

export const permissionRequests = z
  .array(
    z.object({
      name: z.string(),
      reason: text.catch(NO_TEXT),
      usedScene: z
        .object({ abilities: names, ability: names, when: z.string().default('') })
        .catch({ abilities: [], ability: [], when: '' })
        // FA spells it `ability`.
        .transform(({ abilities, ability, when }) => ({ abilities: [...abilities, ...ability], when })),
    }),
  )
  .default([]);

function isRegularExpression(pattern: string): boolean {
  try {
    new RegExp(pattern);
    return true;
  } catch {
    return false;
  }
}

const part = z.string().optional();
const uri = z.object({
  scheme: part,
  host: part,
  port: z.union([z.string(), z.number()]).transform(String).optional(),
  path: part,
  pathStartWith: part,
  pathRegex: z.string().refine(isRegularExpression, 'expected a regular expression').optional(),
  type: part,
});

/** Only queries show these, so a mistake in one stops nothing. */
export const detail = part.catch(undefined);
const metadataText = z.union([z.string(), z.number(), z.boolean()]).transform(String).catch('');
export const metadataList = z
  .array(z.object({ name: metadataText, value: metadataText, resource: metadataText, extra: metadataText }))
  .catch([])
  .transform((all): Metadata[] =>
    all.map(({ name, value, resource, extra }) => ({ name, value, resource: resource || extra })),
  );

export const abilityFields = {
  icon: detail,
  orientation: detail,
  name: z.string().min(1),
  permissions: names,
  skills: z.array(z.object({ actions: names, entities: names, uris: z.array(uri).default([]) })).default([]),
  backgroundModes: names,
  label: text,
  description: text,
};

/** An ability whose source is missing stays in the manifest, so that a start can say why it is refused. */
export const withoutSource = (manifest: AbilityManifest, problem: string): SourceAbility => ({
  manifest: { ...manifest, problem },
  kind: manifest.type,
});

/** The platform lets a declaration be repeated. Two that differ leave open which is meant. */
export function distinctAbilities(file: string, abilities: SourceAbility[]): SourceAbility[] {
  const byName = new Map<string, SourceAbility>();
  for (const ability of abilities) {
    const { name } = ability.manifest;
    const first = byName.get(name) ?? ability;
    if (!isDeepStrictEqual(first.manifest, ability.manifest))
      throw failure('bad-file', file, `module.abilities names "${name}" twice`);
    byName.set(name, first);
  }
  return [...byName.values()];
}
