// @module @ohos.continuation.continuationManager
// @kit AbilityKit
// @works All, in the old and the new forms, with the [device picker](abilities/collaboration.md#the-device-picker)

import { isObject } from '../../protocol/index.js';
import { abilityMethod, platformErrors, type AsyncMethod } from '../../runtime/index.js';
import { requireDatasync } from './datasync.js';
import {
  addToken,
  listen,
  noteTokenless,
  PickerProblem,
  removeToken,
  setState,
  showPicker,
  stopListening,
  tokenless,
  type ContinuationExtraParams,
  type ContinuationResult,
  type PickEvent,
} from './picker-registrations.js';

export type { ContinuationExtraParams, ContinuationResult };

export enum DeviceConnectState {
  IDLE = 0,
  CONNECTING = 1,
  CONNECTED = 2,
  DISCONNECTING = 3,
}

export enum ContinuationMode {
  COLLABORATION_SINGLE = 0,
  COLLABORATION_MULTIPLE = 1,
}

const error = platformErrors<number>({
  401: 'The parameter check failed.',
  16600002: 'The specified token or callback is not registered.',
  16600003: 'The number of token registration times has reached the upper limit.',
  16600004: 'The specified callback has been registered.',
});

/** The name of an argument that is wrong and what it must be, or nothing. */
type Fault = [name: string, type: string] | false;
type Check = (given: unknown[]) => Fault;

const COUNT = 'number of parameters';
const tokenFault = (token: unknown): Fault => typeof token !== 'number' && ['token', 'number'];
/** Options that are no object count as none. */
const optionsFault = (options: unknown): Fault =>
  isObject(options) &&
  options.filter !== undefined &&
  !isObject(options.filter) && ['options', 'ContinuationExtraParams'];

const checkRegister: Check = (given) => (given.length > 1 ? [COUNT, 'less than 3'] : optionsFault(given[0]));
const checkUnregister: Check = (given) =>
  given.length === 1 ? tokenFault(given[0]) : [COUNT, 'greater than 0 and less than 3'];
const checkStart: Check = (given) =>
  given.length === 1 || given.length === 2
    ? tokenFault(given[0]) || optionsFault(given[1])
    : [COUNT, 'greater than 1 and less than 4'];

function checkUpdate(given: unknown[]): Fault {
  const [token, deviceId, status] = given;
  if (given.length !== 3) return [COUNT, '3 or 4'];
  if (typeof token !== 'number') return tokenFault(token);
  if (typeof deviceId !== 'string' || deviceId === '') return ['deviceId', 'string and not empty'];
  return typeof status !== 'number' && ['status', 'DeviceConnectState'];
}

/** The old form leaves the range of the status to the service. */
const checkNewUpdate: Check = (given) =>
  checkUpdate(given) || (!((given[2] as number) in DeviceConnectState) && ['status', 'DeviceConnectState']);

const explain = ([name, type]: [string, string]): string => `The type of "${name}" must be ${type}`;

function refuse(fault: Fault): void {
  if (fault)
    throw error(
      401,
      `continuationManager refused a call. ${explain(fault)}.`,
      `Parameter error. ${explain(fault)}`,
    );
}

const inNewTerms = (problem: unknown): unknown =>
  problem instanceof PickerProblem ? error(problem.code, problem.message) : problem;

/** From API 9: bad arguments are thrown, and the permission is needed. */
function newForm<Args extends unknown[], Value>(
  check: Check,
  work: (...given: Args) => Value | Promise<Value>,
): AsyncMethod<Args, Value> {
  const method = abilityMethod(async (...given: Args) => {
    requireDatasync(error, 'continuationManager');
    try {
      return await work(...given);
    } catch (problem) {
      throw inNewTerms(problem);
    }
  });
  return ((...given: Args) => {
    refuse(check(typeof given.at(-1) === 'function' ? given.slice(0, -1) : given));
    return method(...given);
  }) as AsyncMethod<Args, Value>;
}

/** From API 8: every failure is passed on, with the platform's inner code. */
function oldForm<Args extends unknown[], Value>(
  name: string,
  check: Check,
  work: (...given: Args) => Value | Promise<Value>,
): AsyncMethod<Args, Value> {
  return abilityMethod(async (...given: Args) => {
    const fault = check(given);
    if (fault)
      throw error(-1, `continuationManager refused a call. ${explain(fault)}.`, 'Invalidate params.');
    try {
      return await work(...given);
    } catch (problem) {
      throw problem instanceof PickerProblem
        ? error(problem.oldCode, problem.message, `${name} failed.`)
        : problem;
    }
  });
}

export const registerContinuation = newForm(checkRegister, addToken);
export const unregisterContinuation = newForm(checkUnregister, removeToken);
export const updateContinuationState = newForm(checkNewUpdate, setState);
export const startContinuationDeviceManager = newForm(checkStart, showPicker);

export const register = oldForm('Register', checkRegister, addToken);
export const unregister = oldForm('Unregister', checkUnregister, removeToken);
export const updateConnectStatus = oldForm('UpdateConnectStatus', checkUpdate, setState);
export const startDeviceManager = oldForm('StartDeviceManager', checkStart, showPicker);

const isTokenless = ([type, second]: unknown[]): boolean =>
  (type === 'deviceConnect' || type === 'deviceDisconnect') && typeof second !== 'number';

function changeListener(
  given: unknown[],
  count: number,
  change: (token: number, type: PickEvent) => void,
): void {
  const [type, token, callback] = given;
  refuse(given.length !== count && [COUNT, String(count)]);
  refuse(typeof type !== 'string' && ['type', 'string']);
  refuse(
    type !== 'deviceSelected' &&
      type !== 'deviceUnselected' && ['type', 'deviceSelected or deviceUnselected'],
  );
  refuse(tokenFault(token));
  refuse(
    count === 3 && typeof callback !== 'function' && ['callback', 'Callback<Array<ContinuationResult>>'],
  );
  requireDatasync(error, 'continuationManager');
  try {
    change(token as number, type as PickEvent);
  } catch (problem) {
    throw inNewTerms(problem);
  }
}

export function on(type: PickEvent, token: number, callback: (results: ContinuationResult[]) => void): void;
export function on(type: 'deviceConnect', callback: (result: ContinuationResult) => void): void;
export function on(type: 'deviceDisconnect', callback: (id: string) => void): void;
export function on(...given: unknown[]): void {
  if (!isTokenless(given))
    return changeListener(given, 3, (token, type) => listen(token, type, given[2] as never));
  refuse(typeof given[1] !== 'function' && ['callback', 'function']);
  tokenless.on(given[0] as never, given[1] as never);
  noteTokenless();
}

export function off(type: PickEvent, token: number): void;
export function off(type: 'deviceConnect', callback?: (result: ContinuationResult) => void): void;
export function off(type: 'deviceDisconnect', callback?: (id: string) => void): void;
export function off(...given: unknown[]): void {
  if (isTokenless(given)) tokenless.off(given[0] as never, given[1] as never);
  else changeListener(given, 2, stopListening);
}
