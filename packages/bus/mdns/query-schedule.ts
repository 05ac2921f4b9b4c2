const FIRST_GAP_MS = 1000;
const LAST_GAP_MS = 60 * 60 * 1000;

/** When to repeat an mDNS query: after a second, and then with gaps that double, up to an hour (RFC 6762, 5.2). */
export class QuerySchedule {
  readonly #ask: () => void;
  #timer: NodeJS.Timeout | undefined;
  #gap = 0;
  #heardAt = -Infinity;

  constructor(ask: () => void) {
    this.#ask = ask;
  }

  /** Begins a series: once the first query is out, and whenever the answers so far prove stale. */
  restart(): void {
    // Many reasons in a row must not put the next query off.
    if (this.#gap !== FIRST_GAP_MS) this.#wait(FIRST_GAP_MS);
  }

  /** Everyone hears the answers to another's query, so it counts as our own (RFC 6762, 7.3). */
  heardQuery(): void {
    this.#heardAt = performance.now();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#gap = 0;
  }

  #wait(gap: number): void {
    const since = performance.now();
    clearTimeout(this.#timer);
    this.#gap = gap;
    this.#timer = setTimeout(() => {
      const now = performance.now();
      // What was heard at the start of the gap is the echo of our last query.
      if (now - this.#heardAt > 0.9 * gap) this.#ask();
      // A timer can be late, and it is the real gap that must double.
      this.#wait(Math.min(2 * Math.max(gap, now - since), LAST_GAP_MS));
    }, gap);
  }
}
