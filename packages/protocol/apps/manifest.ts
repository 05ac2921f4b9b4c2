import type { FormManifest } from '../messages/forms.js';
export const DATASYNC = 'ohos.permission.DISTRIBUTED_DATASYNC';

/** Bundle and module names also name folders, so they can hold no separator and start with no dot. */
export const IDENTIFIER_PATTERN = /^[A-Za-z][\w.-]{0,127}$/;

/** An `extension` is any of Stage's that is not a service. A `stage` is a module's AbilityStage, and a `runner` its TestRunner. */
export const ABILITY_TYPES = ['page', 'service', 'data', 'form', 'extension', 'stage', 'runner'] as const;
export type AbilityType = (typeof ABILITY_TYPES)[number];

/** Text that a manifest may give as `$string:name`. */
export interface ManifestText {
  written: string;
  value: string;
  /** 0 unless it names a string resource. */
  id: number;
  /** By the folder of resources, where there are several. */
  variants?: Record<string, string>;
}

export const NO_TEXT: ManifestText = { written: '', value: '', id: 0 };

/** As manifests spell them, in the order of the platform's numbers and bits. */
export const BACKGROUND_MODES = [
  'dataTransfer',
  'audioPlayback',
  'audioRecording',
  'location',
  'bluetoothInteraction',
  'multiDeviceConnection',
  'wifiInteraction',
  'voip',
  'taskKeeping',
];

export interface SkillUri {
  scheme?: string;
  host?: string;
  port?: string;
  path?: string;
  pathStartWith?: string;
  pathRegex?: string;
  type?: string;
}

/** The implicit Wants that an ability accepts. */
export interface Skill {
  actions: string[];
  entities: string[];
  uris: SkillUri[];
}

export interface Metadata {
  name: string;
  value: string;
  /** FA calls it `extra`. */
  resource: string;
}

/** What a module or an ability declares only for bundle queries to show. Apps that the first release compiled lack it. */
export interface Details {
  srcEntry?: string;
  /** As written, such as `$media:icon`. */
  icon?: string;
  iconId?: number;
  metadata?: Metadata[];
  /** These three are the FA model's. */
  uri?: string;
  className?: string;
  capabilities?: string[];
  /** softbus added it to run tests, so queries and hints leave it out. */
  isForTests?: boolean;
}

/** Why a module asks for a permission. */
export interface PermissionRequest {
  name: string;
  reason: ManifestText;
  usedScene: { abilities: string[]; when: string };
}

export interface AbilityManifest extends Details {
  /** The full name, which a Want must match. */
  name: string;
  moduleName: string;
  /** Only the runtime looks at this. */
  model: 'fa' | 'stage';
  type: AbilityType;
  launchType: 'singleton' | 'standard' | 'specified';
  visible: boolean;
  continuable: boolean;
  continueType?: string[];
  continueBundleName?: string[];
  excludeFromMissions?: boolean;
  unclearable?: boolean;
  /** What a caller must hold. */
  permissions: string[];
  skills: Skill[];
  backgroundModes: string[];
  label: ManifestText;
  description: ManifestText;
  /** For a data ability: the name in its URI, and what a caller must hold to read and to write. */
  data?: { authority: string; readPermission: string; writePermission: string };
  forms?: FormManifest[];
  /** The key of the script that draws them. The first release compiled none. */
  cardScript?: string;
  /** For a Stage extension: its type as declared, such as `appService`. */
  extensionType?: string;
  /** For an app service: the signing identities of the other apps that may start it. */
  allowList?: string[];
  orientation?: string;
  /** As declared, such as `split`. */
  windowModes?: string[];
  /** Those that are declared, such as `maxWindowWidth`. */
  windowLimits?: Record<string, number>;
  /** How many lpx the screen is wide. With `auto`, an lpx is a vp. */
  designWidth?: number | 'auto';
  /** The key of its script in the package; absent if it cannot run. All Stage code of a project has one. */
  script?: string;
  /** Why it has no script, though softbus runs its type. */
  problem?: string;
}

export const DESIGN_WIDTH = 720;

/** An ability with the platform's defaults. */
export function abilityManifest(
  fields: Pick<AbilityManifest, 'name' | 'moduleName' | 'model' | 'type'> & Partial<AbilityManifest>,
): AbilityManifest {
  const lists = { permissions: [], skills: [], backgroundModes: [] };
  return {
    launchType: 'singleton',
    visible: false,
    continuable: false,
    label: NO_TEXT,
    description: NO_TEXT,
    ...lists,
    ...fields,
  };
}

export interface ModuleManifest extends Details {
  name: string;
  /** `entry`, `feature` or `shared`. */
  type: string;
  mainAbility: string;
  deviceTypes: string[];
  /** Its AbilityStage. */
  stage?: AbilityManifest;
  description?: ManifestText;
  /** Those of the app's that it asks for. */
  permissions?: string[];
  permissionRequests?: PermissionRequest[];
  /** The schemes that it may ask `canOpenLink` about. */
  querySchemes?: string[];
  installationFree?: boolean;
  /** The names of the library modules that are compiled into it. The first release did not record them. */
  libraries?: string[];
  /** Hashes of the paths of its project and its own folder. An install from either replaces it. */
  origins?: string[];
}

/** What a device knows of an app, whichever file format the project used. */
export interface AppManifest {
  bundleName: string;
  label: ManifestText;
  vendor: string;
  versionCode: number;
  versionName: string;
  minCompatibleVersionCode?: number;
  /** The API level that its project targets, and the lowest that it runs on, where the project says. */
  apiLevel?: number;
  compatibleApiLevel?: number;
  icon?: string;
  iconId?: number;
  description?: ManifestText;
  /** `app` or `atomicService`. */
  bundleType?: string;
  permissions: string[];
  modules: ModuleManifest[];
  abilities: AbilityManifest[];
}

export interface InstalledAppInfo {
  manifest: AppManifest;
  uid: number;
  tokenId: number;
  /** In ms since 1970. The first release did not record them. */
  installTime?: number;
  updateTime?: number;
}

/** What apps are told of an installed app. */
export const visibleAppInfo = ({
  manifest,
  uid,
  tokenId,
  installTime,
  updateTime,
}: InstalledAppInfo): InstalledAppInfo => ({
  manifest: { ...manifest, abilities: manifest.abilities.filter(({ type }) => type !== 'runner') },
  uid,
  tokenId,
  installTime,
  updateTime,
});

/** Each module's resource ids lie in a block of this size. The first module's block starts here too. */
export const RESOURCE_BLOCK = 0x0100_0000;

/** The first block from `block` on that is not one of the system's two. */
export const appResourceBlock = (block: number): number => (block === 7 || block === 8 ? 9 : block);

export interface AppResource {
  /** Unique in the app. */
  id: number;
  /** The id that it was built with, if a module of another project had that already. */
  builtId?: number;
  moduleName: string;
  /** As in `$r('app.TYPE.name')`, or `file` for an image that is named by its path. */
  type: string;
  name: string;
  /** On a device that no variant is for. For a file, the name of its asset. For an array, a plural or a profile, JSON. */
  value: string;
  /** By folder, such as `base` or `zh_CN`, with references not followed. Absent if `value` says it all. */
  variants?: Record<string, string>;
}

export const notInProjectMessage = (name: string): string =>
  `${name} is not in the project. Add it, or correct the name.`;

/** An asset is named by its content, and keeps its ending. */
export const ASSET_PATTERN = /^[0-9a-f]{32}\.[a-z]{3,4}$/;

export interface CompiledScript {
  /** A CommonJS body whose `require` is asked only for platform modules. */
  code: string;
  sourceMap: string;
}

/** What the toolchain makes and a device installs. */
export interface AppPackage {
  manifest: AppManifest;
  scripts: Record<string, CompiledScript>;
  resources: AppResource[];
  /** Media and raw files, in base64. */
  assets: Record<string, string>;
  /** Those that are too large for that, as paths on this machine. A device takes none from a request. */
  looseAssets?: Record<string, string>;
  /** The id under which those were sent ahead. */
  upload?: string;
  /** A hash of the path that it was built from. Without one, it replaces the whole app. */
  origin?: string;
}

/** Finds an ability by its full name, else by a short one (`Foo` or `.Foo`) that only one ability has. */
export function findAbility(app: AppManifest, name: string, moduleName = ''): AbilityManifest | undefined {
  const candidates = app.abilities.filter(
    (ability) => moduleName === '' || ability.moduleName === moduleName,
  );
  const exact = candidates.find((ability) => ability.name === name);
  if (exact) return exact;
  const suffix = name.startsWith('.') ? name : `.${name}`;
  const matches = candidates.filter((ability) => `.${ability.name}`.endsWith(suffix));
  return matches.length === 1 ? matches[0] : undefined;
}

export const grantCommand = (bundle: string, permission: string, device: string): string =>
  `softbus grant ${bundle}${permission === DATASYNC ? '' : ` ${permission}`} -d ${device}`;

/** Starts the name of an app that `softbus run` made, which lasts only as long as that command. */
export const SCRIPT_BUNDLE_PREFIX = 'softbus.script';

/** The extensions that a component embeds, and whose class is a UIExtensionAbility. */
export const isUiExtension = ({ extensionType = '' }: Pick<AbilityManifest, 'extensionType'>): boolean =>
  /^(ui|embeddedUI|share|action|sys(Dialog|Picker)?\/.+)$/.test(extensionType);
