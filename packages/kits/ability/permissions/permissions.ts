import {
  failure,
  grantCommand,
  PERMISSIONS_TOPIC,
  type PermissionAnswer,
  type PermissionRequests,
} from '../../../protocol/index.js';
import { deviceTopic, host, platformErrors, speaker } from '../../../runtime/index.js';

export enum GrantStatus {
  PERMISSION_DENIED = -1,
  PERMISSION_GRANTED = 0,
}

export interface PermissionRequestResult {
  permissions: string[];
  authResults: number[];
  dialogShownResults: boolean[];
  errorReasons: number[];
}

const AUTH_RESULTS = { granted: 0, denied: -1, undecided: -1, undeclared: 2, unmet: 2 };
const REASONS = { none: 0, noSuchName: 1, undeclared: 2, unmet: 3 };

/** @internal */
export const permissionService = deviceTopic<PermissionRequests>(PERMISSIONS_TOPIC);

/** @internal */
export const accessError = platformErrors({
  12100001: 'Invalid parameter.',
  12100002: 'The specified token id does not exist.',
  12100003: 'The specified permission does not exist.',
  12100004: 'The API is not used in pair with others.',
  12100005: 'The number of registered listeners exceeds limitation.',
  12100007: 'The service is abnormal.',
  12100010: 'The request already exists.',
  12100011: 'All permissions in the permission list have been granted.',
  12100012: 'The permission list contains the permission that has not been revoked by the user.',
  12100013: 'The specific global switch is already open.',
});

/** softbus has no list of the platform's permissions, so any name of their form counts, and any that an app declares. */
export const isKnownPermission = (name: string): boolean =>
  /^ohos\.permission\.[\w.]+$/.test(name) ||
  host().view.tokens.some(({ states }) => states.some(([declared]) => declared === name));

function reasonOf({ state }: PermissionAnswer, permission = ''): number {
  if (state === 'undeclared') return isKnownPermission(permission) ? REASONS.undeclared : REASONS.noSuchName;
  return state === 'unmet' ? REASONS.unmet : REASONS.none;
}

export function grantStatusOf(tokenId: number | undefined, permission: string): GrantStatus {
  const isHeld = host().view.tokens.some(
    (token) => token.tokenId === tokenId && token.permissions.includes(permission),
  );
  return isHeld ? GrantStatus.PERMISSION_GRANTED : GrantStatus.PERMISSION_DENIED;
}

export const isNameList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.length > 0 && Array.from(value).every((each) => typeof each === 'string');

let questionsOpen = 0;

export const isAskingUser = (): boolean => questionsOpen > 0;

/** Waits until the device's user has answered for each permission that is still open. */
export async function askUser(names: string[]): Promise<PermissionRequestResult> {
  const permissions = [...names];
  const asked = permissionService().request('ask', { permissions, instance: speaker()?.id });
  questionsOpen++;
  const answers = await asked.finally(() => questionsOpen--);
  return {
    permissions,
    authResults: answers.map(({ state }) => AUTH_RESULTS[state]),
    dialogShownResults: answers.map(({ wasAsked }) => wasAsked),
    errorReasons: answers.map((answer, index) => reasonOf(answer, permissions[index])),
  };
}

/** The same, with the result that the contexts' older calls give. */
export async function requestFromUser(
  names: string[],
): Promise<{ permissions: string[]; authResults: number[] }> {
  const { permissions, authResults } = await askUser(names);
  return { permissions, authResults };
}

/** Throws error 201, and logs the remedy, unless this app holds the permission. `words` is the module's own message for it. */
export function requirePermission(permission: string, neededBy: string, words?: string): void {
  const { app, device } = host().launch;
  if (grantStatusOf(app.tokenId, permission) === GrantStatus.PERMISSION_GRANTED) return;
  const { bundleName, permissions } = app.manifest;
  const { message } = permissions.includes(permission)
    ? failure('permission-not-granted', permission, grantCommand(bundleName, permission, device.name))
    : failure('permission-undeclared', bundleName, permission);
  throw accessError(201, `${neededBy} was refused: ${message}`, words);
}
