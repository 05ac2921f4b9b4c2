import { failure, type AbilityType, type Want } from '../../protocol/index.js';
import type { AppStore, Target } from '../apps/app-store.js';

const START_INVISIBLE_ABILITY = 'ohos.permission.START_INVISIBLE_ABILITY';

export type Action = 'start' | 'connect';

/** An app that asks to start or connect. */
export interface Caller {
  bundleName: string;
  permissions: string[];
  /** Present when it runs on another device. */
  deviceName?: string;
}

const TYPES_FOR: Record<Action, AbilityType[]> = { start: ['page', 'service'], connect: ['service'] };

export function requireNames(want: Want): void {
  if (want.bundleName === '') throw failure('incomplete-want', 'bundleName');
  if (want.abilityName === '') throw failure('incomplete-want', 'abilityName');
}

export function requireType({ ability }: Target, action: Action): void {
  const allowed = TYPES_FOR[action];
  if (!allowed.includes(ability.type)) {
    throw failure('wrong-ability-type', ability.name, ability.type, action, allowed.join(' or '));
  }
}

/** Finds the Want's ability on this device, and makes the platform's checks in the platform's order. */
export function admit(store: AppStore, action: Action, want: Want, caller: Caller): Target {
  requireNames(want);
  const target = store.target(want.bundleName, want.abilityName, want.moduleName);
  const { ability } = target;
  const isSameApp = caller.bundleName === want.bundleName;
  const isRemote = caller.deviceName !== undefined;
  const requirePermissions = (): void => {
    const missing = ability.permissions.find((permission) => !caller.permissions.includes(permission));
    if (missing !== undefined) throw failure('target-permission-missing', ability.name, missing);
  };

  if (!isRemote && !isSameApp) requirePermissions();
  requireType(target, action);
  if (!ability.visible && !isSameApp && !caller.permissions.includes(START_INVISIBLE_ABILITY)) {
    throw failure('ability-not-visible', ability.name);
  }
  // Across devices, even the same app must hold them.
  if (isRemote) requirePermissions();
  return target;
}
