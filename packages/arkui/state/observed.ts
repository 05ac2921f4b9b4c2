// As on the platform, only an object's own members are observed, unless what they hold is of an @Observed class.
import { isObject } from '../../protocol/index.js';
import { Signal } from './signal.js';

const MUTATORS = /^(set|add|delete|clear)/;

const proxies = new WeakMap<object, object>();
const signals = new WeakMap<object, Signal>();
const targets = new WeakMap<object, object>();
const privateKinds = new WeakMap<object, boolean>();

export const signalOf = (value: unknown): Signal | undefined =>
  isObject(value) ? signals.get(value) : undefined;

/** A method that uses a private field cannot be called through a proxy. */
function hasPrivateFields(kind: unknown): boolean {
  if (typeof kind !== 'function') return false;
  const known =
    privateKinds.get(kind) ??
    (/\bthis\.#/.test(Function.prototype.toString.call(kind)) ||
      hasPrivateFields(Object.getPrototypeOf(kind)));
  privateKinds.set(kind, known);
  return known;
}

const isCollection = (value: object): boolean =>
  value instanceof Map || value instanceof Set || value instanceof Date;

const isObservable = (value: object): boolean =>
  isCollection(value) ||
  (/^\[object (Object|Array)]$/.test(Object.prototype.toString.call(value)) &&
    !hasPrivateFields(value.constructor));

function handlerFor(value: object, signal: Signal): ProxyHandler<object> {
  if (isCollection(value)) {
    return {
      get(target, name): unknown {
        const member: unknown = Reflect.get(target, name);
        if (typeof member !== 'function' || name === 'constructor') return member;
        return (...args: unknown[]): unknown => {
          const result: unknown = Reflect.apply(member, target, args);
          if (MUTATORS.test(String(name))) signal.notify();
          return result;
        };
      },
    };
  }
  return {
    set(target, name, next, receiver): boolean {
      const isChange = !Object.is(Reflect.get(target, name), next) || !(name in target);
      const isDone = Reflect.set(target, name, next, receiver);
      if (isChange) signal.notify();
      return isDone;
    },
    deleteProperty(target, name): boolean {
      const isDone = Reflect.deleteProperty(target, name);
      signal.notify();
      return isDone;
    },
  };
}

export function observed<Value>(value: Value): Value {
  if (!isObject(value) || signals.has(value) || !isObservable(value)) return value;
  let proxy = proxies.get(value);
  if (!proxy) {
    const signal = new Signal();
    proxy = new Proxy(value, handlerFor(value, signal));
    proxies.set(value, proxy);
    signals.set(proxy, signal);
    targets.set(proxy, value);
  }
  return proxy as Value;
}

const trackedProxies = { collections: new WeakMap<object, object>(), all: new WeakMap<object, object>() };

/** V2's way: whoever reads a member depends on it, at any depth that `reach` covers. */
function tracked<Value>(value: Value, reach: keyof typeof trackedProxies): Value {
  if (!isObject(value) || signals.has(value) || !isObservable(value) || Object.isFrozen(value)) return value;
  if (reach === 'collections' && !Array.isArray(value) && !isCollection(value)) return value;
  let proxy = trackedProxies[reach].get(value);
  if (!proxy) {
    const signal = new Signal();
    const handler = handlerFor(value, signal);
    const get = (target: object, name: string | symbol, receiver: unknown): unknown => {
      signal.track();
      const member: unknown = (handler.get ?? Reflect.get)(target, name, receiver);
      if (name === 'get' && target instanceof Map)
        return (key: unknown): unknown => tracked(target.get(key), reach);
      return name === 'constructor' || name === '__proto__' ? member : tracked(member, reach);
    };
    proxy = new Proxy(value, { ...handler, get });
    trackedProxies[reach].set(value, proxy);
    signals.set(proxy, signal);
    targets.set(proxy, value);
  }
  return proxy as Value;
}

/** What a V2 variable holds. Other objects are observed only through their @Trace fields. */
export const withTrackedCollections = <Value>(value: Value): Value => tracked(value, 'collections');
export const deeplyTracked = <Value>(value: Value): Value => tracked(value, 'all');

export const targetOf = <Value>(value: Value): Value =>
  isObject(value) ? ((targets.get(value) as Value | undefined) ?? value) : value;

/** The class decorator. */
export const Observed = <Kind extends new (...args: never[]) => object>(kind: Kind): Kind =>
  new Proxy(kind, {
    construct: (target, args, newTarget): object =>
      observed(Reflect.construct(target, args, newTarget) as object),
  });

/** A deep copy that keeps classes, for @Prop. */
export function copyOf(given: unknown, copies = new Map<object, unknown>()): unknown {
  if (!isObject(given) || !isObservable(given)) return given;
  const value = targets.get(given) ?? given;
  if (copies.has(value)) return copies.get(value);
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set(value);
  if (value instanceof Map) return new Map(value);
  const copy = (
    Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value) as object | null)
  ) as object;
  const result = signals.has(given) ? observed(copy) : copy;
  copies.set(value, result);
  for (const [name, member] of Object.entries(value)) Reflect.set(copy, name, copyOf(member, copies));
  return result;
}
