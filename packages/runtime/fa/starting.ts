import { SoftbusError, type ErrorCode, type Want } from '../../protocol/index.js';
import { isObject, readWant, type AppWant } from '../host/app-want.js';
import { BusinessError } from '../host/business-error.js';
import { host, warn } from '../host/current-host.js';

export interface StartAbilityParameter {
  want: AppWant;
  abilityStartSetting?: Record<string, unknown>;
}

const ABILITY_ERROR = 1;
const PERMISSION_DENIED = 8;
const REMOTE_PARAMETER_ERROR = 9;
const INVALID_WANT = 202;

/** Every other refusal, and every local one, is ABILITY_ERROR. */
const REMOTE_CODES: Partial<Record<ErrorCode, number>> = {
  'permission-undeclared': PERMISSION_DENIED,
  'permission-not-granted': PERMISSION_DENIED,
  'permission-denied': PERMISSION_DENIED,
  'target-permission-missing': PERMISSION_DENIED,
  'device-unreachable': REMOTE_PARAMETER_ERROR,
  'name-for-id': REMOTE_PARAMETER_ERROR,
  'link-lost': REMOTE_PARAMETER_ERROR,
  'unknown-bundle': REMOTE_PARAMETER_ERROR,
  'unknown-ability': REMOTE_PARAMETER_ERROR,
};

/** Undefined, with the reason logged, when it cannot be used. */
export function usableWant(method: string, given: unknown): Want | undefined {
  try {
    return readWant(given);
  } catch (error) {
    if (!(error instanceof SoftbusError)) throw error;
    warn(`${method} failed. ${error.message}`);
    return undefined;
  }
}

export async function startAbility(parameter: StartAbilityParameter): Promise<number> {
  // Made now, so that its stack names the caller.
  const refusal = new BusinessError(
    INVALID_WANT,
    'startAbility takes { want: { bundleName, abilityName } }.',
  );
  const want = usableWant('startAbility({ want })', isObject(parameter) ? parameter.want : undefined);
  if (!want) throw refusal;
  try {
    await host().device.request('start', { want });
    return 0;
  } catch (error) {
    const { code, message } = error as SoftbusError;
    const isRemote = want.deviceId !== '' && want.deviceId !== host().launch.device.id;
    throw Object.assign(refusal, {
      code: (isRemote ? REMOTE_CODES[code] : undefined) ?? ABILITY_ERROR,
      message,
    });
  }
}

export async function terminateSelf(): Promise<null> {
  await host().device.request('terminateSelf', null);
  return null;
}
