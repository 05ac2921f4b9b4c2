// The platform's descriptions of an installed app. A field that softbus does not know is left out.
import {
  apiLevelOf,
  BACKGROUND_MODES,
  NO_TEXT,
  type AbilityManifest,
  type AppManifest,
  type Details,
  type InstalledAppInfo,
  type ManifestText,
  type Metadata,
  type ModuleManifest,
} from '../../../protocol/index.js';
import { grantStatusOf } from '../permissions/permissions.js';
import {
  AbilityType,
  BundleType,
  DisplayOrientation,
  ExtensionAbilityType,
  LaunchMode,
  LaunchType,
  memberFor,
  ModuleType,
  SupportWindowMode,
} from './enums.js';
import type {
  AbilityInfo,
  ApplicationInfo,
  BundleInfo,
  ComponentInfo,
  CustomizeData,
  ExtensionAbilityInfo,
  HapModuleInfo,
  Presentation,
  ReqPermissionDetail,
  ResourceReference,
  SignatureInfo,
  Skill,
} from './info-types.js';

export type { AbilityInfo, ApplicationInfo, ExtensionAbilityInfo, HapModuleInfo } from './info-types.js';

/** The parts that a query's flags can ask for. */
export type Part =
  | 'application'
  | 'appPermissions'
  | 'appMetadata'
  | 'modules'
  | 'abilities'
  | 'extensions'
  | 'permissions'
  | 'metadata'
  | 'skills'
  | 'requestedPermissions'
  | 'signature'
  | 'ownerOfAbility';

export type Wanted = (part: Part) => boolean;

const EVERYTHING: Wanted = () => true;

/** `bits` has the flag for each part, or true for one that is always given. */
export const wantedBy =
  (flags: number, bits: Partial<Record<Part, number | true>>): Wanted =>
  (part) => {
    const bit = bits[part] ?? 0;
    return bit === true || (flags & bit) !== 0;
  };

/** The platform's declarations do not admit the null that it gives for a part that was not asked for. */
const NOT_ASKED = null as never;

const ABILITY_TYPES: Partial<Record<AbilityManifest['type'], AbilityType>> = {
  page: AbilityType.PAGE,
  service: AbilityType.SERVICE,
  form: AbilityType.SERVICE,
  data: AbilityType.DATA,
};

const NO_WINDOW_LIMITS = {
  maxWindowRatio: 0,
  minWindowRatio: 0,
  maxWindowWidth: 0,
  minWindowWidth: 0,
  maxWindowHeight: 0,
  minWindowHeight: 0,
};

type Kind = Pick<AbilityManifest, 'model' | 'type' | 'extensionType'>;

export const isExtension = ({ model, type }: Kind): boolean =>
  model === 'stage' && ['service', 'extension', 'form'].includes(type);

/** Those that the project declares. */
export const componentsOf = ({ abilities }: AppManifest): AbilityManifest[] =>
  abilities.filter(({ isForTests }) => !isForTests);

export const modulesOf = ({ modules }: AppManifest): ModuleManifest[] =>
  modules.filter(({ isForTests }) => !isForTests);

export const entryModuleOf = (manifest: AppManifest): ModuleManifest | undefined =>
  modulesOf(manifest).find(({ type }) => type === 'entry') ?? modulesOf(manifest)[0];

/** The first release recorded no type for a service extension. */
export const extensionTypeNameOf = ({ extensionType, type }: Kind): string => extensionType ?? type;

export const extensionTypeOf = (ability: Kind): ExtensionAbilityType =>
  memberFor<ExtensionAbilityType>(ExtensionAbilityType, extensionTypeNameOf(ability)) ??
  ExtensionAbilityType.UNSPECIFIED;

/** Apps are not signed here. */
export const signatureOf = ({ manifest }: InstalledAppInfo): SignatureInfo => ({
  appId: `${manifest.bundleName}_`,
  fingerprint: '',
  appIdentifier: '',
});

const codePathOf = ({ bundleName }: AppManifest): string => `/data/app/el1/bundle/public/${bundleName}`;

const metadataOf = ({ metadata = [] }: Details): Metadata[] => metadata.map((each) => ({ ...each }));

const customized = (metadata: Metadata[]): CustomizeData[] =>
  metadata.map(({ name, value, resource }) => ({ name, value, extra: resource }));

function presentationOf({
  label = NO_TEXT,
  description = NO_TEXT,
  icon = '',
  iconId = 0,
}: Details & { label?: ManifestText; description?: ManifestText }): Presentation {
  return {
    label: label.written,
    labelId: label.id,
    description: description.written,
    descriptionId: description.id,
    icon,
    iconId,
  };
}

export function applicationInfoOf(
  { manifest, tokenId, uid }: InstalledAppInfo,
  wants = EVERYTHING,
): ApplicationInfo {
  const [name, codePath, shown] = [manifest.bundleName, codePathOf(manifest), presentationOf(manifest)];
  const moduleName = entryModuleOf(manifest)?.name ?? '';
  const resource = (id: number): ResourceReference => ({ bundleName: name, moduleName, id });
  const moduleInfos = modulesOf(manifest).map((each) => ({
    moduleName: each.name,
    moduleSourceDir: `${codePath}/${each.name}`,
  }));
  const metadataArray = (wants('appMetadata') ? modulesOf(manifest) : []).map((each) => ({
    moduleName: each.name,
    metadata: metadataOf(each),
  }));
  return {
    name,
    ...shown,
    process: name,
    systemApp: true,
    enabled: true,
    removable: true,
    debug: true,
    dataUnclearable: false,
    permissions: wants('appPermissions') ? [...manifest.permissions] : [],
    accessTokenId: tokenId,
    uid,
    appIndex: 0,
    bundleType: memberFor<BundleType>(BundleType, manifest.bundleType) ?? BundleType.APP,
    codePath,
    entryDir: `${codePath}/${moduleName}`,
    nativeLibraryPath: '',
    moduleSourceDirs: moduleInfos.map(({ moduleSourceDir }) => moduleSourceDir),
    moduleInfos,
    supportedModes: 0,
    entityType: 'unspecified',
    metadata: Object.fromEntries(metadataArray.map((each) => [each.moduleName, each.metadata])),
    metaData: Object.fromEntries(metadataArray.map((each) => [each.moduleName, customized(each.metadata)])),
    metadataArray,
    iconResource: resource(shown.iconId),
    labelResource: resource(shown.labelId),
    descriptionResource: resource(shown.descriptionId),
    appDistributionType: 'none',
    appProvisionType: 'debug',
    multiAppMode: { multiAppModeType: 0, maxCount: 0 },
  };
}

const skillsOf = ({ skills }: AbilityManifest): Skill[] =>
  skills.map(({ actions, entities, uris }) => ({
    actions: [...actions],
    entities: [...entities],
    uris: uris.map(
      ({ scheme = '', host = '', port = 0, path = '', pathStartWith = '', pathRegex = '', type = '' }) => ({
        scheme,
        host,
        port: Number(port),
        path,
        pathStartWith,
        pathRegex,
        type,
      }),
    ),
    domainVerify: false,
  }));

function componentInfoOf(app: InstalledAppInfo, ability: AbilityManifest, wants: Wanted): ComponentInfo {
  return {
    bundleName: app.manifest.bundleName,
    moduleName: ability.moduleName,
    name: ability.name,
    ...presentationOf(ability),
    exported: ability.visible,
    isVisible: ability.visible,
    enabled: true,
    appIndex: 0,
    permissions: wants('permissions') ? [...ability.permissions] : [],
    readPermission: ability.data?.readPermission ?? '',
    writePermission: ability.data?.writePermission ?? '',
    metadata: wants('metadata') ? metadataOf(ability) : [],
    skills: wants('skills') ? skillsOf(ability) : [],
    applicationInfo: wants('ownerOfAbility') ? applicationInfoOf(app, wants) : NOT_ASKED,
  };
}

export function abilityInfoOf(
  app: InstalledAppInfo,
  ability: AbilityManifest,
  wants = EVERYTHING,
): AbilityInfo {
  const { bundleName, modules } = app.manifest;
  const { windowModes = ['fullscreen', 'split', 'floating'] } = ability;
  const component = componentInfoOf(app, ability, wants);
  return {
    ...component,
    process: bundleName,
    type: ABILITY_TYPES[ability.type] ?? AbilityType.UNKNOWN,
    subType: 0,
    targetAbility: '',
    launchMode: memberFor<LaunchMode>(LaunchMode, ability.launchType) ?? LaunchMode.SINGLETON,
    launchType: memberFor<LaunchType>(LaunchType, ability.launchType) ?? LaunchType.SINGLETON,
    orientation:
      memberFor<DisplayOrientation>(DisplayOrientation, ability.orientation) ??
      DisplayOrientation.UNSPECIFIED,
    backgroundModes: BACKGROUND_MODES.reduce(
      (bits, mode, place) => (ability.backgroundModes.includes(mode) ? bits | (1 << place) : bits),
      0,
    ),
    formEnabled: ability.type === 'form',
    uri: ability.data ? `dataability://${ability.data.authority}` : (ability.uri ?? ''),
    deviceTypes: [...(modules.find(({ name }) => name === ability.moduleName)?.deviceTypes ?? [])],
    deviceCapabilities: [...(ability.capabilities ?? [])],
    metaData: customized(component.metadata),
    supportWindowModes: windowModes.flatMap(
      (mode) => memberFor<SupportWindowMode>(SupportWindowMode, mode) ?? [],
    ),
    windowSize: { ...NO_WINDOW_LIMITS, ...ability.windowLimits },
  };
}

export const extensionInfoOf = (
  app: InstalledAppInfo,
  ability: AbilityManifest,
  wants = EVERYTHING,
): ExtensionAbilityInfo => ({
  ...componentInfoOf(app, ability, wants),
  extensionAbilityType: extensionTypeOf(ability),
  extensionAbilityTypeName: extensionTypeNameOf(ability),
});

export function hapModuleInfoOf(
  app: InstalledAppInfo,
  moduleName: string,
  wants = EVERYTHING,
): HapModuleInfo {
  const module: Partial<ModuleManifest> = app.manifest.modules.find(({ name }) => name === moduleName) ?? {};
  const { mainAbility = '', deviceTypes = [], installationFree = false } = module;
  const components = componentsOf(app.manifest).filter((each) => each.moduleName === moduleName);
  // A module goes by the label and the icon of its main ability.
  const main = components.find(({ name }) => name === mainAbility);
  const { icon, iconId } = module.icon ? module : (main ?? module);
  const abilities = components
    .filter((each) => wants('abilities') && !isExtension(each))
    .map((each) => abilityInfoOf(app, each, wants));
  return {
    name: moduleName,
    moduleName,
    ...presentationOf({ label: main?.label, description: module.description, icon, iconId }),
    type: memberFor<ModuleType>(ModuleType, module.type) ?? ModuleType.FEATURE,
    mainAbilityName: mainAbility,
    mainElementName: mainAbility,
    deviceTypes: [...deviceTypes],
    installationFree,
    hashValue: '',
    backgroundImg: '',
    supportedModes: 0,
    reqCapabilities: [...(module.capabilities ?? [])],
    codePath: `${codePathOf(app.manifest)}/${moduleName}.${module.type === 'shared' ? 'hsp' : 'hap'}`,
    nativeLibraryPath: '',
    metadata: wants('metadata') ? metadataOf(module) : [],
    abilityInfo: abilities,
    abilitiesInfo: abilities,
    extensionAbilitiesInfo: components
      .filter((each) => wants('extensions') && isExtension(each))
      .map((each) => extensionInfoOf(app, each, wants)),
  };
}

function requestOf({ modules }: AppManifest, name: string): ReqPermissionDetail {
  const module = modules.find(({ permissions }) => permissions?.includes(name)) ?? modules[0];
  const { reason = NO_TEXT, usedScene = { abilities: [], when: '' } } =
    module?.permissionRequests?.find((each) => each.name === name) ?? {};
  return {
    name,
    moduleName: module?.name ?? '',
    reason: reason.written,
    reasonId: reason.id,
    usedScene: { ...usedScene, abilities: [...usedScene.abilities] },
  };
}

export function bundleInfoOf(app: InstalledAppInfo, wants = EVERYTHING): BundleInfo {
  const { manifest, installTime = 0, updateTime = 0 } = app;
  const { bundleName, vendor, versionCode, versionName } = manifest;
  const permissions = wants('requestedPermissions') ? [...manifest.permissions] : [];
  const states = permissions.map((permission) => grantStatusOf(app.tokenId, permission));
  const moduleNames = new Set(wants('modules') ? modulesOf(manifest).map(({ name }) => name) : []);
  const modules = [...moduleNames].map((name) => hapModuleInfoOf(app, name, wants));
  return {
    name: bundleName,
    vendor,
    versionCode,
    versionName,
    minCompatibleVersionCode: manifest.minCompatibleVersionCode ?? versionCode,
    compatibleVersion: manifest.compatibleApiLevel ?? apiLevelOf(manifest),
    targetVersion: apiLevelOf(manifest),
    uid: app.uid,
    appId: signatureOf(app).appId,
    appIndex: 0,
    installTime,
    updateTime,
    firstInstallTime: installTime,
    entryModuleName: entryModuleOf(manifest)?.name ?? '',
    entryInstallationFree: entryModuleOf(manifest)?.installationFree ?? false,
    appInfo: wants('application') ? applicationInfoOf(app, wants) : NOT_ASKED,
    signatureInfo: wants('signature') ? signatureOf(app) : NOT_ASKED,
    abilityInfos: modules.flatMap(({ abilitiesInfo }) => abilitiesInfo),
    hapModuleInfos: modules,
    hapModulesInfo: modules,
    reqPermissions: permissions,
    reqPermissionDetails: permissions.map((name) => requestOf(manifest, name)),
    reqPermissionStates: states,
    permissionGrantStates: [...states],
  };
}
