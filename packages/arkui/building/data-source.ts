// Listens to an app's IDataSource for as long as something on a page reads it.
import { environment, optionsIn, pageFollows, warnOnce } from '../environment.js';
import { Signal } from '../state/signal.js';

export interface DataSource {
  totalCount(): number;
  getData(index: number): unknown;
  registerDataChangeListener?(listener: object): void;
  unregisterDataChangeListener?(listener: object): void;
}

/** A negative `added` is a removal. */
export type Spliced = (index: number, added: number) => void;

/** A set that tells when its last member has gone. */
class Readers extends Set<() => void> {
  emptied: (() => void) | undefined;

  override delete(reader: () => void): boolean {
    const wasThere = super.delete(reader);
    if (this.size === 0) this.emptied?.();
    return wasThere;
  }
}

class Feed extends Signal {
  override readonly listeners = new Readers();
  readonly #source: DataSource;
  readonly #watchers = new Set<Spliced>();
  /** The keys of a loop that has no key function, by index. They move with their rows. */
  #slots = new Map<number, string>();
  #lastSlot = 0;
  #listener: object | undefined;

  constructor(source: DataSource) {
    super();
    this.#source = source;
    // A build forgets what it read, and then reads it again.
    this.listeners.emptied = () => void Promise.resolve().then(() => this.#leaveIfUnread());
  }

  override track(): void {
    super.track();
    if (!this.#listener) this.#tell('registerDataChangeListener', (this.#listener = this.#newListener()));
  }

  watch(spliced: Spliced): () => void {
    this.#watchers.add(spliced);
    return () => void this.#watchers.delete(spliced);
  }

  slotAt(index: number): string {
    const slot = this.#slots.get(index) ?? String(++this.#lastSlot);
    this.#slots.set(index, slot);
    return slot;
  }

  #leaveIfUnread(): void {
    const listener = this.#listener;
    if (!listener || this.listeners.size > 0) return;
    this.#listener = undefined;
    this.#slots.clear();
    environment().callApp(() => this.#tell('unregisterDataChangeListener', listener));
  }

  #tell(method: 'registerDataChangeListener' | 'unregisterDataChangeListener', listener: object): void {
    try {
      this.#source[method]?.(listener);
    } catch (error) {
      if (pageFollows('dataSourceErrorsAreUncaught')) throw error;
      warnOnce(`A data source's ${method} threw, so its rows may miss changes: ${String(error)}`);
    }
  }

  #newListener(): object {
    const told =
      <Args extends unknown[]>(apply?: (...args: Args) => void) =>
      (...args: Args): void => {
        apply?.(...args);
        this.notify();
      };
    const onDataAdd = told((index: number) => this.#splice(index, 1));
    const onDataDelete = told((index: number) => this.#splice(index, -1));
    // Despite its name, the platform exchanges the two rows.
    const onDataMove = told((from: number, to: number) => this.#exchange(from, to));
    const onDataChange = told();
    return {
      onDataReloaded: told(),
      onDataAdd,
      onDataAdded: onDataAdd,
      onDataDelete,
      onDataDeleted: onDataDelete,
      onDataMove,
      onDataMoved: onDataMove,
      onDataChange,
      onDataChanged: onDataChange,
      onDatasetChange: told((operations: unknown) => this.#applyAll(operations)),
    };
  }

  /** Their indexes are those from before any of them, so rows come and go last, and from the end. */
  #applyAll(operations: unknown): void {
    if (!Array.isArray(operations)) return warnOnce('onDatasetChange takes an array of operations.');
    const splices: [index: number, added: number][] = [];
    for (const { type, index, count = 1 } of operations.map(optionsIn)) {
      const { start, end, from, to } = optionsIn(index);
      if (type === 'add' || type === 'delete')
        splices.push([Number(index), Number(count) * (type === 'add' ? 1 : -1)]);
      else if (type === 'exchange') this.#exchange(Number(start), Number(end));
      else if (type === 'move') this.#move(Number(from), Number(to));
    }
    for (const [index, added] of splices.sort(([a], [b]) => b - a)) this.#splice(index, added);
  }

  #splice(index: number, added: number): void {
    this.#renumber((at) => (at < index ? at : at < index - added ? undefined : at + added));
    for (const watcher of this.#watchers) watcher(index, added);
  }

  #exchange(one: number, other: number): void {
    this.#renumber((at) => (at === one ? other : at === other ? one : at));
  }

  #move(from: number, to: number): void {
    const isBetween = (at: number): boolean => at >= Math.min(from, to) && at <= Math.max(from, to);
    this.#renumber((at) => (at === from ? to : isBetween(at) ? at + Math.sign(from - to) : at));
  }

  #renumber(next: (index: number) => number | undefined): void {
    const earlier = this.#slots;
    this.#slots = new Map();
    for (const [index, slot] of earlier) {
      const moved = next(index);
      if (moved !== undefined) this.#slots.set(moved, slot);
    }
  }
}

const feeds = new WeakMap<DataSource, Feed>();

export function feedOf(source: DataSource): Feed {
  const feed = feeds.get(source) ?? new Feed(source);
  feeds.set(source, feed);
  return feed;
}
