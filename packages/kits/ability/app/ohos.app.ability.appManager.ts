// @module @ohos.app.ability.appManager @ohos.application.appManager
// @kit AbilityKit
// @works Running processes and foreground apps, state observers, killing an app and clearing its data.
// See [Apps and processes](abilities/apps-and-processes.md)

import {
  isObject,
  LIMITS,
  messageOf,
  PROCESS_PERMISSIONS,
  type ProcessReport,
} from '../../../protocol/index.js';
import { abilityMethod, callIfDefined, refuseAsLacking, type AsyncCallback } from '../../../runtime/index.js';
import { installedApps } from '../bundle/installed-apps.js';
import { checkedMethod, fail, mustBe, requireArgument, requireOneOf } from './app-errors.js';
import {
  appStateOf,
  bundleTypeOf,
  informationOf,
  isInFront,
  OBSERVED,
  processes,
  type AppStateData,
} from './processes.js';
import { ObserverSet, observeStates, type ApplicationStateObserver } from './state-observers.js';

export { ProcessState, type ProcessInformation } from '../context/process-information.js';
export type { AbilityStateData, AppStateData, ProcessData } from './processes.js';
export type { ApplicationStateObserver } from './state-observers.js';

export enum ApplicationState {
  STATE_CREATE,
  STATE_FOREGROUND,
  STATE_ACTIVE,
  STATE_BACKGROUND,
  STATE_DESTROY,
}

export interface AppForegroundStateObserver {
  onAppStateChanged(data: AppStateData): void;
}

const ACCOUNT = 100;
const ACROSS_ACCOUNTS = 'ohos.permission.INTERACT_ACROSS_LOCAL_ACCOUNTS';

const visibleProcesses = (): Promise<ProcessReport[]> => processes().request('list', null);

function allProcesses(method: string): Promise<ProcessReport[]> {
  requireOneOf(PROCESS_PERMISSIONS.seeOthers, method);
  return visibleProcesses();
}

function requireNoClone(index: number | undefined): void {
  if (index) throw fail(16000073, `An app has no clone here, so its index is 0 and not ${index}.`);
}

export const getRunningProcessInformation = abilityMethod(async () =>
  (await visibleProcesses()).map(informationOf),
);
export const getProcessRunningInformation = getRunningProcessInformation;
export const getProcessRunningInfos = getRunningProcessInformation;

export const getRunningProcessInfoByBundleName = checkedMethod(
  'getRunningProcessInfoByBundleName',
  { bundleName: 'string' },
  async (bundle: string, userId?: number) =>
    (await visibleProcesses())
      .filter(({ bundleName }) => bundleName === bundle && (userId ?? ACCOUNT) === ACCOUNT)
      .map(informationOf),
);

export const getRunningProcessInformationByBundleType = checkedMethod(
  'getRunningProcessInformationByBundleType',
  { bundleType: 'number' },
  async (type: number) =>
    (await allProcesses('getRunningProcessInformationByBundleType'))
      .filter((each) => (bundleTypeOf(each) as number) === type)
      .map(informationOf),
);

export const getForegroundApplications = abilityMethod(async () =>
  (await allProcesses('getForegroundApplications'))
    .filter(isInFront)
    .map((each) => appStateOf(each, OBSERVED.foreground)),
);

export const isAppRunning = checkedMethod(
  'isAppRunning',
  { bundleName: 'string' },
  async (bundle: string, cloneIndex?: number) => {
    requireNoClone(cloneIndex);
    return (await allProcesses('isAppRunning')).some(({ bundleName }) => bundleName === bundle);
  },
);
export const isApplicationRunning = isAppRunning;

/** No app here has clones or several instances, which the platform answers with an error. */
export const getRunningMultiAppInfo = checkedMethod(
  'getRunningMultiAppInfo',
  { bundleName: 'string' },
  (bundle: string) => {
    requireOneOf(PROCESS_PERMISSIONS.seeOthers, 'getRunningMultiAppInfo');
    throw installedApps().some(({ manifest }) => manifest.bundleName === bundle)
      ? fail(16000072, `${bundle} runs as one instance here. Use getRunningProcessInfoByBundleName.`)
      : fail(18500001, `"${bundle}" is not installed on this device. Check the name.`);
  },
);

/** A library is compiled into the apps that use it, so none runs as a bundle. */
export const isSharedBundleRunning = checkedMethod(
  'isSharedBundleRunning',
  { bundleName: 'string', versionCode: 'number' },
  (_bundle: string, _versionCode: number) => {
    requireOneOf(PROCESS_PERMISSIONS.seeOthers, 'isSharedBundleRunning');
    return false;
  },
);

/** In KB. */
export const getProcessMemoryByPid = checkedMethod(
  'getProcessMemoryByPid',
  { pid: 'number' },
  async (pid: number) => {
    if (pid === process.pid) return Math.round(process.memoryUsage.rss() / 1024);
    if ((await visibleProcesses()).some((each) => each.pid === pid))
      refuseAsLacking("Another process's memory");
    throw fail(16000050, `No process that this app can see has the pid ${pid}.`);
  },
);

/** In MB. */
export const getAppMemorySize = abilityMethod(() => LIMITS.appMemoryMiB);
export const isRunningInStabilityTest = abilityMethod(() => false);
export const isRamConstrainedDevice = abilityMethod(() => false);

const failed =
  (method: string) =>
  (error: unknown): never => {
    throw fail(16000050, `${method} failed: ${messageOf(error)}`);
  };

export const terminateMission = checkedMethod(
  'terminateMission',
  { missionId: 'number' },
  (missionId: number) => {
    requireOneOf(PROCESS_PERMISSIONS.endMission, 'terminateMission');
    return processes().request('endMission', { missionId }).catch(failed('terminateMission'));
  },
);

async function endApp(
  request: 'kill' | 'clearData',
  method: string,
  bundle: string,
  cloneIndex?: number,
): Promise<void> {
  requireOneOf(PROCESS_PERMISSIONS[request], method);
  requireNoClone(cloneIndex);
  await processes().request(request, { bundle }).catch(failed(method));
}

export const killProcessesByBundleName = checkedMethod(
  'killProcessesByBundleName',
  { bundleName: 'string' },
  (bundle: string, _clearPageStack?: boolean, appIndex?: number) =>
    endApp('kill', 'killProcessesByBundleName', bundle, appIndex),
);

export const killProcessWithAccount = checkedMethod(
  'killProcessWithAccount',
  { bundleName: 'string', accountId: 'number' },
  (bundle: string, accountId: number, _clearPageStack?: boolean, appIndex?: number) => {
    if (accountId === ACCOUNT) return endApp('kill', 'killProcessWithAccount', bundle, appIndex);
    requireOneOf([ACROSS_ACCOUNTS], 'killProcessWithAccount');
    throw fail(16000050, `The device has no account ${accountId}. Its one user is ${ACCOUNT}.`);
  },
);

export const killProcessesInBatch = checkedMethod(
  'killProcessesInBatch',
  { pids: 'array' },
  async (pids: number[]) => {
    requireOneOf(PROCESS_PERMISSIONS.kill, 'killProcessesInBatch');
    const doomed = (await allProcesses('killProcessesInBatch')).filter(({ pid }) => pids.includes(pid));
    await Promise.all(doomed.map(({ bundleName }) => endApp('kill', 'killProcessesInBatch', bundleName)));
  },
);

export const clearUpAppData = checkedMethod(
  'clearUpAppData',
  { bundleName: 'string' },
  (bundle: string, cloneIndex?: number) => endApp('clearData', 'clearUpAppData', bundle, cloneIndex),
);
export const clearUpApplicationData = checkedMethod(
  'clearUpApplicationData',
  { bundleName: 'string' },
  (bundle: string) => endApp('clearData', 'clearUpApplicationData', bundle),
);

const stateObservers = new Map<number, () => void>();
let nextObserverId = 0;

const foregroundObservers = new ObserverSet<AppForegroundStateObserver>((observer) => ({
  onForegroundApplicationChanged: (data) => void callIfDefined(observer, 'onAppStateChanged', data),
}));

export function registerApplicationStateObserver(
  observer: ApplicationStateObserver,
  bundleNames: string[] = [],
): number {
  requireArgument(
    isObject(observer) && Array.isArray(bundleNames),
    'An observer is an object, and may be followed by an array of bundle names.',
  );
  requireOneOf(PROCESS_PERMISSIONS.watch, 'An observer of apps');
  stateObservers.set(nextObserverId, observeStates(observer, [...bundleNames]));
  return nextObserverId++;
}

const observerRemoved = abilityMethod(() => undefined);

export function unregisterApplicationStateObserver(id: number, callback: AsyncCallback<void>): void;
export function unregisterApplicationStateObserver(id: number): Promise<void>;
export function unregisterApplicationStateObserver(id: number, callback?: AsyncCallback<void>): unknown {
  requireArgument(
    stateObservers.has(id),
    `No observer has the id ${String(id)}. Pass what registering it returned.`,
    stateObservers.size === 0 ? 'observer is nullptr, please register first.' : 'not find observerId.',
  );
  stateObservers.get(id)?.();
  stateObservers.delete(id);
  return typeof callback === 'function' ? observerRemoved(callback) : observerRemoved();
}

function requireType(type: unknown): void {
  if (type === 'abilityFirstFrameState') refuseAsLacking("appManager's abilityFirstFrameState");
  requireArgument(
    type === 'applicationState' || type === 'appForegroundState',
    "appManager has the events 'applicationState' and 'appForegroundState'.",
    'Parse param type failed, must be a string,value must be applicationState, appForegroundState or abilityFirstFrameState.',
  );
}

export function on(
  type: 'applicationState',
  observer: ApplicationStateObserver,
  bundleNames?: string[],
): number;
export function on(type: 'appForegroundState', observer: AppForegroundStateObserver): void;
export function on(type: string, observer: object, bundleNames?: string[]): number | undefined {
  requireType(type);
  if (type === 'applicationState') return registerApplicationStateObserver(observer, bundleNames);
  requireArgument(
    isObject(observer),
    'An observer is an object with onAppStateChanged.',
    mustBe('observer', 'a AppForegroundStateObserver'),
  );
  requireOneOf(PROCESS_PERMISSIONS.watch, 'An observer of apps');
  return void foregroundObservers.add(observer as AppForegroundStateObserver);
}

export function off(type: 'applicationState', id: number, callback: AsyncCallback<void>): void;
export function off(type: 'applicationState', id: number): Promise<void>;
export function off(type: 'appForegroundState', observer?: AppForegroundStateObserver): void;
export function off(
  type: string,
  which?: number | AppForegroundStateObserver,
  callback?: AsyncCallback<void>,
): unknown {
  requireType(type);
  if (type === 'applicationState')
    return callback
      ? unregisterApplicationStateObserver(which as number, callback)
      : unregisterApplicationStateObserver(which as number);
  requireArgument(
    which === undefined || isObject(which),
    'off takes the observer, or nothing for all.',
    mustBe('observer', 'a AppForegroundStateObserver'),
  );
  return foregroundObservers.remove(which as AppForegroundStateObserver | undefined);
}
