import { isObject } from '../../../protocol/index.js';
import { RemoteObject, type IRemoteObject, MessageSequence, type Parcelable } from '../../../rpc/index.js';
import { warn } from '../../../runtime/index.js';
import { badArgument } from './call-errors.js';
import { CALL_CODE, NO_METHOD, STATE_CODE, tell, WATCH_CODE, withOlderNames } from './call-wire.js';
import { stageError } from '../stage/errors.js';

const ALREADY_REGISTERED = 16200004;
const NOT_REGISTERED = 16200005;

export type CalleeCallback = (data: MessageSequence) => Parcelable;

const noMethod = (method: string): string =>
  `The Callee has no method "${method}". Register it in onCreate, with this.callee.on.`;

const watchersOf = new WeakMap<object, Set<IRemoteObject>>();

/** Those of abilities that extend `@ohos.application.Ability`. */
export const earlierCallees = new WeakSet<Callee>();

/** The methods that a UIAbility offers to its Callers. */
export class Callee extends RemoteObject {
  readonly #methods = new Map<string, CalleeCallback>();

  /** @internal */
  constructor(isEarlier = false) {
    super('ohos.aafwk.Callee');
    if (isEarlier) earlierCallees.add(this);
    watchersOf.set(this, new Set());
  }

  on(method: string, callback: CalleeCallback): void {
    if (typeof method !== 'string' || method === '' || typeof callback !== 'function')
      throw badArgument(
        'callee.on takes the name of a method and a function.',
        'Failed to get method or callback.method must be a non-empty string, callback must be a function.',
      );
    if (this.#methods.has(method))
      throw stageError(ALREADY_REGISTERED, `"${method}" is already registered. Call callee.off first.`);
    this.#methods.set(method, callback);
  }

  off(method: string): void {
    if (typeof method !== 'string' || method === '')
      throw badArgument('callee.off takes the name of a method.', 'Failed to get method, must be a string.');
    if (!this.#methods.delete(method)) throw stageError(NOT_REGISTERED, `"${method}" is not registered.`);
  }

  /** @internal Nobody hears what the method returns. */
  static callFromCard(callee: Callee, method: string, params: string): void {
    const callback = callee.#methods.get(method);
    if (!callback) return warn(noMethod(method));
    const data = MessageSequence.create();
    data.writeString(params);
    callback(data);
  }

  override onRemoteMessageRequest(code: number, data: MessageSequence, reply: MessageSequence): boolean {
    if (code === WATCH_CODE) watchersOf.get(this)?.add(data.readRemoteObject());
    if (code !== CALL_CODE) return code === WATCH_CODE;
    if (earlierCallees.has(this)) [data, reply].forEach(withOlderNames);
    const method = data.readString();
    const callback = this.#methods.get(method);
    const result: unknown = callback?.(data);
    const isParcelable = isObject(result) && typeof result.marshalling === 'function';
    reply.writeInt(isParcelable ? 0 : 1);
    reply.writeString(callback ? typeof result : NO_METHOD);
    if (isParcelable) reply.writeParcelable(result as unknown as Parcelable);
    else if (callback) warn(`The Callee's "${method}" must return a Parcelable, and at once, not a promise.`);
    else warn(noMethod(method));
    return true;
  }
}

/** Tells the Callers that use `onRemoteStateChange`, and forgets those that are gone. */
export function announceState(callee: Callee, state: 'foreground' | 'background'): void {
  const watchers = watchersOf.get(callee);
  for (const watcher of watchers ?? []) {
    if (watcher.isObjectDead()) watchers?.delete(watcher);
    else
      void tell(watcher, STATE_CODE, (request) => request.writeString(state)).then(
        (isHeard) => isHeard || watchers?.delete(watcher),
      );
  }
}
