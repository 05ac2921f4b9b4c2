// @module @ohos.worker
// @kit ArkTS worker {ThreadWorkerPriority} {ThreadWorkerGlobalScope} {DedicatedWorkerGlobalScope} {ErrorEvent}
// {Event} {EventListener} {EventTarget} {MessageEvent} {MessageEvents} {PostMessageOptions}
// {WorkerEventListener} {WorkerEventTarget} {WorkerOptions}
// @works See [Threads](system/threads.md)
import { ownScope, type ThreadWorkerGlobalScope } from './worker/thread.js';

export { RestrictedWorker, ThreadWorker, ThreadWorkerPriority, Worker } from './worker/host-end.js';
export type { WorkerOptions } from './worker/host-end.js';
export type {
  ErrorEvent,
  Event,
  MessageEvents,
  MessageEvents as MessageEvent,
  PostMessageOptions,
  WorkerEventListener,
  WorkerEventListener as EventListener,
} from './worker/events.js';
export type { ThreadWorkerGlobalScope, ThreadWorkerGlobalScope as DedicatedWorkerGlobalScope };

export type WorkerEventTarget = Pick<
  ThreadWorkerGlobalScope,
  'addEventListener' | 'removeEventListener' | 'removeAllListener' | 'dispatchEvent'
>;
export type EventTarget = WorkerEventTarget;

export const workerPort = ownScope as ThreadWorkerGlobalScope;
export const parentPort = workerPort;
