import { Cell } from './cell.js';
import { startMonitors } from './monitors.js';
import { withTrackedCollections } from './observed.js';
import { forgetReads, readingAs, Signal, type Reader } from './signal.js';

export const ObservedV2 = <Kind extends new (...args: never[]) => object>(kind: Kind): Kind =>
  new Proxy(kind, {
    construct(target, args, newTarget): object {
      const made = Reflect.construct(target, args, newTarget) as object;
      startMonitors(made, target.prototype as object);
      return made;
    },
  });

const tracedNames = new WeakMap<object, string[]>();

/** Also those that have not been given a value. */
export const tracedNamesOf = (value: object | null): string[] =>
  value === null
    ? []
    : [...(tracedNames.get(value) ?? []), ...tracedNamesOf(Object.getPrototypeOf(value) as object | null)];

/** Each object gets a cell for the field when it is first used. */
export function Trace(holder: object, name: string): void {
  const cellIn = (owner: object, value?: unknown): Cell => {
    const cell = new Cell(value, withTrackedCollections);
    Object.defineProperty(owner, name, {
      enumerable: true,
      get: () => cell.get(),
      set: (next) => cell.set(next),
    });
    return cell;
  };
  // A static field has its value by now.
  if (typeof holder === 'function') return void cellIn(holder, Reflect.get(holder, name));
  tracedNames.set(holder, [...(tracedNames.get(holder) ?? []), name]);
  Object.defineProperty(holder, name, {
    get(this: object) {
      return cellIn(this).get();
    },
    set(this: object, value: unknown) {
      cellIn(this, value);
    },
  });
}

/** A getter's result, kept until something that it read changes. */
class Computation extends Signal implements Reader {
  readonly signals = new Set<Signal>();
  #result: { value: unknown } | undefined;

  readonly invalidate = (): void => {
    forgetReads(this);
    this.#result = undefined;
    this.notify();
  };

  get(compute: () => unknown): unknown {
    this.track();
    return (this.#result ??= { value: readingAs(this, compute) }).value;
  }
}

export function Computed(_holder: object, _name: string, descriptor: PropertyDescriptor): PropertyDescriptor {
  const getter = Reflect.get(descriptor, 'get') as () => unknown;
  const computations = new WeakMap<object, Computation>();
  return {
    configurable: true,
    get(this: object): unknown {
      const computation = computations.get(this) ?? new Computation();
      computations.set(this, computation);
      return computation.get(() => getter.call(this));
    },
  };
}
