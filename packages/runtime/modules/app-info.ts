// The platform's descriptions of an installed app. A field that softbus does not know is left out.
import type { AbilityManifest, InstalledAppInfo } from '../../protocol/index.js';
import { grantStatusOf } from './permissions.js';

export enum AbilityType {
  UNKNOWN = 0,
  PAGE = 1,
  SERVICE = 2,
  DATA = 3,
}

export enum LaunchMode {
  SINGLETON = 0,
  STANDARD = 1,
}

export interface ApplicationInfo {
  name: string;
  process: string;
  systemApp: boolean;
  enabled: boolean;
  permissions: string[];
  accessTokenId: number;
  uid: number;
}

export interface AbilityInfo {
  bundleName: string;
  moduleName: string;
  name: string;
  label: string;
  description: string;
  process: string;
  type: AbilityType;
  launchMode: LaunchMode;
  isVisible: boolean;
  formEnabled: boolean;
  enabled: boolean;
  permissions: string[];
  applicationInfo: ApplicationInfo;
}

export interface BundleInfo {
  name: string;
  vendor: string;
  versionCode: number;
  versionName: string;
  uid: number;
  appInfo: ApplicationInfo;
  abilityInfos: AbilityInfo[];
  reqPermissions: string[];
  reqPermissionStates: number[];
}

const ABILITY_TYPES: Record<AbilityManifest['type'], AbilityType> = {
  page: AbilityType.PAGE,
  service: AbilityType.SERVICE,
  form: AbilityType.SERVICE,
  data: AbilityType.DATA,
};

export function applicationInfoOf({ manifest, tokenId, uid }: InstalledAppInfo): ApplicationInfo {
  const name = manifest.bundleName;
  const permissions = [...manifest.permissions];
  return { name, process: name, systemApp: true, enabled: true, permissions, accessTokenId: tokenId, uid };
}

export function abilityInfoOf(app: InstalledAppInfo, ability: AbilityManifest): AbilityInfo {
  const { bundleName } = app.manifest;
  const { moduleName, name, label, description } = ability;
  return {
    bundleName,
    moduleName,
    name,
    label,
    description,
    process: bundleName,
    type: ABILITY_TYPES[ability.type],
    launchMode: ability.launchType === 'standard' ? LaunchMode.STANDARD : LaunchMode.SINGLETON,
    isVisible: ability.visible,
    formEnabled: ability.type === 'form',
    enabled: true,
    permissions: [...ability.permissions],
    applicationInfo: applicationInfoOf(app),
  };
}

export function bundleInfoOf(app: InstalledAppInfo, withAbilities: boolean): BundleInfo {
  const { bundleName, vendor, versionCode, versionName, abilities, permissions } = app.manifest;
  return {
    name: bundleName,
    vendor,
    versionCode,
    versionName,
    uid: app.uid,
    appInfo: applicationInfoOf(app),
    abilityInfos: withAbilities ? abilities.map((ability) => abilityInfoOf(app, ability)) : [],
    reqPermissions: [...permissions],
    reqPermissionStates: permissions.map((permission) => grantStatusOf(app.tokenId, permission)),
  };
}
