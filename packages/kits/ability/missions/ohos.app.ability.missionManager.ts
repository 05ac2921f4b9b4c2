// @module @ohos.app.ability.missionManager @ohos.application.missionManager
// @kit AbilityKit
// @works All, as [Continuation](abilities/continuation.md#missions) describes. A snapshot has no picture.

import {
  isObject,
  MANAGE_MISSIONS,
  toFailure,
  type ElementName,
  type MissionChange,
  type MissionRecord,
  type Want,
} from '../../../protocol/index.js';
import {
  checkedMethod,
  abilityMethod,
  callApp,
  callIfDefined,
  lacking,
  platformErrors,
} from '../../../runtime/index.js';
import { NO_PERMISSION } from '../starting.js';
import { follow, mayManageMissions, missionEvents, missionLine, NEEDS_PERMISSION } from './mission-line.js';

export interface MissionInfo {
  missionId: number;
  /** Always 0, running: a page that has ended leaves no mission. */
  runningState: number;
  lockedState: boolean;
  timestamp: string;
  want: Want;
  label: string;
  iconPath: string;
  continuable: boolean;
  abilityState: number;
  unclearable: boolean;
}

export interface MissionSnapshot {
  ability: ElementName;
  /** Any use of it throws error 801. */
  snapshot: unknown;
}

export interface MissionListener {
  onMissionCreated?(mission: number): void;
  onMissionDestroyed?(mission: number): void;
  onMissionSnapshotChanged?(mission: number): void;
  onMissionMovedToFront?(mission: number): void;
  onMissionLabelUpdated?(mission: number): void;
  onMissionIconUpdated?(mission: number, icon: unknown): void;
  onMissionClosed?(mission: number): void;
}

const [FOREGROUND, BACKGROUND] = [9, 10];
const PERMISSION_MESSAGE = `The application does not have permission to call the interface. permission:${MANAGE_MISSIONS}`;

const errorOf = platformErrors({
  201: PERMISSION_MESSAGE,
  401: 'Invalid input parameter.',
  16000050: 'Internal error.',
  16300001: 'The specified mission does not exist.',
  16300002: 'Input error. The specified mission listener does not exist.',
});

const CALLBACKS: Record<MissionChange, (keyof MissionListener)[]> = {
  created: ['onMissionCreated'],
  front: ['onMissionMovedToFront'],
  left: ['onMissionSnapshotChanged'],
  label: ['onMissionLabelUpdated'],
  ended: ['onMissionClosed', 'onMissionDestroyed'],
};

const listeners = new Map<number, MissionListener>();
let lastListenerId = -1;

missionEvents.changed = ({ missionId, change }) => {
  for (const name of CALLBACKS[change])
    for (const listener of [...listeners.values()]) callApp(() => callIfDefined(listener, name, missionId));
};

const KINDS = {
  string: (value: unknown) => typeof value === 'string',
  number: (value: unknown) => typeof value === 'number',
  object: isObject,
  'array of numbers': (value: unknown) =>
    Array.isArray(value) && value.length > 0 && value.every((each) => typeof each === 'number'),
};

function requireArguments(method: string, args: unknown[], ...kinds: (keyof typeof KINDS)[]): void {
  const usage = `missionManager.${method} takes (${kinds.join(', ')}).`;
  if (args.length < kinds.length) throw errorOf(401, usage, 'Parameter error. Too few parameters.');
  if (kinds.some((kind, index) => !KINDS[kind](args[index]))) throw errorOf(401, usage);
}

/** Only some calls have a code for a mission that does not exist. */
function answerOf<Value>(request: Promise<Value>, ifUnknown: 16000050 | 16300001 = 16000050): Promise<Value> {
  return request.catch((error: unknown) => {
    const { code } = toFailure(error);
    throw errorOf.refused(
      NO_PERMISSION.includes(code) ? 201 : code === 'unknown-mission' ? ifUnknown : 16000050,
      error,
    );
  });
}

const recordsOn = (deviceId: string): Promise<MissionRecord[]> =>
  answerOf(missionLine().request('list', { deviceId }));

async function recordOf(deviceId: string, missionId: number): Promise<MissionRecord> {
  const record = (await recordsOn(deviceId)).find((each) => each.missionId === missionId);
  if (!record) throw errorOf(16000050, `There is no mission ${missionId}. Take an id from getMissionInfos.`);
  return record;
}

const infoOf = ({ isLocked, isUnclearable, isInFront, time, ...mission }: MissionRecord): MissionInfo => ({
  ...mission,
  runningState: 0,
  lockedState: isLocked,
  timestamp: time,
  iconPath: '',
  abilityState: isInFront ? FOREGROUND : BACKGROUND,
  unclearable: isUnclearable,
});

export function registerMissionListener(...args: [listener: MissionListener]): number {
  requireArguments('registerMissionListener', args, 'object');
  if (!mayManageMissions()) throw errorOf(201, NEEDS_PERMISSION);
  follow('missions', true);
  listeners.set(++lastListenerId, args[0]);
  return lastListenerId;
}

const forget = (listenerId: number) => (): void => {
  if (!listeners.delete(listenerId))
    throw errorOf(
      16300002,
      `There is no mission listener ${listenerId}. Pass the id that registering it gave.`,
    );
  if (listeners.size === 0) follow('missions', false);
};

export const unregisterMissionListener = checkedMethod(
  abilityMethod<[], void>,
  (...args: [listenerId: number]) => {
    requireArguments('unregisterMissionListener', args, 'number');
    return forget(args[0]);
  },
);

function requireEvent(type: string): void {
  if (type !== 'mission' && type !== 'missionEvent')
    throw errorOf(401, `The event is 'mission', and not '${type}'.`);
}

export function on(...args: [type: 'mission', listener: MissionListener]): number {
  requireArguments('on', args, 'string', 'object');
  requireEvent(args[0]);
  return registerMissionListener(args[1]);
}

export const off = checkedMethod(
  abilityMethod<[], void>,
  (...args: [type: 'mission', listenerId: number]) => {
    requireArguments('off', args, 'string', 'number');
    requireEvent(args[0]);
    return forget(args[1]);
  },
);

/** The one in front first. */
export const getMissionInfos = checkedMethod(
  abilityMethod<[], MissionInfo[]>,
  (...args: [deviceId: string, most: number]) => {
    requireArguments('getMissionInfos', args, 'string', 'number');
    const [deviceId, most] = args;
    return async () => {
      if (most < 0) throw errorOf(16000050, 'getMissionInfos cannot give fewer than no missions.');
      return (await recordsOn(deviceId)).slice(0, most).map(infoOf);
    };
  },
);

export const getMissionInfo = checkedMethod(
  abilityMethod<[], MissionInfo>,
  (...args: [deviceId: string, missionId: number]) => {
    requireArguments('getMissionInfo', args, 'string', 'number');
    return async () => infoOf(await recordOf(args[0], args[1]));
  },
);

export const getMissionSnapShot = checkedMethod(
  abilityMethod<[], MissionSnapshot>,
  (...args: [deviceId: string, missionId: number]) => {
    requireArguments('getMissionSnapShot', args, 'string', 'number');
    return async () => {
      const { deviceId, bundleName, abilityName, moduleName } = (await recordOf(args[0], args[1])).want;
      return {
        ability: { deviceId, bundleName, abilityName, moduleName },
        snapshot: lacking("A mission's picture"),
      };
    };
  },
);

export const getLowResolutionMissionSnapShot = getMissionSnapShot;

export const lockMission = checkedMethod(abilityMethod<[], void>, (...args: [missionId: number]) => {
  requireArguments('lockMission', args, 'number');
  return () => answerOf(missionLine().request('lock', { missionId: args[0], isLocked: true }), 16300001);
});

export const unlockMission = checkedMethod(abilityMethod<[], void>, (...args: [missionId: number]) => {
  requireArguments('unlockMission', args, 'number');
  return () => answerOf(missionLine().request('lock', { missionId: args[0], isLocked: false }), 16300001);
});

export const clearMission = checkedMethod(abilityMethod<[], void>, (...args: [missionId: number]) => {
  requireArguments('clearMission', args, 'number');
  return () => answerOf(missionLine().request('clear', { missionId: args[0] }));
});

/** Leaves those that are locked or unclearable. */
export const clearAllMissions = abilityMethod(() => answerOf(missionLine().request('clearAll', null)));

const move = (missionIds: number[], to: 'front' | 'back'): Promise<number[]> =>
  answerOf(missionLine().request('move', { missionIds, to }));

export const moveMissionToFront = checkedMethod(
  abilityMethod<[], void>,
  (...args: [missionId: number, options?: object]) => {
    requireArguments('moveMissionToFront', args, 'number');
    return async () => void (await move([args[0]], 'front'));
  },
);

export const moveMissionsToForeground = checkedMethod(
  abilityMethod<[], void>,
  (...args: [missionIds: number[], topMission?: number]) => {
    requireArguments('moveMissionsToForeground', args, 'array of numbers');
    const [missionIds, top] = args;
    const order = [...missionIds.filter((id) => id !== top), ...missionIds.filter((id) => id === top)];
    return async () => void (await move(order, 'front'));
  },
);

/** Gives those that were in front. */
export const moveMissionsToBackground = checkedMethod(
  abilityMethod<[], number[]>,
  (...args: [missionIds: number[]]) => {
    requireArguments('moveMissionsToBackground', args, 'array of numbers');
    return () => move(args[0], 'back');
  },
);
