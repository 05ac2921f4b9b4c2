// @module @ohos.abilityAccessCtrl
// @kit AbilityKit
// @works All but `requestPermissionOnApplicationSetting`. See [Permissions](abilities/permissions.md).

import type { SettingsRefusal } from '../../../protocol/index.js';
import { asyncMethod, host, instanceOfContext, speaker, withLackingMembers } from '../../../runtime/index.js';
import {
  accessMethod,
  CONTEXT,
  NAME,
  SOME_NAMES,
  requireTypes,
  requireValidName,
  requireValidToken,
  TOKEN,
} from './access-arguments.js';
import {
  getPermissionFlags,
  getPermissionRequestToggleStatus,
  getPermissionsStatus,
  getSelfPermissionStatus,
  grantUserGrantedPermission,
  revokeUserGrantedPermission,
  setPermissionRequestToggleStatus,
} from './managing.js';
import { accessError, askUser, grantStatusOf, permissionService, type GrantStatus } from './permissions.js';
import { off, on } from './state-changes.js';

export { PermissionRequestToggleStatus, PermissionStatus } from './managing.js';
export { GrantStatus, type PermissionRequestResult } from './permissions.js';
export { PermissionStateChangeType, type PermissionStateChangeInfo } from './state-changes.js';

export enum SwitchType {
  CAMERA = 0,
  MICROPHONE = 1,
  LOCATION = 2,
}

/** That of the platform's permission management. */
const VERSION = 2;

const SETTINGS_REFUSALS = {
  undeclared: [12100001, 'the manifest does not declare all of them. Add them to requestPermissions'],
  mixed: [12100001, 'they belong to different groups. Ask for one group at a time'],
  open: [12100010, 'its dialog is open already. Wait for the answer'],
  granted: [12100011, 'the app holds all of them'],
  undecided: [12100012, 'the user has not been asked yet. Call requestPermissionsFromUser first'],
} as const satisfies Record<SettingsRefusal, [number, string]>;

function check(tokenId: number, permission: string): GrantStatus {
  requireValidToken(tokenId);
  requireValidName(permission);
  return grantStatusOf(tokenId, permission);
}

function checkSync(...args: [tokenId: number, permission: string]): GrantStatus {
  requireTypes(args, [TOKEN, NAME]);
  return check(...args);
}

async function askInSettings(context: object, names: string[]): Promise<GrantStatus[]> {
  const [permissions, instance] = [[...names], (instanceOfContext(context) ?? speaker())?.id];
  const refusal = await permissionService().request('askInSettings', { permissions, instance });
  if (!refusal) return permissions.map((permission) => grantStatusOf(host().launch.app.tokenId, permission));
  const [code, reason] = SETTINGS_REFUSALS[refusal];
  throw accessError(code, `The settings do not open for ${permissions.join(', ')}: ${reason}.`);
}

const members = {
  verifyAccessToken: accessMethod([TOKEN, NAME], (tokenId: number, permission: string) =>
    grantStatusOf(tokenId, permission),
  ),
  verifyAccessTokenSync: checkSync,
  checkAccessToken: accessMethod([TOKEN, NAME], check),
  checkAccessTokenSync: checkSync,
  requestPermissionsFromUser: accessMethod([CONTEXT, SOME_NAMES], (_context: object, permissions: string[]) =>
    askUser(permissions),
  ),
  requestPermissionOnSetting: accessMethod([CONTEXT, SOME_NAMES], askInSettings),
  requestGlobalSwitch: accessMethod(
    [CONTEXT, ['type', 'number']],
    (_context: object, type: SwitchType): boolean => {
      if (!(type in SwitchType)) throw accessError(12100001, `${type} is no SwitchType.`);
      throw accessError(
        12100013,
        `Nothing turns a virtual device's ${SwitchType[type]} switch off, so there is nothing to ask.`,
      );
    },
  ),
  getVersion: asyncMethod(() => VERSION),
  getSelfPermissionStatus,
  getPermissionsStatus,
  getPermissionFlags,
  grantUserGrantedPermission,
  revokeUserGrantedPermission,
  getPermissionRequestToggleStatus,
  setPermissionRequestToggleStatus,
  on,
  off,
};

export type AtManager = typeof members;

export const createAtManager = (): AtManager => withLackingMembers('AtManager', { ...members });
