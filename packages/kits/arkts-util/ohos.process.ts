// @module @ohos.process
// @kit ArkTS
// @works All but `runCmd`. An app [reaches only its own process](system/utilities.md#process).

import { availableParallelism, freemem, totalmem, uptime as hostUptime } from 'node:os';
import { posix } from 'node:path';
import { threadId } from 'node:worker_threads';
import { ownIdentity } from '../../rpc/index.js';
import { host, Listeners, refuseAsLacking, warn } from '../../runtime/index.js';
import { nativeError, parameterError } from '../arkts-base/errors.js';

export type EventListener = (event: unknown) => void;

const UIDS_PER_USER = 100_000;
const [FIRST_APP_UID, LAST_APP_UID] = [10_000, 65_535];
const PAGE_BYTES = 4096;
const LAST_SIGNAL = 64;
/** The probe, and SIGCHLD, SIGCONT, SIGURG and SIGWINCH, which a process ignores. */
const HARMLESS_SIGNALS = [0, 17, 18, 23, 28];
const STOPPING_SIGNALS = [19, 20, 21, 22];
const REJECTION_EVENT = 'UnHandleRejection';

/** A device's own, so that nothing of the host's users or environment reaches an app. */
const USERS = new Map([
  ['root', 0],
  ['system', 1000],
  ['shell', 2000],
]);
const ENVIRONMENT = new Map([['PATH', '/usr/local/bin:/bin:/usr/bin:/system/bin:/vendor/bin']]);

/** By the numbers of `sysconf`: clock ticks, open files, page size, processors and pages. */
const SYSTEM_CONFIG: Record<number, () => number> = {
  2: () => 100,
  4: () => 32_768,
  30: () => PAGE_BYTES,
  83: availableParallelism,
  84: availableParallelism,
  85: () => Math.floor(totalmem() / PAGE_BYTES),
  86: () => Math.floor(freemem() / PAGE_BYTES),
};

export const { uid } = ownIdentity();
export const [euid, gid, egid] = [uid, uid, uid];
export const groups = [gid];
export const { pid, ppid } = process;
/** The first thread that runs app code stands for the main one, whose id is the process's. */
export const tid = pid + Math.max(threadId - 1, 0);

export const isIsolatedProcess = (): boolean => false;
export const is64Bit = (): boolean => process.arch.includes('64');
export const uptime = (): number => Math.floor(hostUptime());
export const getStartRealtime = (): number => Math.round((hostUptime() - process.uptime()) * 1000);
export const getUidForName = (name: string): number => USERS.get(name) ?? -1;
export const getSystemConfig = (name: number): number => SYSTEM_CONFIG[name]?.() ?? -1;
export const getEnvironmentVar = (name: string): string | undefined => ENVIRONMENT.get(name);
/** Nothing changes a thread's priority from the default. */
export const getThreadPriority = (_tid: number): number => 0;

export function getPastCpuTime(): number {
  const { user, system } = process.cpuUsage();
  return Math.round((user + system) / 1000);
}

export function isAppUid(value: number): boolean {
  return value % UIDS_PER_USER >= FIRST_APP_UID && value % UIDS_PER_USER <= LAST_APP_UID;
}

/** At once and with no callbacks, as on a device. */
function endOwnProcess(how: string): void {
  // Outside an app, `host` throws: the process there is the user's own.
  host().warn(`The app ends its own process, with ${how}.`);
  process.kill(pid, 'SIGKILL');
}

export const exit = (code: number): void => endOwnProcess(`exit(${code})`);
export const abort = (): void => endOwnProcess('abort()');

/** No signal is passed on: the pid is only compared with the app's own. */
export function kill(signal: number, target: number): boolean {
  if (target !== pid) {
    warn(`An app can signal only its own process, which is ${pid} and not ${target}.`);
    return false;
  }
  if (signal > LAST_SIGNAL) throw nativeError('process exit', '0', `There is no signal ${signal}.`);
  if (!Number.isInteger(signal) || signal < 0 || STOPPING_SIGNALS.includes(signal)) {
    warn(`An app cannot send itself signal ${signal}.`);
    return false;
  }
  if (!HARMLESS_SIGNALS.includes(signal)) endOwnProcess(`signal ${signal}`);
  return true;
}

export const cwd = (): string => '/';

/** The file modules take only absolute paths, so another working folder would have no effect. */
export function chdir(dir: string): void {
  if (posix.resolve(cwd(), dir) !== cwd()) refuseAsLacking('@ohos.process.chdir to another folder');
}

const listeners = new Listeners<Record<string, unknown>>();
const heardTypes = new Set<string>();
const relayRejection = (reason: unknown): void => listeners.emit(REJECTION_EVENT, reason);

export function on(type: string, listener: EventListener): void {
  if (type !== REJECTION_EVENT) return warn(`A process has no event "${type}", only ${REJECTION_EVENT}.`);
  listeners.on(type, listener);
  if (!heardTypes.has(type)) host().on('unhandledRejection', relayRejection);
  heardTypes.add(type);
}

export function off(type: string): boolean {
  if (!heardTypes.delete(type)) return false;
  listeners.off(type);
  host().off('unhandledRejection', relayRejection);
  return true;
}

function checked<Value>(value: Value, name: string, type: 'number' | 'string'): Value {
  if (typeof value !== type) throw parameterError(`The type of ${name} must be ${type}.`);
  return value;
}

export class ProcessManager {
  isAppUid(v: number): boolean {
    return isAppUid(checked(v, 'code', 'number'));
  }

  getUidForName(v: string): number {
    return getUidForName(checked(v, 'code', 'string'));
  }

  getThreadPriority(v: number): number {
    return getThreadPriority(checked(v, 'code', 'number'));
  }

  getSystemConfig(name: number): number {
    return getSystemConfig(checked(name, 'name', 'number'));
  }

  getEnvironmentVar(name: string): string | undefined {
    return getEnvironmentVar(checked(name, 'name', 'string'));
  }

  exit(code: number): void {
    exit(checked(code, 'code', 'number'));
  }

  kill(signal: number, target: number): boolean {
    return kill(checked(signal, 'signal or pid', 'number'), checked(target, 'signal or pid', 'number'));
  }
}
