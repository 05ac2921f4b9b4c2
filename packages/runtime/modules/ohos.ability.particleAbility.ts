import { connectAbility as connect, type ConnectOptions } from '../fa/connecting.js';
import * as starting from '../fa/starting.js';
import type { AppWant } from '../host/app-want.js';
import { abilityMethod } from '../host/async-forms.js';
import { host, warn } from '../host/current-host.js';

export { disconnectAbility } from '../fa/connecting.js';

export enum ErrorCode {
  INVALID_PARAMETER = -1,
}

function warnInPage(method: string): void {
  if (host().launch.ability.type !== 'page') return;
  warn(
    `particleAbility.${method} works in a Page here, but may not on a device. Use featureAbility.${method}.`,
  );
}

export const startAbility = abilityMethod((parameter: starting.StartAbilityParameter) => {
  warnInPage('startAbility');
  return starting.startAbility(parameter);
});

export const terminateSelf = abilityMethod(() => {
  warnInPage('terminateSelf');
  return starting.terminateSelf();
});

export function connectAbility(request: AppWant, options: ConnectOptions): number {
  warnInPage('connectAbility');
  return connect(request, options);
}
