import { dirname, join, relative } from 'node:path';
import * as z from 'zod';
import {
  abilityManifest,
  DESIGN_WIDTH,
  failure,
  NO_TEXT,
  type AbilityManifest,
} from '../../protocol/index.js';
import { apiLevel } from './api-level.js';
import { designWidthOf, windowSchema } from './design-width.js';
import { formSchema, readFaForms } from './forms.js';
import { findFile, savedPath } from './paths.js';
import { readSavedJson } from './saved-file.js';
import {
  abilityFields,
  identifier,
  metadataList,
  text,
  withoutSource,
  names,
  pagesIn,
  permissionRequests,
  distinctAbilities,
  testRunner,
  type SourceAbility,
  type SourceModule,
} from './source-module.js';

const metaData = z.object({ customizeData: metadataList }).catch({ customizeData: [] });

const abilitySchema = z.object({
  ...abilityFields,
  metaData,
  type: z.enum(['page', 'service', 'data', 'form']),
  launchType: z.enum(['singleton', 'standard']).default('singleton'),
  visible: z.boolean().default(false),
  formsEnabled: z.boolean().default(false),
  forms: z.array(formSchema).default([]),
  uri: z.string().default(''),
  deviceCapability: names.catch([]),
  readPermission: z.string().default(''),
  writePermission: z.string().default(''),
  srcLanguage: z.string().default('js'),
  srcPath: z.string().default(''),
});

const configSchema = z.object({
  app: z.object({
    bundleName: identifier,
    vendor: z.string().default(''),
    version: z
      .object({
        code: z.number().default(0),
        name: z.string().default(''),
        minCompatibleVersionCode: z.number().optional().catch(undefined),
      })
      .prefault({}),
    apiVersion: z.object({ target: apiLevel, compatible: apiLevel }).catch({}),
  }),
  module: z.object({
    package: z.string().optional(),
    name: z.string().optional().catch(undefined),
    reqCapabilities: names.catch([]),
    mainAbility: z.string().default(''),
    deviceType: names,
    description: text.optional().catch(undefined),
    metaData,
    distro: z
      .object({
        moduleName: identifier.default('entry'),
        moduleType: z.string().default('entry'),
        installationFree: z.boolean().optional().catch(undefined),
      })
      .prefault({}),
    abilities: z.array(abilitySchema).default([]),
    js: z
      .array(z.object({ name: z.string().default('default'), pages: names, window: windowSchema }))
      .default([]),
    reqPermissions: permissionRequests,
    testRunner,
  }),
});

type DeclaredAbility = z.infer<typeof abilitySchema>;
type PageLists = z.infer<typeof configSchema>['module']['js'];

const shortName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

export function readFaManifest(file: string): SourceModule {
  const { app, module } = readSavedJson(file, configSchema);
  const { moduleName, moduleType } = module.distro;
  const fullName = (name: string): string => (name.startsWith('.') ? `${module.package ?? ''}${name}` : name);

  const abilities = module.abilities.map((declared, index): SourceAbility => {
    const { launchType, visible, permissions, skills, backgroundModes, label, description } = declared;
    const field = `module.abilities[${index}]`;
    if (declared.name.startsWith('.') && module.package === undefined) {
      throw failure(
        'bad-file',
        file,
        `${field}.name "${declared.name}" starts with a dot, but module.package is missing`,
      );
    }
    const type = declared.type === 'service' && declared.formsEnabled ? 'form' : declared.type;
    const fields = { launchType, visible, permissions, skills, backgroundModes, label, description };
    const manifest = abilityManifest({
      name: fullName(declared.name),
      moduleName,
      model: 'fa',
      type,
      ...fields,
      icon: declared.icon,
      orientation: declared.orientation,
      metadata: declared.metaData.customizeData,
      srcEntry: declared.srcPath,
      uri: declared.uri,
      capabilities: declared.deviceCapability,
    });
    if (type !== 'page' && type !== 'service') {
      // One that is written in Java has no script, and must not keep the rest of the app from running.
      const [source, data] = [
        findFile(candidatesFor(file, declared, type)),
        type === 'data' ? dataOf(declared) : undefined,
      ];
      if (!source || (type === 'data' && !data))
        return { manifest, kind: source ? 'uri-less data' : `scriptless ${type}` };
      const { forms, layouts } = type === 'form' ? readFaForms(file, declared.forms, module.js) : {};
      return { manifest: { ...manifest, data, forms }, kind: type, source, layouts };
    }
    const scriptName = type === 'page' ? 'app' : type;
    const script = findFile(candidatesFor(file, declared, scriptName));
    if (!script) return withoutSource(manifest, scriptProblem(file, field, declared, scriptName));
    if (type === 'service') return { manifest, kind: type, source: script };
    const list = pageListOf(declared, module.js);
    const urls = list?.pages ?? [];
    if (!script.endsWith('.ets'))
      return { manifest, kind: type, source: script, ...hmlPagesOf(script, list) };
    const pages = pagesIn(dirname(script), urls.length > 0 ? urls : ['pages/index']);
    return {
      manifest: { ...manifest, designWidth: designWidthOf(list?.window) },
      kind: type,
      source: script,
      pages: urls.length > 0 || Object.values(pages)[0] ? pages : undefined,
    };
  });

  const mainAbility = fullName(module.mainAbility);
  // An FA app has no label of its own, and goes by its main ability's.
  const { label, icon, description } = (
    abilities.find(({ manifest }) => manifest.name === mainAbility) ?? abilities[0]
  )?.manifest ?? { label: NO_TEXT, icon: undefined, description: NO_TEXT };
  return {
    file,
    model: 'fa',
    isLibrary: moduleType === 'har',
    app: {
      bundleName: app.bundleName,
      label,
      vendor: app.vendor,
      versionCode: app.version.code,
      versionName: app.version.name,
      minCompatibleVersionCode: app.version.minCompatibleVersionCode,
      apiLevel: app.apiVersion.target,
      compatibleApiLevel: app.apiVersion.compatible,
      icon,
      description: module.description ?? description,
    },
    module: {
      name: moduleName,
      type: moduleType,
      mainAbility,
      deviceTypes: module.deviceType,
      className: module.name && fullName(module.name),
      capabilities: module.reqCapabilities,
      description: module.description,
      metadata: module.metaData.customizeData,
      permissionRequests: module.reqPermissions,
      installationFree: module.distro.installationFree,
    },
    packageName: module.package ?? app.bundleName,
    permissions: module.reqPermissions.map(({ name }) => name),
    abilities: distinctAbilities(file, abilities),
    resources: [join(dirname(file), 'resources')],
    testRunner: module.testRunner,
  };
}

function dataOf({ uri, readPermission, writePermission }: DeclaredAbility): AbilityManifest['data'] {
  const [, authority] = /^dataability:\/\/\/?([^/?#]+)/.exec(uri) ?? [];
  return authority === undefined ? undefined : { authority, readPermission, writePermission };
}

/** The guides' manifests give neither srcLanguage nor srcPath, so the usual places are tried too. */
function candidatesFor(
  configFile: string,
  { name, srcLanguage, srcPath }: DeclaredAbility,
  scriptName: string,
): string[] {
  const sourceSet = dirname(configFile);
  const folders = srcPath === '' ? ['default', shortName(name)] : [srcPath];
  return [srcLanguage, 'ets', 'js'].flatMap((language) => {
    const endings = language === 'ets' ? ['ets', 'ts', 'js'] : ['js', 'ts', 'ets'];
    return folders.flatMap((folder) =>
      endings.map((ending) => savedPath(sourceSet, `${language}/${folder}/${scriptName}.${ending}`)),
    );
  });
}

function scriptProblem(
  configFile: string,
  field: string,
  ability: DeclaredAbility,
  scriptName: string,
): string {
  const [sourceSet, candidates] = [dirname(configFile), candidatesFor(configFile, ability, scriptName)];
  const expected = relative(join(sourceSet, '..', '..'), dirname(candidates[0] ?? sourceSet));
  return `${field} (${ability.name}) has no ${scriptName}.ets, .ts or .js in ${expected}; check its srcLanguage and srcPath`;
}

function pageListOf({ name, srcPath }: DeclaredAbility, lists: PageLists): PageLists[number] | undefined {
  const listNamed = (wanted: string): PageLists[number] | undefined =>
    lists.find((list) => shortName(list.name) === wanted);
  return listNamed(shortName(name)) ?? listNamed(srcPath) ?? listNamed('default');
}

/** Nothing for an ability that has only its own script. */
function hmlPagesOf(
  appScript: string,
  list: PageLists[number] | undefined,
): Pick<SourceAbility, 'pages' | 'hml'> {
  const urls = list?.pages.length ? list.pages : ['pages/index/index'];
  const fileOf = (url: string): string | undefined =>
    findFile(['hml', 'js'].map((ending) => savedPath(dirname(appScript), `${url}.${ending}`)));
  const pages = Object.fromEntries(urls.map((url) => [url, fileOf(url)]));
  if (!Object.values(pages).some(Boolean)) return {};
  const designWidth = designWidthOf(list?.window) ?? DESIGN_WIDTH;
  return { pages, hml: designWidth === 'auto' ? {} : { designWidth } };
}
