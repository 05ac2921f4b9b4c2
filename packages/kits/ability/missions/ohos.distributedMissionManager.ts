// @module @ohos.distributedMissionManager
// @kit AbilityKit
// @works All, as [Continuation](abilities/continuation.md) describes

import { isObject, toFailure, type ContinueOrder, type ErrorCode } from '../../../protocol/index.js';
import {
  checkedMethod,
  abilityMethod,
  asyncMethod,
  callApp,
  Listeners,
  platformErrors,
  readParameters,
} from '../../../runtime/index.js';
import { NO_PERMISSION, NOT_REACHED } from '../starting.js';
import { follow, mayManageMissions, missionEvents, missionLine, NEEDS_PERMISSION } from './mission-line.js';

export enum ContinueState {
  ACTIVE = 0,
  INACTIVE = 1,
}

export interface MissionDeviceInfo {
  deviceId: string;
}

export interface MissionParameter extends MissionDeviceInfo {
  fixConflict: boolean;
  tag: number;
}

export interface MissionCallback {
  notifyMissionsChanged(deviceId: string): void;
  notifySnapshot(deviceId: string, mission: number): void;
  notifyNetDisconnect(deviceId: string, state: number): void;
}

/** Names the page by `missionId`, or by `bundleName`, which means that app's frontmost. */
export interface ContinueInfo {
  srcDeviceId: string;
  dstDeviceId: string;
  missionId?: number;
  bundleName?: string;
  /** With it, `bundleName` is the app that takes over. */
  srcBundleName?: string;
  continueType?: string;
  wantParam?: Record<string, unknown>;
}

export type ContinueDeviceInfo = ContinueInfo & { missionId: number };
export type ContinueMissionInfo = ContinueInfo & { bundleName: string };

export interface ContinueCallback {
  onContinueDone(result: number): void;
}

export interface ContinuableInfo {
  srcDeviceId: string;
  bundleName: string;
  srcBundleName?: string;
  continueType?: string;
}

export interface ContinueCallbackInfo {
  state: ContinueState;
  info: ContinuableInfo;
}

const ID_LENGTH = 128;
const DISCONNECTED = 0;

const errorOf = platformErrors({
  201: 'permission denied',
  401: 'parameter check failed.',
  16300501: 'the system ability work abnormally.',
  16300502: 'failed to get the missionInfo of the specified missionId.',
  16300503: 'the application is not installed on the remote end and installation-free is not supported.',
  16300505:
    'The operation device must be the device where the application to be continued is currently located or the target device.',
  16300506: 'the local continuation task is already in progress.',
  16300507: 'the mission for continuing is not alive, try again after restart this mission.',
});
type Code = Parameters<typeof errorOf>[0];
type Codes = Partial<Record<ErrorCode, Code>>;

const CONTINUE_CODES: Codes = {
  'unknown-bundle': 401,
  'mission-inactive': 401,
  'unknown-mission': 16300502,
  'not-installed-there': 16300503,
  'neither-source-nor-target': 16300505,
  'continuation-under-way': 16300506,
  'no-running-mission': 16300507,
};
/** Starting takes a device that is not there for a bad argument. Stopping does not. */
const STARTING_CODES: Codes = Object.fromEntries(NOT_REACHED.map((code) => [code, 401]));

function answerOf(request: Promise<void>, codes: Codes = {}): Promise<void> {
  return request.then(
    () => undefined,
    (error: unknown) => {
      const { code } = toFailure(error);
      throw errorOf.refused(NO_PERMISSION.includes(code) ? 201 : (codes[code] ?? 16300501), error);
    },
  );
}

function refuse(part: 'key' | 'type' | 'length' | 'value', name: string, demand: string): never {
  const message = `Parameter error. The ${part} of "${name}" must ${demand}`;
  throw errorOf(401, `distributedMissionManager: ${message}.`, message);
}

function requireType(name: string, value: unknown, type: string): void {
  if (typeof value !== type) refuse('type', name, `be ${type}`);
}

function requireCount(args: unknown[], count: number): void {
  if (args.length < count || args.length > count + 1)
    refuse('type', 'number of parameters', `be ${count} or ${count + 1}`);
  if (args.length > count) refuse('type', 'callback', 'be AsynCallback<void>: void');
}

function deviceIdIn(parameter: unknown, owner: string): string {
  if (!isObject(parameter) || !('deviceId' in parameter)) refuse('key', owner, 'be deviceId');
  requireType('deviceId', parameter.deviceId, 'string');
  const deviceId = parameter.deviceId as string;
  if (deviceId.length > ID_LENGTH) refuse('length', 'deviceId', `be less than ${ID_LENGTH}`);
  return deviceId;
}

export const startSyncRemoteMissions = checkedMethod(
  asyncMethod<[], void>,
  (...args: [parameter: MissionParameter]) => {
    requireCount(args, 1);
    const [parameter] = args;
    if (!isObject(parameter)) refuse('type', 'parameter', 'be MissionParameter');
    const deviceId = deviceIdIn(parameter, 'parameter');
    for (const [key, type] of Object.entries({ fixConflict: 'boolean', tag: 'number' })) {
      if (!(key in parameter)) refuse('key', 'MissionParameter', `be ${key}`);
      requireType(key, parameter[key], type);
    }
    return () => answerOf(missionLine().request('sync', { deviceId, isOn: true }), STARTING_CODES);
  },
);

export const stopSyncRemoteMissions = checkedMethod(
  asyncMethod<[], void>,
  (...args: [parameter: MissionDeviceInfo]) => {
    requireCount(args, 1);
    if (!isObject(args[0])) refuse('type', 'parameter', 'be MissionParameter');
    const deviceId = deviceIdIn(args[0], 'parameter');
    return () => answerOf(missionLine().request('sync', { deviceId, isOn: false }));
  },
);

/** One for each device: a second takes the first one's place. */
const listeners = new Map<string, MissionCallback>();

missionEvents.peerChanged = ({ deviceId, missionId, change }) =>
  callApp(() => {
    const listener = listeners.get(deviceId);
    if (change === 'left') listener?.notifySnapshot(deviceId, missionId);
    listener?.notifyMissionsChanged(deviceId);
  });

missionEvents.peerLost = ({ deviceId, isOver }) => {
  const listener = listeners.get(deviceId);
  if (isOver) listeners.delete(deviceId);
  callApp(() => listener?.notifyNetDisconnect(deviceId, DISCONNECTED));
};

export const registerMissionListener = checkedMethod(
  asyncMethod<[], void>,
  (...args: [parameter: MissionDeviceInfo, options: MissionCallback]) => {
    requireCount(args, 2);
    const [parameter, options] = args;
    const deviceId = deviceIdIn(parameter, 'MissionDeviceInfo');
    const names = ['notifyMissionsChanged', 'notifySnapshot', 'notifyNetDisconnect'];
    if (!isObject(options) || names.some((name) => !(name in options)))
      refuse('type', 'options', 'be MissionCallback');
    for (const name of names) requireType(name, options[name], 'function');
    return async () => {
      await answerOf(missionLine().request('listen', { deviceId, isOn: true }), STARTING_CODES);
      listeners.set(deviceId, options);
    };
  },
);

export const unRegisterMissionListener = checkedMethod(
  asyncMethod<[], void>,
  (...args: [parameter: MissionDeviceInfo]) => {
    requireCount(args, 1);
    const deviceId = deviceIdIn(args[0], 'MissionDeviceInfo');
    return async () => {
      await answerOf(missionLine().request('listen', { deviceId, isOn: false }));
      if (!listeners.delete(deviceId))
        throw errorOf(
          16300501,
          `No mission listener is registered for device "${deviceId}". Register one first.`,
        );
    };
  },
);

const offerListeners = new Listeners<{ continueStateChange: ContinueCallbackInfo }>();

missionEvents.offer = ({ offer: { deviceId, bundle, sourceBundle, continueType }, isOpen }) =>
  offerListeners.emit('continueStateChange', {
    state: isOpen ? ContinueState.ACTIVE : ContinueState.INACTIVE,
    info: { srcDeviceId: deviceId, bundleName: bundle, srcBundleName: sourceBundle, continueType },
  });

function requireEvent(type: unknown, callback: unknown): void {
  requireType('type', type, 'string');
  // The platform's own words.
  if (type !== 'continueStateChange') refuse('value', 'type', 'not be continueStateChange');
  if (callback !== undefined) requireType('onCallback', callback, 'function');
  if (!mayManageMissions()) throw errorOf(201, NEEDS_PERMISSION);
}

/** Tells when a peer's front page can be continued here, and when it no longer can. */
export function on(type: 'continueStateChange', callback: (data: ContinueCallbackInfo) => void): void {
  if ((callback as unknown) === undefined) refuse('type', 'number of parameters', 'be 2');
  requireEvent(type, callback);
  offerListeners.on(type, callback);
  follow('offers', true);
}

export function off(type: 'continueStateChange', callback?: (data: ContinueCallbackInfo) => void): void {
  requireEvent(type, callback);
  offerListeners.off(type, callback);
  if (!callback) follow('offers', false);
}

function orderIn(info: ContinueInfo): ContinueOrder {
  if (!isObject(info)) refuse('type', 'parameter', 'be ContinueMission');
  const { srcDeviceId, dstDeviceId: destination, missionId, bundleName, wantParam } = info;
  requireType('srcDeviceId', srcDeviceId, 'string');
  requireType('dstDeviceId', destination, 'string');
  if (typeof bundleName !== 'string') requireType('missionId', missionId, 'number');
  if (wantParam !== undefined) requireType('wantParams', wantParam, 'object');
  const named = (value: unknown): string | undefined => (typeof value === 'string' && value) || undefined;
  const page =
    typeof missionId === 'number'
      ? { missionId }
      : { bundleName, sourceBundle: named(info.srcBundleName), continueType: named(info.continueType) };
  try {
    return { ...page, destination, parameters: readParameters(wantParam, 'wantParam') };
  } catch (error) {
    throw errorOf(401, toFailure(error).message);
  }
}

/** Settles when the page runs on the other device, or has failed to. `onContinueDone` gets 0 or the error's code. */
export const continueMission = checkedMethod(
  abilityMethod<[], void>,
  (info: ContinueInfo, options?: ContinueCallback) => {
    const order = orderIn(info);
    if (options !== undefined) {
      if (!isObject(options)) refuse('type', 'options', 'be ContinueCallback');
      if (!('onContinueDone' in (options as object))) refuse('key', 'ContinueCallback', 'be onContinueDone');
      requireType('onContinueDone', Reflect.get(options, 'onContinueDone'), 'function');
    }
    const done = (result: number): void => callApp(() => options?.onContinueDone(result));
    return async () => {
      try {
        if (order.destination === '')
          throw errorOf(401, 'continueMission needs a dstDeviceId that is not empty.');
        await answerOf(
          missionLine().request('continueMission', { source: info.srcDeviceId, order }),
          CONTINUE_CODES,
        );
      } catch (error) {
        done((error as { code: number }).code);
        throw error;
      }
      done(0);
    };
  },
);
