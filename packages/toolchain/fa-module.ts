import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { z } from 'zod';
import { failure, IDENTIFIER_PATTERN, type AbilityManifest, type AppManifest } from '../protocol/index.js';
import { readSavedJson } from './saved-file.js';

const identifier = z
  .string()
  .regex(IDENTIFIER_PATTERN, 'expected a letter, then letters, digits, ".", "_" or "-"');

const abilitySchema = z.object({
  name: z.string().min(1),
  type: z.enum(['page', 'service', 'data', 'form']),
  launchType: z.enum(['singleton', 'standard']).default('singleton'),
  visible: z.boolean().default(false),
  formsEnabled: z.boolean().default(false),
  permissions: z.array(z.string()).default([]),
  srcLanguage: z.string().default('js'),
  srcPath: z.string().default(''),
  label: z.string().default(''),
  description: z.string().default(''),
});

const configSchema = z.object({
  app: z.object({
    bundleName: identifier,
    vendor: z.string().default(''),
    version: z.object({ code: z.number().default(0), name: z.string().default('') }).prefault({}),
  }),
  module: z.object({
    package: z.string().optional(),
    distro: z
      .object({ moduleName: identifier.default('entry'), moduleType: z.string().default('entry') })
      .prefault({}),
    testRunner: z.object({ name: z.string(), srcPath: z.string().default('') }).optional(),
    abilities: z.array(abilitySchema).default([]),
    reqPermissions: z.array(z.object({ name: z.string() })).default([]),
  }),
});

type DeclaredAbility = z.infer<typeof abilitySchema>;

export interface ModuleAbility {
  manifest: AbilityManifest;
  /** Absent for a type that softbus does not run. */
  sourceFile?: string;
}

export interface FaModule {
  file: string;
  /** A library's manifest names no app of its own. */
  isLibrary: boolean;
  moduleName: string;
  packageName: string;
  testRunner?: { name: string; srcPath: string };
  app: Omit<AppManifest, 'abilities'>;
  abilities: ModuleAbility[];
}

const SCRIPT_NAMES: Partial<Record<AbilityManifest['type'], string>> = { page: 'app', service: 'service' };

export function readFaModule(file: string): FaModule {
  const { app, module } = readSavedJson(file, configSchema);
  const abilities = module.abilities.map((declared, index): ModuleAbility => {
    const { launchType, visible, permissions, label, description } = declared;
    const field = `module.abilities[${index}]`;
    if (declared.name.startsWith('.') && module.package === undefined) {
      throw failure(
        'bad-file',
        file,
        `${field}.name "${declared.name}" starts with a dot, but module.package is missing`,
      );
    }
    const name = declared.name.startsWith('.') ? `${module.package ?? ''}${declared.name}` : declared.name;
    const type = declared.type === 'service' && declared.formsEnabled ? 'form' : declared.type;
    const scriptName = SCRIPT_NAMES[type];
    return {
      manifest: {
        name,
        moduleName: module.distro.moduleName,
        type,
        launchType,
        visible,
        permissions,
        label,
        description,
      },
      sourceFile: scriptName && findSource(file, field, declared, scriptName),
    };
  });
  const repeated = abilities.find(
    (a, index) => abilities.findIndex((b) => b.manifest.name === a.manifest.name) < index,
  );
  if (repeated) throw failure('bad-file', file, `module.abilities names "${repeated.manifest.name}" twice`);

  return {
    file,
    isLibrary: module.distro.moduleType === 'har',
    moduleName: module.distro.moduleName,
    packageName: module.package ?? app.bundleName,
    testRunner: module.testRunner,
    app: {
      bundleName: app.bundleName,
      model: 'fa',
      vendor: app.vendor,
      versionCode: app.version.code,
      versionName: app.version.name,
      permissions: module.reqPermissions.map(({ name }) => name),
    },
    abilities,
  };
}

/** The guides' manifests give neither srcLanguage nor srcPath, so the usual places are tried too. */
function findSource(configFile: string, field: string, ability: DeclaredAbility, scriptName: string): string {
  const { name, srcLanguage, srcPath } = ability;
  const main = dirname(configFile);
  const folders = srcPath === '' ? ['default', name.slice(name.lastIndexOf('.') + 1)] : [srcPath];
  const candidates = [srcLanguage, 'ets', 'js'].flatMap((language) => {
    const extensions = language === 'ets' ? ['ets', 'ts', 'js'] : ['js', 'ts', 'ets'];
    return folders.flatMap((folder) =>
      extensions.map((each) => join(main, language, folder, `${scriptName}.${each}`)),
    );
  });
  const found = candidates.find((candidate) => existsSync(candidate));
  if (found) return found;
  const expected = relative(join(main, '..', '..'), dirname(candidates[0] ?? main));
  const problem = `${field} (${name}) has no ${scriptName}.ets, .ts or .js in ${expected}; check its srcLanguage and srcPath`;
  throw failure('bad-file', configFile, problem);
}
