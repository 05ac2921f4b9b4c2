// What the runtime offers to app code. The toolchain warns from this table, and a test holds the runtime to it.

const andSync = (...names: string[]): string[] => names.flatMap((name) => [name, `${name}Sync`]);

export const PLATFORM_MODULES = {
  '@ohos.ability.featureAbility': [
    'AbilityStartSetting', 'AbilityWindowConfiguration', 'DataAbilityOperationType', 'ErrorCode', 'acquireDataAbilityHelper', 'connectAbility', 'disconnectAbility', 'getContext', 'getWant', 'getWindow', 'hasWindowFocus', 'startAbility',
    'startAbilityForResult', 'terminateSelf', 'terminateSelfWithResult',
  ],
  '@ohos.ability.particleAbility': [
    'ErrorCode', 'acquireDataAbilityHelper', 'cancelBackgroundRunning', 'connectAbility', 'disconnectAbility', 'startAbility',
    'startBackgroundRunning', 'terminateSelf',
  ],
  '@ohos.abilityAccessCtrl': ['GrantStatus', 'createAtManager'],
  '@ohos.app.ability.abilityDelegatorRegistry': ['AbilityLifecycleState', 'getAbilityDelegator', 'getArguments'],
  '@ohos.app.ability.AbilityConstant': ['ContinueState', 'LastExitReason', 'LaunchReason', 'MemoryLevel', 'OnContinueResult', 'OnSaveResult', 'StateType', 'WindowMode'],
  '@ohos.app.ability.AbilityStage': ['default'],
  '@ohos.app.ability.common': [],
  '@ohos.app.ability.ConfigurationConstant': ['ColorMode', 'Direction'],
  '@ohos.app.ability.missionManager': ['getMissionInfos'],
  '@ohos.app.ability.ServiceExtensionAbility': ['default'],
  '@ohos.app.ability.UIAbility': ['default'],
  '@ohos.app.ability.Want': [],
  '@ohos.app.ability.wantAgent': [
    'OperationType', 'WantAgentFlags', 'cancel', 'equal', 'getBundleName', 'getOperationType', 'getUid', 'getWant',
    'getWantAgent', 'trigger',
  ],
  '@ohos.app.ability.wantConstant': ['Action', 'Entity', 'Flags', 'Params'],
  '@ohos.app.form.formBindingData': ['createFormBindingData'],
  '@ohos.app.form.formInfo': ['ColorMode', 'FormDimension', 'FormParam', 'FormState', 'FormType', 'VisibilityType'],
  '@ohos.app.form.formProvider': ['getFormsInfo', 'setFormNextRefreshTime', 'updateForm'],
  '@ohos.application.testRunner': [],
  '@ohos.base': [],
  '@ohos.bundle': [
    'AbilityType', 'BundleFlag', 'GrantStatus', 'LaunchMode', 'getAbilityInfo', 'getAllApplicationInfo',
    'getAllBundleInfo', 'getApplicationInfo', 'getBundleInfo', 'getNameForUid', 'getAbilityLabel',
  ],
  '@ohos.bundle.bundleManager': [
    'ApplicationFlag', 'BundleFlag', 'PermissionGrantState', 'getApplicationInfo', 'getBundleInfo',
    'getBundleNameByUid', ...andSync('getBundleInfoForSelf'),
  ],
  '@ohos.commonEvent': ['Support', 'createSubscriber', 'publish', 'subscribe', 'unsubscribe'],
  '@ohos.commonEventManager': ['Support', ...andSync('createSubscriber'), 'publish', 'subscribe', 'unsubscribe'],
  '@ohos.data.dataAbility': ['DataAbilityPredicates', 'createRdbPredicates'],
  '@ohos.data.relationalStore': ['ConflictResolution', 'RdbPredicates', 'SecurityLevel', 'deleteRdbStore', 'getRdbStore'],
  '@ohos.data.preferences': [
    'MAX_KEY_LENGTH', 'MAX_VALUE_LENGTH', 'deletePreferences', ...andSync('getPreferences', 'removePreferencesFromCache'),
  ],
  '@ohos.data.storage': [
    'MAX_KEY_LENGTH', 'MAX_VALUE_LENGTH', ...andSync('deleteStorage', 'getStorage', 'removeStorageFromCache'),
  ],
  '@ohos.distributedDeviceManager': ['DeviceStateChange', 'createDeviceManager', 'releaseDeviceManager'],
  '@ohos.distributedMissionManager': ['continueMission'],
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
  '@ohos.display': ['getDefaultDisplay', 'getDefaultDisplaySync'],
'@ohos.promptAction': ['showDialog', 'showToast'],
'@ohos.router': ['RouterMode', 'back', 'clear', 'getLength', 'getParams', 'getState', 'push', 'pushUrl', 'replace', 'replaceUrl'],
'@ohos.UiTest': ['BY', 'Driver', 'MatchPattern', 'ON', 'UiDriver'],
  '@ohos.resourceManager': ['getResourceManager'],
  '@ohos.resourceschedule.backgroundTaskManager': [
    'BackgroundMode', 'cancelSuspendDelay', 'getRemainingDelayTime', 'requestSuspendDelay', 'startBackgroundRunning',
    'stopBackgroundRunning',
  ],
  '@ohos.rpc': [
    'Ashmem', 'ErrorCode', 'IPCSkeleton', 'MessageOption', 'MessageParcel', 'MessageSequence', 'RemoteObject', 'RemoteProxy',
    'TypeCode',
  ],
  '@ohos.systemDateTime': ['TimeType', 'getCurrentTime', 'getRealActiveTime', 'getRealTime', 'getTime', 'getUptime', ...andSync('getTimezone')],
  '@ohos.window': ['WindowStageEventType', 'getLastWindow', 'getTopWindow'],
  '@system.app': ['getInfo', 'terminate'],
  '@system.storage': ['clear', 'delete', 'get', 'set'],
} as const satisfies Record<string, readonly string[]>; // prettier-ignore

export type PlatformModule = keyof typeof PLATFORM_MODULES;

/** Other names that the platform has for the same module. */
export const MODULE_ALIASES: Readonly<Record<string, PlatformModule>> = {
  '@ohos.application.abilityDelegatorRegistry': '@ohos.app.ability.abilityDelegatorRegistry',
  '@ohos.ability.wantConstant': '@ohos.app.ability.wantConstant',
  '@ohos.application.Ability': '@ohos.app.ability.UIAbility',
  '@ohos.application.AbilityConstant': '@ohos.app.ability.AbilityConstant',
  '@ohos.application.AbilityStage': '@ohos.app.ability.AbilityStage',
  '@ohos.application.ConfigurationConstant': '@ohos.app.ability.ConfigurationConstant',
  '@ohos.application.formBindingData': '@ohos.app.form.formBindingData',
  '@ohos.application.formInfo': '@ohos.app.form.formInfo',
  '@ohos.application.formProvider': '@ohos.app.form.formProvider',
  '@ohos.data.rdb': '@ohos.data.relationalStore',
  '@ohos.application.missionManager': '@ohos.app.ability.missionManager',
  '@ohos.application.ServiceExtensionAbility': '@ohos.app.ability.ServiceExtensionAbility',
  '@ohos.application.Want': '@ohos.app.ability.Want',
  '@ohos.backgroundTaskManager': '@ohos.resourceschedule.backgroundTaskManager',
  '@ohos.systemTime': '@ohos.systemDateTime',
  '@ohos.wantAgent': '@ohos.app.ability.wantAgent',
  '@ohos.prompt': '@ohos.promptAction',
  '@ohos.uitest': '@ohos.UiTest',
  '@system.router': '@ohos.router',
  '@system.prompt': '@ohos.promptAction',
};

/** Each module is a member of its kit under the last part of its name. */
const kit = (...modules: PlatformModule[]): Record<string, PlatformModule> =>
  Object.fromEntries(modules.map((module) => [module.slice(module.lastIndexOf('.') + 1), module]));

const STAGE_MODULES = Object.keys(PLATFORM_MODULES).filter((name) =>
  /^@ohos\.app\.ability\.(?!abilityDelegator)/.test(name),
);

export const KITS: Readonly<Record<string, Record<string, PlatformModule>>> = {
  '@kit.AbilityKit': kit(
    ...(STAGE_MODULES as PlatformModule[]),
    '@ohos.ability.featureAbility',
    '@ohos.ability.particleAbility',
    '@ohos.abilityAccessCtrl',
    '@ohos.bundle',
    '@ohos.bundle.bundleManager',
    '@ohos.distributedMissionManager',
  ),
  '@kit.ArkData': kit('@ohos.data.dataAbility', '@ohos.data.preferences', '@ohos.data.relationalStore'),
  '@kit.FormKit': kit(
    '@ohos.app.form.formBindingData',
    '@ohos.app.form.formInfo',
    '@ohos.app.form.formProvider',
  ),
  '@kit.ArkUI': {
    ...kit('@ohos.display', '@ohos.promptAction', '@ohos.router', '@ohos.window'),
    prompt: '@ohos.promptAction',
    App: '@system.app',
  },
  '@kit.BackgroundTasksKit': kit('@ohos.resourceschedule.backgroundTaskManager'),
  '@kit.BasicServicesKit': kit('@ohos.commonEventManager', '@ohos.systemDateTime'),
  '@kit.CoreFileKit': { fileIo: '@ohos.file.fs' },
  '@kit.DistributedServiceKit': kit(
    '@ohos.distributedDeviceManager',
    '@ohos.distributedHardware.deviceManager',
  ),
  '@kit.IPCKit': kit('@ohos.rpc'),
  '@kit.LocalizationKit': kit('@ohos.resourceManager'),
  '@kit.PerformanceAnalysisKit': kit('@ohos.hilog'),
  '@kit.TestKit': kit('@ohos.app.ability.abilityDelegatorRegistry'),
};

/** A kit's members that are members of one of its modules. */
export const KIT_MEMBERS: Readonly<Record<string, PlatformModule>> = { '@kit.TestKit': '@ohos.UiTest' };

/** Methods of contexts, windows and the like that softbus lacks. `softbus check` knows them only by name. */
export const LACKING_METHODS = new RegExp(
  `^(${[
    '(start|stop|connect)\\w+(WithAccount|AsCaller)|startRecentAbility|requestDialogService|openLink|createBundleContext',
    'getExternalCacheDir|getRunningProcessInformation|setMissionIcon|onRemoteStateChange',
    'getWindow(AvoidArea|Properties)|getAvoidArea|createSubWindow|loadContentByName',
    'get(RawFile|RawFd|Media|PluralString)(Content|List|Value|ByName|Base64)\\w*|getRawFd\\w*',
    '\\$(watch|element|child|emit)|verifyAuthInfo|(un)?[pP]ublishDeviceDiscovery|setUserOperation|replyUiAction',
  ].join('|')})$`,
);

/** Names that only old guides use. They work here, with a warning. */
export const OUTDATED_MODULE_NAMES: Readonly<Record<string, PlatformModule>> = {
  '@ohos.ability.featureability': '@ohos.ability.featureAbility',
};

/** The platform's globals that softbus lacks. */
export const LACKING_GLOBALS = ['Environment', 'PersistentStorage', 'canIUse'] as const;

/** A module that a device provides, as against a package, which is bundled with the app. */
export const isPlatformModule = (name: string): boolean =>
  /^@(ohos|system|kit|hms|arkts)\.|^lib[\w-]+\.so$/.test(name);

/** Undefined when softbus lacks the module. */
export function canonicalModule(name: string): PlatformModule | undefined {
  if (Object.hasOwn(PLATFORM_MODULES, name)) return name as PlatformModule;
  return isPlatformModule(name) ? (MODULE_ALIASES[name] ?? OUTDATED_MODULE_NAMES[name]) : undefined;
}
