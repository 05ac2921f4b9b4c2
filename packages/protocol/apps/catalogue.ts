// What softbus offers to app code. The build makes the catalogue from the headers of the modules in kits/.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { entryPoint } from '../system/entry-points.js';

export interface CataloguedModule {
  /** The bundle that holds it, and its path in there. */
  kit: string;
  path: string;
  /** Its values. With `default`, that is what a default import gives. */
  members: string[];
}

/** A whole module, or one member of it. */
export type KitMember = [module: string, member?: string];

interface StoredCatalogue {
  modules: Record<string, CataloguedModule>;
  /** From each other name to the module's first. */
  aliases: Record<string, string>;
  /** Aliases that only old guides use. They work, with a warning. */
  outdated: string[];
  kits: Record<string, Record<string, KitMember>>;
}

/** The names of all the platform's modules, also of those that softbus lacks. */
interface StoredPlatform {
  capabilities: Record<string, string[]>;
  kits: StoredCatalogue['kits'];
}

const tables: Record<string, unknown> = {};

/** One of the tables that the build writes. */
export const builtTable = (name: string): unknown =>
  (tables[name] ??= JSON.parse(readFileSync(join(dirname(entryPoint('catalogue')), `${name}.json`), 'utf8')));

const read = (): StoredCatalogue => builtTable('catalogue') as StoredCatalogue;
const platform = (): StoredPlatform => builtTable('platform') as StoredPlatform;

const own = <Value>(table: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

export const catalogue = {
  firstNameOf: (name: string): string => own(read().aliases, name) ?? name,
  isOutdated: (name: string): boolean => read().outdated.includes(name),
  /** Undefined when softbus lacks it. */
  module: (name: string): CataloguedModule | undefined => own(read().modules, catalogue.firstNameOf(name)),
  kit: (name: string): Record<string, KitMember> | undefined => own(read().kits, name),
  hasCapability: (name: string): boolean => (builtTable('capabilities') as string[]).includes(name),
  /** A kit as the platform has it. */
  platformKit: (name: string): Record<string, KitMember> | undefined => own(platform().kits, name),
  /** Every system capability that a module declares. Undefined for a name that is not OpenHarmony's. */
  capabilitiesOf: (module: string): string[] | undefined => own(platform().capabilities, module),
};
