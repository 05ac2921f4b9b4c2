// @module @ohos.app.ability.errorManager @ohos.application.errorManager
// @kit AbilityKit
// @works Observers of uncaught errors, which keep the app alive, of unhandled rejections, and of a slow event loop.
// See [Apps and processes](abilities/apps-and-processes.md#uncaught-errors)

import { follows, isObject } from '../../../protocol/index.js';
import {
  abilityMethod,
  callApp,
  callIfDefined,
  host,
  warn,
  type AsyncCallback,
} from '../../../runtime/index.js';
import { badArgument, fail, requireArgument, TOO_FEW } from './app-errors.js';
import {
  errorObservers,
  globalErrorOf,
  globalObservers,
  hearUncaughtErrors,
  type ErrorObserver,
  type GlobalObserver,
} from './uncaught-errors.js';

export {
  InstanceType,
  type ErrorObserver,
  type GlobalError,
  type GlobalObserver,
} from './uncaught-errors.js';

export type UnhandledRejectionObserver = (reason: unknown, promise: Promise<unknown>) => void;
export type FreezeObserver = () => void;

export interface LoopObserver {
  onLoopTimeOut?(timeoutMs: number): void;
}

const LOOP_CHECK_MS = 20;

const rejectionObservers = new Set<UnhandledRejectionObserver>();
const globalRejectionObservers = new Set<GlobalObserver>();

/** The events whose observers are functions. */
const OBSERVERS = new Map<unknown, Set<(...args: never[]) => void>>([
  ['unhandledRejection', rejectionObservers],
  ['globalUnhandledRejectionDetected', globalRejectionObservers],
  ['globalErrorOccurred', globalObservers],
  ['freeze', new Set()],
]);

function tellOfRejection(reason: unknown, promise: Promise<unknown>): void {
  for (const observer of [...rejectionObservers]) callApp(() => observer(reason, promise));
  for (const observer of [...globalRejectionObservers]) callApp(() => observer(globalErrorOf(reason)));
}

function observersOf(type: unknown): Set<(...args: never[]) => void> {
  const observers = OBSERVERS.get(type);
  if (observers) return observers;
  throw badArgument(
    `errorManager's events are error, loopObserver, ${[...OBSERVERS.keys()].join(', ')}.`,
    'Parameter error: Parse type failed, must be a string error.',
  );
}

let nextObserverId = 0;
let loopCheck: NodeJS.Timeout | undefined;

export function registerErrorObserver(observer: ErrorObserver): number {
  requireArgument(isObject(observer), 'An observer of errors is an object with onUnhandledException.');
  hearUncaughtErrors();
  errorObservers.set(nextObserverId, observer);
  return nextObserverId++;
}

/** Even an id of the wrong type is rejected, and not thrown. */
const removal = abilityMethod((id: unknown, wasKnown: boolean) => {
  if (typeof id !== 'number')
    throw badArgument('An observer of errors is removed by the id that registering it returned.');
  if (wasKnown) return;
  throw fail(
    16000003,
    `No observer of errors has the id ${id}. Pass what registering it returned.`,
    follows(host().launch.app.manifest, 'unknownIdReworded') ? 'The specified ID does not exist.' : undefined,
  );
});

function removeObserver(id: unknown, callback: unknown): Promise<void> | undefined {
  if (id === undefined && callback === undefined)
    throw fail(401, 'Pass the id that registering the observer returned.', TOO_FEW);
  const args = [id, errorObservers.delete(id as number)] as const;
  return typeof callback === 'function'
    ? void removal(...args, callback as AsyncCallback<void>)
    : removal(...args);
}

export function unregisterErrorObserver(id: number, callback: AsyncCallback<void>): void;
export function unregisterErrorObserver(id: number): Promise<void>;
export function unregisterErrorObserver(id: number, callback?: AsyncCallback<void>): unknown {
  return removeObserver(id, callback);
}

/** A tick comes as late as the task before it ran long. There is one such observer at a time. */
function watchLoop(timeoutMs: unknown, observer: unknown): void {
  const demand = (isFit: boolean, detail: string): void =>
    requireArgument(
      isFit,
      "on('loopObserver') takes a time in ms above 0, and an object with onLoopTimeOut.",
      `Parameter error: ${detail}`,
    );
  demand(typeof timeoutMs === 'number', 'Failed to parse timeout, must be a number.');
  demand(isObject(observer), 'Failed to parse observer, must be a LoopObserver.');
  demand(Number(timeoutMs) > 0, 'The timeout cannot be less than 0.');
  clearInterval(loopCheck);
  let last = host().now();
  loopCheck = setInterval(() => {
    if (host().now() - last - LOOP_CHECK_MS > Number(timeoutMs))
      callApp(() => callIfDefined(observer, 'onLoopTimeOut', timeoutMs));
    last = host().now();
  }, LOOP_CHECK_MS);
}

export function on(type: 'error', observer: ErrorObserver): number;
export function on(type: 'loopObserver', timeoutMs: number, observer: LoopObserver): void;
export function on(type: 'unhandledRejection', observer: UnhandledRejectionObserver): void;
export function on(
  type: 'globalErrorOccurred' | 'globalUnhandledRejectionDetected',
  observer: GlobalObserver,
): void;
export function on(type: 'freeze', observer: FreezeObserver): void;
export function on(type: string, given: unknown, loopObserver?: LoopObserver): unknown {
  if (type === 'error') return registerErrorObserver(given as ErrorObserver);
  if (type === 'loopObserver') return watchLoop(given, loopObserver);
  const observers = observersOf(type);
  requireArgument(typeof given === 'function', `An observer of ${type} is a function.`);
  if (type === 'freeze')
    warn('An observer of freeze is never called here: a frozen app ends, and its stack is logged.');
  observers.add(given as () => void);
  hearUncaughtErrors();
  host().off('unhandledRejection', tellOfRejection).on('unhandledRejection', tellOfRejection);
  return undefined;
}

export function off(type: 'error', id: number, callback: AsyncCallback<void>): void;
export function off(type: 'error', id: number): Promise<void>;
export function off(type: 'loopObserver', observer?: LoopObserver): void;
export function off(type: 'unhandledRejection', observer?: UnhandledRejectionObserver): void;
export function off(
  type: 'globalErrorOccurred' | 'globalUnhandledRejectionDetected',
  observer?: GlobalObserver,
): void;
export function off(type: 'freeze', observer?: FreezeObserver): void;
export function off(type: string, given?: unknown, callback?: AsyncCallback<void>): unknown {
  if (type === 'error') return removeObserver(given, callback);
  if (type === 'loopObserver') return clearInterval(loopCheck);
  const observers = observersOf(type);
  if (given === undefined || given === null) return observers.clear();
  requireArgument(typeof given === 'function', `An observer of ${type} is a function.`);
  if (!observers.delete(given as () => void))
    throw fail(16300004, `That function is no observer of ${type}.`);
  return undefined;
}
