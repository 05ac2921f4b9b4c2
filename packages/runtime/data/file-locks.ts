import { threadId } from 'node:worker_threads';
import { LIMITS } from '../../protocol/index.js';

const CELLS = 64;

/** Each cell holds the id of the thread that has it, or 0. An app has one process, so its threads are all who could. */
export const newLockCells = (): Int32Array => new Int32Array(new SharedArrayBuffer(4 * CELLS));

export function releaseLocksOf(cells: Int32Array, thread: number): void {
  for (let cell = 0; cell < CELLS; cell++)
    if (Atomics.compareExchange(cells, cell, thread, 0) === thread) Atomics.notify(cells, cell);
}

/** Two names may share a cell, which only makes one wait for the other. */
const cellOf = (name: string): number =>
  Buffer.from(name).reduce((hash, byte) => (hash * 31 + byte) % 65_521, 0) % CELLS;

/** One thread's locks on named files. */
export class FileLocks {
  readonly #cells: Int32Array;
  readonly #held = new Set<string>();

  constructor(cells: Int32Array) {
    this.#cells = cells;
  }

  /** Waits a while for another thread, and returns whether it got the lock. */
  take(name: string): boolean {
    if (this.#held.has(name)) return false;
    const [cell, deadline] = [cellOf(name), performance.now() + LIMITS.databaseBusyMs];
    for (;;) {
      const owner = Atomics.compareExchange(this.#cells, cell, 0, threadId);
      if (owner === 0 || owner === threadId) return this.#held.add(name).has(name);
      if (Atomics.wait(this.#cells, cell, owner, deadline - performance.now()) === 'timed-out') return false;
    }
  }

  release(name: string): void {
    const cell = cellOf(name);
    if (!this.#held.delete(name) || [...this.#held].some((other) => cellOf(other) === cell)) return;
    Atomics.store(this.#cells, cell, 0);
    Atomics.notify(this.#cells, cell);
  }
}
