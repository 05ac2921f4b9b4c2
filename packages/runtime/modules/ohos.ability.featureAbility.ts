import type { Want } from '../../protocol/index.js';
import { connectAbility as connect } from '../fa/connecting.js';
import { context, type Context } from '../fa/context.js';
import * as starting from '../fa/starting.js';
import type { AppWant } from '../host/app-want.js';
import { abilityMethod } from '../host/async-forms.js';
import { host, warn } from '../host/current-host.js';
import type { ConnectOptions } from '../host/service-connections.js';
import { mainWindow } from './main-window.js';

export {
  acquireDataAbilityHelper,
  type DataAbilityHelper,
  type DataAbilityOperation,
  type PacMap,
} from '../data/helper.js';
export { disconnectAbility } from '../fa/connecting.js';
export type { Context };

export enum ErrorCode {
  NO_ERROR = 0,
  INVALID_PARAMETER = -1,
  ABILITY_NOT_FOUND = -2,
  PERMISSION_DENY = -3,
}

export enum AbilityWindowConfiguration {
  WINDOW_MODE_UNDEFINED = 0,
  WINDOW_MODE_FULLSCREEN = 1,
  WINDOW_MODE_SPLIT_PRIMARY = 100,
  WINDOW_MODE_SPLIT_SECONDARY = 101,
  WINDOW_MODE_FLOATING = 102,
}

export enum AbilityStartSetting {
  BOUNDS_KEY = 'abilityBounds',
  WINDOW_MODE_KEY = 'windowMode',
  DISPLAY_ID_KEY = 'displayId',
}

export enum DataAbilityOperationType {
  TYPE_INSERT = 1,
  TYPE_UPDATE = 2,
  TYPE_DELETE = 3,
  TYPE_ASSERT = 4,
}

function warnInService(method: string): void {
  if (host().launch.ability.type !== 'service') return;
  warn(
    `featureAbility.${method} works in a Service here, but may not on a device. Use particleAbility.${method}.`,
  );
}

export const startAbility = abilityMethod((parameter: starting.StartAbilityParameter) => {
  warnInService('startAbility');
  return starting.startAbility(parameter);
});

export const terminateSelf = abilityMethod(() => {
  warnInService('terminateSelf');
  return starting.terminateSelf();
});

export function connectAbility(request: AppWant, options: ConnectOptions): number {
  warnInService('connectAbility');
  return connect(request, options);
}

export const getWant = abilityMethod(() => JSON.parse(JSON.stringify(host().arrival.want)) as Want);

export const getContext = (): Context => context;

/** Resolves when the started page ends. */
export const startAbilityForResult = abilityMethod(starting.startAbilityForResult);

export const terminateSelfWithResult = abilityMethod(starting.terminateSelfWithResult);

export const hasWindowFocus = abilityMethod(() => host().hasFocus);

export const getWindow = abilityMethod(() => mainWindow);
