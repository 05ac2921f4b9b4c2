import { dirname, join } from 'node:path';
import * as z from 'zod';
import {
  isUiExtension,
  abilityManifest,
  failure,
  SoftbusError,
  type AbilityManifest,
} from '../../protocol/index.js';
import { apiLevel } from './api-level.js';
import { designWidthOf, windowSchema } from './design-width.js';
import { readStageForms } from './forms.js';
import { findFile, findSource, savedPath, upwardsFrom } from './paths.js';
import { readSavedJson } from './saved-file.js';
import {
  abilityFields,
  detail,
  identifier,
  metadataList,
  withoutSource,
  type Pages,
  type Route,
  names,
  pagesIn,
  permissionRequests,
  distinctAbilities,
  testRunner,
  text,
  type SourceAbility,
  type SourceModule,
} from './source-module.js';

/** The types of extension that run, all as a Service does. */
const SERVICE_TYPES = ['service', 'appService'];

/** The system starts these only for a backup or a restore, which no virtual device makes. So nothing is amiss. */
const IDLE_TYPES = ['backup'];

const FORMS_METADATA = 'ohos.extension.form';

const entryFields = { srcEntry: z.string().optional(), srcEntrance: z.string().optional() };
const sharedFields = {
  ...abilityFields,
  ...entryFields,
  metadata: metadataList,
  exported: z.boolean().optional(),
  visible: z.boolean().optional(),
};

const WINDOW_LIMITS = ['Ratio', 'Width', 'Height'].flatMap((what) => [
  `minWindow${what}`,
  `maxWindow${what}`,
]);

const windowLimitsOf = (declared: Record<string, unknown>): Record<string, number> =>
  Object.fromEntries(
    WINDOW_LIMITS.flatMap((name) => (typeof declared[name] === 'number' ? [[name, declared[name]]] : [])),
  );

const abilitySchema = z.looseObject({
  ...sharedFields,
  supportWindowMode: z.array(z.string()).optional().catch(undefined),
  launchType: z.enum(['singleton', 'standard', 'multiton', 'specified']).default('singleton'),
  continuable: z.boolean().default(false),
  continueType: z.array(z.string()).optional().catch(undefined),
  continueBundleName: z.array(z.string()).optional().catch(undefined),
  excludeFromMissions: z.boolean().optional().catch(undefined),
  unclearable: z.boolean().optional().catch(undefined),
});
const extensionSchema = z.object({
  ...sharedFields,
  type: z.string(),
  appIdentifierAllowList: z.array(z.string()).optional(),
});

const appSchema = z
  .object({
    bundleName: identifier,
    label: text,
    icon: detail,
    description: text.optional().catch(undefined),
    bundleType: detail,
    vendor: z.string().default(''),
    versionCode: z.number().default(0),
    versionName: z.string().default(''),
    minCompatibleVersionCode: z.number().optional().catch(undefined),
    targetAPIVersion: apiLevel,
    minAPIVersion: apiLevel,
  })
  .transform(({ targetAPIVersion, minAPIVersion, ...app }) => ({
    ...app,
    apiLevel: targetAPIVersion,
    compatibleApiLevel: minAPIVersion,
  }));

const moduleSchema = z.object({
  // A built module.json has both parts.
  app: appSchema.optional(),
  module: z.object({
    ...entryFields,
    name: identifier,
    type: z.enum(['entry', 'feature', 'har', 'shared']).default('entry'),
    description: text.optional().catch(undefined),
    icon: detail,
    metadata: metadataList,
    mainElement: z.string().default(''),
    pages: z.string().default(''),
    routerMap: z.string().optional(),
    deviceTypes: names,
    abilities: z.array(abilitySchema).default([]),
    extensionAbilities: z.array(extensionSchema).default([]),
    requestPermissions: permissionRequests,
    querySchemes: names.catch([]),
    installationFree: z.boolean().optional().catch(undefined),
    testRunner,
  }),
});

type Entry = Partial<Record<keyof typeof entryFields, string>>;

export function readStageManifest(file: string): SourceModule {
  const { app: ownApp, module } = readSavedJson(file, moduleSchema);
  const isLibrary = module.type === 'har' || module.type === 'shared';
  const appFile = findFile(
    [...upwardsFrom(dirname(file))].flatMap((folder) =>
      ['app.json5', 'app.json'].map((name) => join(folder, 'AppScope', name)),
    ),
  );
  if (!ownApp && !appFile && !isLibrary) {
    throw failure(
      'bad-file',
      file,
      'no AppScope/app.json5 lies in a folder above it, so the app has no bundleName',
    );
  }

  const describe = (
    declared: z.infer<typeof abilitySchema | typeof extensionSchema>,
    fields: Pick<AbilityManifest, 'type'> & Partial<AbilityManifest>,
  ): AbilityManifest => {
    const { name, permissions, skills, backgroundModes, label, description, icon, orientation, metadata } =
      declared;
    const visible = declared.exported ?? declared.visible ?? false;
    return abilityManifest({
      name,
      moduleName: module.name,
      model: 'stage',
      visible,
      permissions,
      skills,
      backgroundModes,
      label,
      description,
      icon,
      orientation,
      metadata,
      srcEntry: declared.srcEntry ?? declared.srcEntrance,
      ...fields,
    });
  };
  const profile = findProfile(file, module.pages);
  const list = profile ? readSavedJson(profile, z.object({ src: names, window: windowSchema })) : undefined;
  const urls = list?.src ?? [];
  const uiPages = urls.length > 0 ? pagesIn(join(dirname(file), 'ets'), urls) : undefined;

  const runnable = (manifest: AbilityManifest, field: string, entry: Entry, pages?: Pages): SourceAbility => {
    const source = findEntry(file, entry);
    return source
      ? { manifest, kind: manifest.type, source, pages }
      : withoutSource(manifest, entryProblem(field, entry));
  };
  const pages = module.abilities.map((declared, index): SourceAbility => {
    const launchType = declared.launchType === 'multiton' ? 'standard' : declared.launchType;
    const manifest = describe(declared, {
      type: 'page',
      launchType,
      continuable: declared.continuable,
      continueType: declared.continueType,
      continueBundleName: declared.continueBundleName,
      excludeFromMissions: declared.excludeFromMissions,
      unclearable: declared.unclearable,
      windowModes: declared.supportWindowMode,
      windowLimits: windowLimitsOf(declared),
      designWidth: designWidthOf(list?.window),
    });
    return runnable(manifest, `module.abilities[${index}]`, declared, uiPages);
  });
  const extensions = module.extensionAbilities.map((declared, index): SourceAbility => {
    const type = SERVICE_TYPES.includes(declared.type) ? 'service' : 'extension';
    const manifest = describe(declared, {
      type,
      extensionType: declared.type,
      allowList: declared.appIdentifierAllowList,
    });
    if (declared.type === 'form')
      return withForms(
        file,
        runnable({ ...manifest, type: 'form' }, `module.extensionAbilities[${index}]`, declared),
      );
    if (isUiExtension(manifest) && findEntry(file, declared))
      return runnable(manifest, `module.extensionAbilities[${index}]`, declared, uiPages);
    return type === 'service'
      ? runnable(manifest, `module.extensionAbilities[${index}]`, declared)
      : { manifest, kind: `${declared.type} extension`, isIdle: IDLE_TYPES.includes(declared.type) };
  });

  const hasStage = module.type !== 'har' && Boolean(module.srcEntry ?? module.srcEntrance);
  const stageSource = hasStage ? findEntry(file, module) : undefined;
  // Its abilities would run without what it sets up for them.
  if (hasStage && !stageSource) throw failure('bad-file', file, entryProblem('module', module));
  const stage = abilityManifest({
    name: `${module.name}.AbilityStage`,
    moduleName: module.name,
    model: 'stage',
    type: 'stage',
  });
  return {
    file,
    model: 'stage',
    isLibrary,
    app: ownApp ?? (appFile ? readSavedJson(appFile, z.object({ app: appSchema })).app : undefined),
    module: {
      name: module.name,
      type: module.type,
      mainAbility: module.mainElement,
      deviceTypes: module.deviceTypes,
      description: module.description,
      icon: module.icon,
      metadata: module.metadata,
      permissionRequests: module.requestPermissions,
      querySchemes: module.querySchemes,
      installationFree: module.installationFree,
      srcEntry: module.srcEntry ?? module.srcEntrance,
    },
    packageName: module.name,
    permissions: module.requestPermissions.map(({ name }) => name),
    abilities: distinctAbilities(file, [...pages, ...extensions]),
    pages: uiPages,
    readRoutes: () => (module.routerMap ? readRoutes(file, module.routerMap) : []),
    stage: hasStage ? { manifest: stage, kind: 'stage', source: stageSource } : undefined,
    resources: [...(appFile ? [join(dirname(appFile), 'resources')] : []), join(dirname(file), 'resources')],
    testRunner: module.testRunner,
  };
}

const findProfile = (manifest: string, reference: string): string | undefined =>
  findFile([
    savedPath(dirname(manifest), `resources/base/profile/${reference.replace('$profile:', '')}.json`),
  ]);

/** A mistake in its forms costs only this extension. */
function withForms(file: string, provider: SourceAbility): SourceAbility {
  const { manifest } = provider;
  if (provider.source === undefined) return provider;
  const { resource = '' } = manifest.metadata?.find(({ name }) => name === FORMS_METADATA) ?? {};
  const profile = findProfile(file, resource);
  if (!profile)
    return withoutSource(manifest, `${manifest.name} has no metadata ${FORMS_METADATA} that names a profile`);
  try {
    const { forms, layouts } = readStageForms(file, profile);
    return { ...provider, manifest: { ...manifest, forms }, layouts };
  } catch (error) {
    if (!(error instanceof SoftbusError)) throw error;
    return withoutSource(manifest, error.message.replace(/\.$/, ''));
  }
}

const routeMapSchema = z.object({
  routerMap: z
    .array(
      z.object({
        name: z.string(),
        pageSourceFile: z.string(),
        buildFunction: z.string(),
        data: z.record(z.string(), z.unknown()).catch({}),
      }),
    )
    .default([]),
});

/** A route's file is named from the module's folder, which is two above the manifest. */
function readRoutes(file: string, reference: string): Route[] {
  const profile = findProfile(file, reference);
  if (!profile) throw failure('bad-file', file, `module.routerMap: no such profile, found "${reference}"`);
  return readSavedJson(profile, routeMapSchema).routerMap.map((route) => ({
    ...route,
    file: findEntry(file, { srcEntry: `../../${route.pageSourceFile.replace(/^\//, '')}` }),
  }));
}

function findEntry(file: string, { srcEntry, srcEntrance }: Entry): string | undefined {
  const written = srcEntry ?? srcEntrance;
  if (written === undefined) return undefined;
  const path = savedPath(dirname(file), written.replace(/^\//, ''));
  // The platform's tools ignore the ending, so manifests often say .ts for an .ets file.
  return findFile([path]) ?? findSource(path.replace(/\.(ets|ts|js)$/, ''));
}

function entryProblem(field: string, { srcEntry, srcEntrance }: Entry): string {
  const written = srcEntry ?? srcEntrance;
  if (written === undefined) return `${field} has no srcEntry`;
  return `${field}.${srcEntry === undefined ? 'srcEntrance' : 'srcEntry'}: no such file, found "${written}"`;
}
