// @module @ohos.bundle.bundleManager
// @kit AbilityKit
// @works The queries of bundles, applications, abilities, extensions, labels, launch Wants, permissions and profiles,
// with their flags and `Sync` forms, and `canOpenLink`. See [Apps and processes](abilities/apps-and-processes.md)

import { completeWant, matchesSkill, type Want } from '../../../protocol/index.js';
import { readWant, warn, type AppWant } from '../../../runtime/index.js';
import {
  abilityInfoOf,
  applicationInfoOf,
  bundleInfoOf,
  componentsOf,
  extensionInfoOf,
  extensionTypeNameOf,
  extensionTypeOf,
  isExtension,
  signatureOf,
  wantedBy,
  type Wanted,
} from './app-info.js';
import { ExtensionAbilityType } from './enums.js';
import type { AbilityInfo, ExtensionAbilityInfo, SignatureInfo } from './info-types.js';
import { installedApps } from './installed-apps.js';
import {
  appNamed,
  appWithUid,
  componentNamed,
  componentsFor,
  launcherOf,
  launchWantOf,
  Miss,
  ownApp,
  permissionNamed,
  READ_ANY_BUNDLE,
  READ_BUNDLES,
  requireUser,
  type Found,
} from './lookups.js';
import { profilesOf } from './profiles.js';
import { adviseAccess, fail, queryForms, requireAccess } from './query-forms.js';

export type { ElementName, Metadata } from '../../../protocol/index.js';
export type {
  AbilityInfo,
  ApplicationInfo,
  BundleInfo,
  ExtensionAbilityInfo,
  HapModuleInfo,
  ModuleMetadata,
  PermissionDef,
  ReqPermissionDetail,
  SignatureInfo,
  Skill,
  UsedScene,
  WindowSize,
} from './info-types.js';
export {
  AbilityType,
  BundleType,
  DisplayOrientation,
  ExtensionAbilityType,
  LaunchType,
  ModuleType,
  SupportWindowMode,
} from './enums.js';
export { GrantStatus as PermissionGrantState } from '../permissions/permissions.js';

export enum BundleFlag {
  GET_BUNDLE_INFO_DEFAULT = 0x0,
  GET_BUNDLE_INFO_WITH_APPLICATION = 0x1,
  GET_BUNDLE_INFO_WITH_HAP_MODULE = 0x2,
  GET_BUNDLE_INFO_WITH_ABILITY = 0x4,
  GET_BUNDLE_INFO_WITH_EXTENSION_ABILITY = 0x8,
  GET_BUNDLE_INFO_WITH_REQUESTED_PERMISSION = 0x10,
  GET_BUNDLE_INFO_WITH_METADATA = 0x20,
  GET_BUNDLE_INFO_WITH_DISABLE = 0x40,
  GET_BUNDLE_INFO_WITH_SIGNATURE_INFO = 0x80,
  GET_BUNDLE_INFO_WITH_MENU = 0x100,
  GET_BUNDLE_INFO_WITH_ROUTER_MAP = 0x200,
  GET_BUNDLE_INFO_WITH_SKILL = 0x800,
  GET_BUNDLE_INFO_ONLY_WITH_LAUNCHER_ABILITY = 0x1000,
  GET_BUNDLE_INFO_OF_ANY_USER = 0x2000,
  GET_BUNDLE_INFO_EXCLUDE_CLONE = 0x4000,
}

export enum ApplicationFlag {
  GET_APPLICATION_INFO_DEFAULT = 0x0,
  GET_APPLICATION_INFO_WITH_PERMISSION = 0x1,
  GET_APPLICATION_INFO_WITH_METADATA = 0x2,
  GET_APPLICATION_INFO_WITH_DISABLE = 0x4,
}

export enum AbilityFlag {
  GET_ABILITY_INFO_DEFAULT = 0x0,
  GET_ABILITY_INFO_WITH_PERMISSION = 0x1,
  GET_ABILITY_INFO_WITH_APPLICATION = 0x2,
  GET_ABILITY_INFO_WITH_METADATA = 0x4,
  GET_ABILITY_INFO_WITH_DISABLE = 0x8,
  GET_ABILITY_INFO_ONLY_SYSTEM_APP = 0x10,
  GET_ABILITY_INFO_WITH_APP_LINKING = 0x40,
  GET_ABILITY_INFO_WITH_SKILL = 0x80,
}

export enum ExtensionAbilityFlag {
  GET_EXTENSION_ABILITY_INFO_DEFAULT = 0x0,
  GET_EXTENSION_ABILITY_INFO_WITH_PERMISSION = 0x1,
  GET_EXTENSION_ABILITY_INFO_WITH_APPLICATION = 0x2,
  GET_EXTENSION_ABILITY_INFO_WITH_METADATA = 0x4,
  GET_EXTENSION_ABILITY_INFO_WITH_SKILL = 0x10,
}

export enum CompatiblePolicy {
  BACKWARD_COMPATIBILITY = 1,
}

export enum MultiAppModeType {
  UNSPECIFIED = 0,
  MULTI_INSTANCE = 1,
  APP_CLONE = 2,
}

function bundleParts(flags: number): Wanted {
  if (flags & BundleFlag.GET_BUNDLE_INFO_WITH_ROUTER_MAP)
    warn('GET_BUNDLE_INFO_WITH_ROUTER_MAP is lacking in softbus, so the infos have no routerMap.');
  return wantedBy(flags, {
    application: BundleFlag.GET_BUNDLE_INFO_WITH_APPLICATION,
    modules: BundleFlag.GET_BUNDLE_INFO_WITH_HAP_MODULE,
    abilities: BundleFlag.GET_BUNDLE_INFO_WITH_ABILITY,
    extensions: BundleFlag.GET_BUNDLE_INFO_WITH_EXTENSION_ABILITY,
    requestedPermissions: BundleFlag.GET_BUNDLE_INFO_WITH_REQUESTED_PERMISSION,
    metadata: BundleFlag.GET_BUNDLE_INFO_WITH_METADATA,
    appMetadata: BundleFlag.GET_BUNDLE_INFO_WITH_METADATA,
    signature: BundleFlag.GET_BUNDLE_INFO_WITH_SIGNATURE_INFO,
    skills: BundleFlag.GET_BUNDLE_INFO_WITH_SKILL,
    permissions: true,
  });
}

const applicationParts = (flags: number): Wanted =>
  wantedBy(flags, {
    appPermissions: ApplicationFlag.GET_APPLICATION_INFO_WITH_PERMISSION,
    appMetadata: ApplicationFlag.GET_APPLICATION_INFO_WITH_METADATA,
  });

/** The flags of abilities and of extensions differ only in the one for skills. */
const componentParts = (flags: number, skills: number): Wanted =>
  wantedBy(flags, {
    permissions: AbilityFlag.GET_ABILITY_INFO_WITH_PERMISSION,
    ownerOfAbility: AbilityFlag.GET_ABILITY_INFO_WITH_APPLICATION,
    metadata: AbilityFlag.GET_ABILITY_INFO_WITH_METADATA,
    skills,
  });

const LIST_BUNDLES = ['ohos.permission.GET_INSTALLED_BUNDLE_LIST', READ_ANY_BUNDLE];

export const [getBundleInfoForSelf, getBundleInfoForSelfSync] = queryForms(
  { flags: 'number' },
  (flags: number) => bundleInfoOf(ownApp(), bundleParts(flags)),
);

export const [getBundleInfo, getBundleInfoSync] = queryForms(
  { bundleName: 'string', flags: 'number' },
  (bundleName: string, flags: number, userId?: number) => {
    adviseAccess('getBundleInfo', READ_BUNDLES, bundleName);
    return bundleInfoOf(appNamed(bundleName, userId), bundleParts(flags));
  },
);

export const [getApplicationInfo, getApplicationInfoSync] = queryForms(
  { bundleName: 'string', flags: 'number' },
  (bundleName: string, flags: number, userId?: number) => {
    adviseAccess('getApplicationInfo', READ_BUNDLES, bundleName);
    return applicationInfoOf(appNamed(bundleName, userId), applicationParts(flags));
  },
);

export const [getAllBundleInfo] = queryForms({ flags: 'number' }, (flags: number, userId?: number) => {
  requireAccess('GetBundleInfos', LIST_BUNDLES);
  requireUser(userId);
  return installedApps()
    .filter((app) => !(flags & BundleFlag.GET_BUNDLE_INFO_ONLY_WITH_LAUNCHER_ABILITY) || launcherOf(app))
    .map((app) => bundleInfoOf(app, bundleParts(flags)));
});

export const [getAllApplicationInfo] = queryForms({ flags: 'number' }, (flags: number, userId?: number) => {
  requireAccess('GetApplicationInfos', LIST_BUNDLES);
  requireUser(userId);
  return installedApps().map((app) => applicationInfoOf(app, applicationParts(flags)));
});

export const [getBundleNameByUid, getBundleNameByUidSync] = queryForms({ uid: 'number' }, (uid: number) => {
  const { bundleName } = appWithUid(uid).manifest;
  adviseAccess('getBundleNameByUid', READ_BUNDLES, bundleName);
  return bundleName;
});

export const [getAppCloneIdentity] = queryForms({ uid: 'number' }, (uid: number) => {
  requireAccess(
    'GetAppCloneIdentity',
    READ_BUNDLES,
    uid === ownApp().uid ? ownApp().manifest.bundleName : undefined,
  );
  return { bundleName: appWithUid(uid).manifest.bundleName, appIndex: 0 };
});

export const [, getSignatureInfo] = queryForms({ uid: 'number' }, (uid: number): SignatureInfo => {
  requireAccess('GetSignatureInfo', ['ohos.permission.GET_SIGNATURE_INFO']);
  return signatureOf(appWithUid(uid));
});

export const [getPermissionDef, getPermissionDefSync] = queryForms(
  { permissionName: 'string' },
  (permissionName: string) => {
    requireAccess('GetPermissionDef', [READ_ANY_BUNDLE]);
    return permissionNamed(permissionName);
  },
);

function permittedWant(method: string, given: AppWant, userId: number | undefined): Want {
  const want = readWant(given);
  requireAccess(method, READ_BUNDLES, want.bundleName);
  requireUser(userId);
  return want;
}

const abilityInfos = (found: Found[], flags: number): AbilityInfo[] =>
  found.map(({ app, ability }) =>
    abilityInfoOf(app, ability, componentParts(flags, AbilityFlag.GET_ABILITY_INFO_WITH_SKILL)),
  );

export const [queryAbilityInfo, queryAbilityInfoSync] = queryForms(
  { want: 'object', flags: 'number' },
  (wants: AppWant | AppWant[], flags: number, userId?: number) => {
    const found = [wants]
      .flat()
      .flatMap((want) => componentsFor(permittedWant('QueryAbilityInfos', want, userId), 'ability'));
    return abilityInfos(
      found.filter(({ ability }, index) => found.findIndex((each) => each.ability === ability) === index),
      flags,
    );
  },
);

export const [getAbilityInfo] = queryForms(
  { uri: 'string', flags: 'number' },
  (uri: string, flags: number) => {
    requireAccess('GetAbilityInfo', ['ohos.permission.GET_ABILITY_INFO']);
    return abilityInfos(componentsFor(completeWant({ uri }), 'ability'), flags);
  },
);

const isOfType =
  (type: number | string) =>
  (ability: Found['ability']): boolean =>
    [ExtensionAbilityType.UNSPECIFIED, extensionTypeOf(ability), extensionTypeNameOf(ability)].some(
      (each: unknown) => each === type,
    );

const extensionInfos = (found: Found[], flags: number): ExtensionAbilityInfo[] =>
  found.map(({ app, ability }) =>
    extensionInfoOf(
      app,
      ability,
      componentParts(flags, ExtensionAbilityFlag.GET_EXTENSION_ABILITY_INFO_WITH_SKILL),
    ),
  );

type ExtensionQuery = [want: AppWant, type: number | string, flags: number, userId?: number];

const queryExtensions = (...[want, type, flags, userId]: ExtensionQuery): ExtensionAbilityInfo[] =>
  extensionInfos(
    componentsFor(permittedWant('QueryExtensionInfos', want, userId), 'extension', isOfType(type)),
    flags,
  );

export const [queryExtensionAbilityInfo] = queryForms(
  { want: 'object', extensionAbilityType: 'number', flags: 'number' },
  queryExtensions,
);

const [, extensionsByWant] = queryForms({ want: 'object' }, queryExtensions);
const [, extensionsByType] = queryForms(
  { extensionAbilityType: 'string', flags: 'number' },
  (type: string, flags: number, userId?: number) => {
    requireAccess('QueryExtensionInfos', READ_BUNDLES);
    requireUser(userId);
    const found = installedApps().flatMap((app) =>
      componentsOf(app.manifest)
        .filter(isExtension)
        .filter(isOfType(type))
        .map((ability) => ({ app, ability })),
    );
    if (found.length === 0) throw new Miss('ability', `No installed extension has the type "${type}".`);
    return extensionInfos(found, flags);
  },
);

export const queryExtensionAbilityInfoSync = (
  ...args: ExtensionQuery | Parameters<typeof extensionsByType>
): ExtensionAbilityInfo[] =>
  typeof args[0] === 'string'
    ? extensionsByType(...(args as Parameters<typeof extensionsByType>))
    : extensionsByWant(...(args as ExtensionQuery));

export const [getAbilityLabel, getAbilityLabelSync] = queryForms(
  { bundleName: 'string', moduleName: 'string', abilityName: 'string' },
  (bundleName: string, moduleName: string, abilityName: string) => {
    requireAccess('GetAbilityLabel', READ_BUNDLES, bundleName);
    return componentNamed(appNamed(bundleName), 'ability', abilityName, moduleName).label.value;
  },
);

export const [getLaunchWantForBundle, getLaunchWantForBundleSync] = queryForms(
  { bundleName: 'string' },
  (bundleName: string, userId?: number) => {
    requireAccess('GetLaunchWantForBundle', [READ_ANY_BUNDLE], bundleName);
    return launchWantOf(appNamed(bundleName, userId));
  },
);

export function getLaunchWant(): Want {
  if (!launcherOf(ownApp())) throw fail(17700072, 'This app has no page with the skill action.system.home.');
  return launchWantOf(ownApp());
}

/** Nothing that is installed here can be disabled. */
export const [isApplicationEnabled, isApplicationEnabledSync] = queryForms(
  { bundleName: 'string' },
  (bundleName: string) => applicationInfoOf(appNamed(bundleName)).enabled,
);

export const [isAbilityEnabled, isAbilityEnabledSync] = queryForms(
  { info: 'object' },
  ({ bundleName, moduleName, name }: AbilityInfo) => {
    const app = appNamed(bundleName);
    return abilityInfoOf(app, componentNamed(app, 'ability', name, moduleName)).enabled;
  },
);

const profileQuery =
  (kind: 'ability' | 'extension') =>
  (moduleName: string, name: string, metadataName?: string): string[] => {
    if (moduleName === '')
      throw new Miss('module', 'A profile is found by the name of its module, which is empty.');
    return profilesOf(componentNamed(ownApp(), kind, name, moduleName), metadataName ?? '');
  };

export const [getProfileByAbility, getProfileByAbilitySync] = queryForms(
  { moduleName: 'string', abilityName: 'string' },
  profileQuery('ability'),
);

export const [getProfileByExtensionAbility, getProfileByExtensionAbilitySync] = queryForms(
  { moduleName: 'string', abilityName: 'string' },
  profileQuery('extension'),
);

export const [, canOpenLink] = queryForms({ link: 'string' }, (link: string) => {
  const [, scheme] = /^([^:/?#]+):\/\//.exec(link) ?? [];
  if (scheme === undefined) throw fail(17700055, `"${link}" is no link. Write SCHEME://HOST/path.`);
  if (!ownApp().manifest.modules.some(({ querySchemes }) => querySchemes?.includes(scheme)))
    throw fail(17700056, `Add "${scheme}" to querySchemes in module.json5.`);
  const want = completeWant({ uri: link });
  return installedApps().some(({ manifest }) =>
    componentsOf(manifest).some(
      ({ type, skills }) => type === 'page' && skills.some((skill) => matchesSkill(want, skill)),
    ),
  );
});
