import { deeplyTracked, Monitor, observed, targetOf, type MonitorCallback } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';
import { platformErrors } from '../../runtime/index.js';

const stateError = platformErrors<number>({
  130000: 'The target is not a custom component instance or V2 class instance.',
  130001: 'The path is invalid.',
  130002: 'monitorCallback is not a function or an anonymous function.',
});

export class Binding<Value> {
  readonly #get: () => Value;

  constructor(get: () => Value) {
    this.#get = get;
  }

  get value(): Value {
    return this.#get();
  }
}

export class MutableBinding<Value> extends Binding<Value> {
  readonly #set: (value: Value) => void;

  constructor(get: () => Value, set: (value: Value) => void) {
    super(get);
    this.#set = set;
  }

  override get value(): Value {
    return super.value;
  }

  override set value(value: Value) {
    this.#set(value);
  }
}

const added = new WeakMap<object, Monitor[]>();

function pathsIn(target: unknown, path: string | string[]): string[] {
  if (!isObject(target)) throw stateError(130000, 'A monitor takes a @ComponentV2 or an @ObservedV2 object.');
  const paths = [path].flat();
  if (paths.some((each) => typeof each !== 'string'))
    throw stateError(130001, 'A path is a text, such as "info.name".');
  return paths;
}

export const UIUtils = {
  getTarget: targetOf,
  makeObserved: deeplyTracked,
  makeV1Observed: observed,
  /** V2 sees V1's objects here in any case. */
  enableV2Compatibility: <Value>(source: Value): Value => source,

  makeBinding: <Value>(get: () => Value, set?: (value: Value) => void): Binding<Value> =>
    set ? new MutableBinding(get, set) : new Binding(get),

  addMonitor(
    target: object,
    path: string | string[],
    callback: MonitorCallback,
    options?: { isSynchronous?: boolean },
  ): void {
    const paths = pathsIn(target, path);
    if (typeof callback !== 'function' || callback.name === '')
      throw stateError(130002, 'addMonitor takes a function that has a name.');
    UIUtils.clearMonitor(target, paths, callback);
    added.set(target, [
      ...(added.get(target) ?? []),
      new Monitor(target, paths, callback, options?.isSynchronous),
    ]);
  },

  clearMonitor(target: object, path: string | string[], callback?: MonitorCallback): void {
    const paths = pathsIn(target, path);
    const monitors = added.get(target) ?? [];
    for (const monitor of monitors) if (!callback || monitor.callback === callback) monitor.drop(paths);
    added.set(
      target,
      monitors.filter((monitor) => monitor.paths.length > 0),
    );
  },
};
