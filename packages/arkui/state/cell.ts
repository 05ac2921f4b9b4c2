import { observed, signalOf } from './observed.js';
import { Signal } from './signal.js';

/** One state variable. It changes when it is assigned, and when a member of its value is. */
export class Cell extends Signal {
  readonly #observe: (value: unknown) => unknown;
  #value: unknown;

  constructor(value: unknown, observe: (value: unknown) => unknown = observed) {
    super();
    this.#observe = observe;
    this.#hold(value);
  }

  get(): unknown {
    this.track();
    return this.#value;
  }

  set(value: unknown): void {
    if (Object.is(value, this.#value)) return;
    this.#hold(value);
    // An object that comes without its proxy may have been changed unseen, so it counts as new.
    const signal = value === this.#value ? undefined : signalOf(this.#value);
    if (signal) signal.version++;
    this.notify();
  }

  /** So that a value that lives on does not keep this cell. */
  release(): void {
    signalOf(this.#value)?.listeners.delete(this.notify);
  }

  #hold(value: unknown): void {
    this.release();
    this.#value = this.#observe(value);
    signalOf(this.#value)?.listeners.add(this.notify);
  }
}
