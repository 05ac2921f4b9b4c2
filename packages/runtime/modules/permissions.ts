import type { PermissionAnswer } from '../../protocol/index.js';
import { host } from '../host/current-host.js';

export enum GrantStatus {
  PERMISSION_DENIED = -1,
  PERMISSION_GRANTED = 0,
}

const AUTH_RESULTS: Record<PermissionAnswer, number> = { granted: 0, denied: -1, undeclared: 2 };

export function grantStatusOf(tokenId: number | undefined, permission: string): GrantStatus {
  const isHeld = host().view.tokens.some(
    (token) => token.tokenId === tokenId && token.permissions.includes(permission),
  );
  return isHeld ? GrantStatus.PERMISSION_GRANTED : GrantStatus.PERMISSION_DENIED;
}

export const isPermissionList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.length > 0 && Array.from(value).every((each) => typeof each === 'string');

/** Waits until the device's user has answered for each permission that is still open. */
export async function requestFromUser(
  names: string[],
): Promise<{ permissions: string[]; authResults: number[] }> {
  const permissions = [...names];
  const answers = await host().device.request('requestPermissions', { permissions });
  return { permissions, authResults: answers.map((answer) => AUTH_RESULTS[answer]) };
}
