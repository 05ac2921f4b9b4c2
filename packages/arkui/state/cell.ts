import { observed, signalOf } from './observed.js';
import { Signal } from './signal.js';

/** One state variable. It changes when it is assigned, and when a member of its value is. */
export class Cell extends Signal {
  #value: unknown;

  constructor(value: unknown) {
    super();
    this.#hold(value);
  }

  get(): unknown {
    this.track();
    return this.#value;
  }

  set(value: unknown): void {
    if (Object.is(observed(value), this.#value)) return;
    this.#hold(value);
    this.notify();
  }

  /** So that a value that lives on does not keep this cell. */
  release(): void {
    signalOf(this.#value)?.listeners.delete(this.notify);
  }

  #hold(value: unknown): void {
    this.release();
    this.#value = observed(value);
    signalOf(this.#value)?.listeners.add(this.notify);
  }
}

/** The decorator for a field of an @ObservedV2 class. Each object gets a cell for it when it is first used. */
export function Trace(prototype: object, name: string): void {
  const cellIn = (owner: object): Cell => {
    const cell = new Cell(undefined);
    Object.defineProperty(owner, name, {
      enumerable: true,
      get: () => cell.get(),
      set: (value) => cell.set(value),
    });
    return cell;
  };
  Object.defineProperty(prototype, name, {
    get(this: object) {
      return cellIn(this).get();
    },
    set(this: object, value: unknown) {
      cellIn(this).set(value);
    },
  });
}
