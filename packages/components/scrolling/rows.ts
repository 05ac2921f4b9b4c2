// The rows of a lazy loop that are built. Each is a component of its own, so the others' coming and going leaves it alone.
import { distinctKeys, Draft, Signal, type LazyLoop } from '../../arkui/index.js';

interface Row {
  draft: Draft;
  loop: LazyLoop;
  index: number;
  replaced: Signal;
}

function newRow(key: string, loop: LazyLoop, index: number): Row {
  const row = { draft: new Draft(key, 'LazyRow'), loop, index, replaced: new Signal() };
  class LazyRow {
    build(): void {
      row.replaced.track();
      row.loop.describeAt(row.index);
    }
  }
  row.draft.custom = { struct: LazyRow, given: { values: {}, links: {} } };
  return row;
}

export class Rows {
  readonly #prefix: string;
  #rows = new Map<string, Row>();

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  /** Only during a build. Rows of other indexes are forgotten. */
  draftsAt(loop: LazyLoop, indexes: number[]): Draft[] {
    const [earlier, distinct] = [this.#rows, distinctKeys()];
    this.#rows = new Map();
    return indexes.map((index) => {
      const key = distinct(loop.keyAt(index), index);
      const row = earlier.get(key) ?? newRow(`${this.#prefix}[${key}]`, loop, index);
      this.#rows.set(key, row);
      // A new loop comes from a new build around it, and closes over new values.
      if (row.loop !== loop) row.replaced.notify();
      Object.assign(row, { loop, index });
      return row.draft;
    });
  }
}

export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_none, step) => from + step);

/** In screens on each side of the view. A browser scrolls ahead of the app, so there is more than on a device. */
export const OVERSCAN = { least: 1, built: 1.5 };
export const MOST_BUILT_ROWS = 2000;
/** Enough to learn how large they are. */
export const FIRST_LINES = 3;
