// What the runtime offers to app code. The toolchain warns from this table, and a test holds the runtime to it.

const andSync = (...names: string[]): string[] => names.flatMap((name) => [name, `${name}Sync`]);

export const PLATFORM_MODULES = {
  '@ohos.ability.featureAbility': [
    'AbilityStartSetting', 'AbilityWindowConfiguration', 'DataAbilityOperationType', 'ErrorCode',
    'connectAbility', 'disconnectAbility', 'getContext', 'getWant', 'startAbility', 'terminateSelf',
  ],
  '@ohos.ability.particleAbility': ['ErrorCode', 'connectAbility', 'disconnectAbility', 'startAbility', 'terminateSelf'],
  '@ohos.abilityAccessCtrl': ['GrantStatus', 'createAtManager'],
  '@ohos.app.ability.abilityDelegatorRegistry': ['AbilityLifecycleState', 'getAbilityDelegator', 'getArguments'],
  '@ohos.bundle': [
    'AbilityType', 'BundleFlag', 'GrantStatus', 'LaunchMode', 'getAbilityInfo', 'getAllApplicationInfo',
    'getAllBundleInfo', 'getApplicationInfo', 'getBundleInfo', 'getNameForUid',
  ],
  '@ohos.distributedHardware.deviceManager': [
    'DeviceStateChangeAction', 'DeviceType', 'DiscoverMode', 'ExchangeFreq', 'ExchangeMedium', 'SubscribeCap',
    'createDeviceManager',
  ],
  '@ohos.file.fs': [
    'OpenMode', 'dup', ...andSync('access', 'close', 'fsync', 'listFile', 'mkdir', 'open', 'read', 'readText'),
    ...andSync('rename', 'rmdir', 'stat', 'truncate', 'unlink', 'write'),
  ],
  '@ohos.fileio': [
    ...andSync('access', 'close', 'fstat', 'fsync', 'ftruncate', 'mkdir', 'open', 'read', 'readText', 'rename'),
    ...andSync('rmdir', 'stat', 'truncate', 'unlink', 'write'),
  ],
  '@ohos.hilog': ['LogLevel', 'debug', 'error', 'fatal', 'info', 'isLoggable', 'warn'],
  '@ohos.promptAction': ['showToast'],
  '@ohos.rpc': [
    'Ashmem', 'ErrorCode', 'IPCSkeleton', 'MessageOption', 'MessageParcel', 'MessageSequence', 'RemoteObject', 'RemoteProxy',
    'TypeCode',
  ],
} as const satisfies Record<string, readonly string[]>; // prettier-ignore

export type PlatformModule = keyof typeof PLATFORM_MODULES;

/** Other names that the platform has for the same module. */
export const MODULE_ALIASES: Readonly<Record<string, PlatformModule>> = {
  '@ohos.application.abilityDelegatorRegistry': '@ohos.app.ability.abilityDelegatorRegistry',
  '@ohos.prompt': '@ohos.promptAction',
  '@system.prompt': '@ohos.promptAction',
};

/** Names that only old guides use. They work here, with a warning. */
export const OUTDATED_MODULE_NAMES: Readonly<Record<string, PlatformModule>> = {
  '@ohos.ability.featureability': '@ohos.ability.featureAbility',
};

/** The platform's globals that softbus lacks. */
export const LACKING_GLOBALS = [
  '$r', '$rawfile', 'AppStorage', 'Environment', 'LocalStorage', 'PersistentStorage', 'canIUse', 'getApp', 'getContext',
] as const; // prettier-ignore

/** A module that a device provides, as against a package, which is bundled with the app. */
export const isPlatformModule = (name: string): boolean =>
  /^@(ohos|system|kit|hms|arkts)\.|^lib[\w-]+\.so$/.test(name);

/** Undefined when softbus lacks the module. */
export function canonicalModule(name: string): PlatformModule | undefined {
  if (Object.hasOwn(PLATFORM_MODULES, name)) return name as PlatformModule;
  return MODULE_ALIASES[name] ?? OUTDATED_MODULE_NAMES[name];
}
