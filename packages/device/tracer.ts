import { LIMITS, type Trace } from '../protocol/index.js';

type Beginning = Omit<Trace, 'time' | 'milliseconds' | 'from'> & { from: string };
export type EndTrace = (outcome?: Pick<Trace, 'refusal' | 'replyBytes'>) => void;

/** Times starts, connects and calls for whoever watches. While nobody does, it costs one look at `isOn`. */
export class Tracer {
  isOn = false;
  /** How many calls have come too fast to be traced. */
  untraced = 0;
  readonly device: string;
  readonly #listeners = new Set<(trace: Trace) => void>();
  /** Hears that `isOn` may have changed. */
  readonly #switched: () => void;
  #second = 0;
  #callsThisSecond = 0;

  constructor(device: string, switched = (): void => undefined) {
    this.#switched = switched;
    this.device = device;
  }

  /** Returns the function that stops listening. */
  listen(listener: (trace: Trace) => void): () => void {
    this.#listeners.add(listener);
    this.isOn = true;
    this.#switched();
    return () => {
      this.#listeners.delete(listener);
      this.isOn = this.#listeners.size > 0;
      this.#switched();
    };
  }

  begin({ from, ...fields }: Beginning): EndTrace | undefined {
    if (!this.isOn || ((fields.kind === 'call' || fields.kind === 'send') && !this.#hasRoomForCall()))
      return undefined;
    const [time, began] = [new Date().toISOString(), performance.now()];
    return (outcome) => {
      const milliseconds = performance.now() - began;
      const trace = { ...fields, ...outcome, time, milliseconds, from: { device: this.device, label: from } };
      for (const listener of this.#listeners) listener(trace);
    };
  }

  /** For what another thread timed. It counts as a call. */
  report(trace: Trace): void {
    if (this.isOn && this.#hasRoomForCall()) for (const listener of this.#listeners) listener(trace);
  }

  #hasRoomForCall(): boolean {
    const second = Math.floor(performance.now() / 1000);
    if (second !== this.#second) [this.#second, this.#callsThisSecond] = [second, 0];
    if (++this.#callsThisSecond <= LIMITS.tracedCallsPerSecond) return true;
    this.untraced++;
    return false;
  }
}
