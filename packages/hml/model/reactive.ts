// As on the platform, data is observed in place, so an object stays the one that the app made. Only what a
// binding, a computed value or a watcher has read is converted, which leaves the platform's own objects alone.
import { forgetReads, readingAs, Signal, type Reader } from '../../arkui/index.js';

const MUTATORS = ['push', 'pop', 'shift', 'unshift', 'splice', 'sort', 'reverse', 'fill'] as const;

/** Tells of an array's changes, and of an object's new and deleted members. */
const shapes = new WeakMap<object, Signal>();
let isObserving = false;

const observedArray = Object.create(Array.prototype) as object;
for (const name of MUTATORS) {
  Object.defineProperty(observedArray, name, {
    writable: true,
    configurable: true,
    value(this: unknown[], ...args: unknown[]): unknown {
      const result: unknown = Reflect.apply(Reflect.get(Array.prototype, name), this, args);
      shapes.get(this)?.notify();
      return result;
    },
  });
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

function convert(value: object): Signal {
  const shape = new Signal();
  shapes.set(value, shape);
  if (Array.isArray(value)) {
    if (Object.getPrototypeOf(value) === Array.prototype) Reflect.setPrototypeOf(value, observedArray);
  } else {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(value)))
      if (member.configurable && member.enumerable && member.writable)
        defineReactive(value, name, member.value);
  }
  return shape;
}

function observe(value: unknown, around: unknown[] = []): void {
  if (!(Array.isArray(value) || isRecord(value)) || around.includes(value)) return;
  (shapes.get(value) ?? convert(value)).track();
  if (!Array.isArray(value)) return;
  const inside = [...around, value];
  for (const item of value) if (typeof item === 'object') observe(item, inside);
}

export function defineReactive(owner: object, name: string, initial: unknown): void {
  const signal = new Signal();
  let value = initial;
  Object.defineProperty(owner, name, {
    enumerable: true,
    configurable: true,
    get() {
      if (!isObserving) return value;
      signal.track();
      observe(value);
      return value;
    },
    set(next: unknown) {
      if (Object.is(next, value)) return;
      value = next;
      signal.notify();
    },
  });
}

/** Sets a member that may be new. */
export function setReactive(owner: object, name: string, value: unknown): void {
  if (Array.isArray(owner) || Object.hasOwn(owner, name)) Reflect.set(owner, name, value);
  else defineReactive(owner, name, value);
  shapes.get(owner)?.notify();
}

export function deleteReactive(owner: object, name: string): void {
  Reflect.set(owner, name, undefined);
  Reflect.deleteProperty(owner, name);
  shapes.get(owner)?.notify();
}

/** Without a reader, nothing that the work reads is followed. */
export function observing<Result>(reader: Reader | undefined, work: () => Result): Result {
  const outer = isObserving;
  isObserving = reader !== undefined;
  try {
    return readingAs(reader, work);
  } finally {
    isObserving = outer;
  }
}

/** It is worked out again only when something that it read has changed. */
export function computed(get: () => unknown): () => unknown {
  let value: unknown;
  // It goes by versions and listens to nothing, as a watcher might hear of a change before it did.
  let versions: [Signal, number][] | undefined;
  return () => {
    if (!versions || versions.some(([signal, version]) => signal.version !== version)) {
      const reader: Reader = { signals: new Set(), invalidate: () => undefined };
      value = observing(reader, get);
      versions = [...reader.signals].map((signal) => [signal, signal.version]);
      forgetReads(reader);
    }
    for (const [signal] of versions) signal.track();
    if (isObserving) observe(value);
    return value;
  };
}

/** Gives the function that ends it. */
export function watch(get: () => unknown, tell: (value: unknown, before: unknown) => void): () => void {
  const reader: Reader = {
    signals: new Set(),
    invalidate() {
      const before = value;
      forgetReads(reader);
      const now = (value = observing(reader, get));
      if (now !== before || (typeof now === 'object' && now !== null))
        observing(undefined, () => tell(now, before));
    },
  };
  let value = observing(reader, get);
  return () => forgetReads(reader);
}
