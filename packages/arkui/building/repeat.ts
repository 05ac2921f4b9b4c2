import { isObject } from '../../protocol/index.js';
import { signalOf } from '../state/observed.js';
import { readingAs } from '../state/signal.js';
import { forEach, lazyEach } from './loops.js';
import { movable } from './moves.js';

type ItemBuilder = (item: { item: unknown; index: number }) => void;
type OfItem = (item: unknown, index: number) => unknown;

export interface VirtualScroll {
  totalCount?: number;
  onTotalCount?(): number;
  onLazyLoading?(index: number): void;
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** Without a key function, an item keeps its components wherever it moves. */
function identityOf(item: unknown): string {
  if (!isObject(item)) return `${typeof item} ${String(item)}`;
  if (!identities.has(item)) identities.set(item, ++lastIdentity);
  return String(identities.get(item));
}

/** Collects a Repeat's attributes. The compiler ends the chain with `$end`. */
export class Repeat {
  readonly #site: string;
  readonly #items: unknown[];
  readonly #templates = new Map<unknown, ItemBuilder>();
  #each: ItemBuilder | undefined;
  #keyOf: OfItem | undefined;
  #templateOf: OfItem | undefined;
  #virtual: VirtualScroll | undefined;
  #move: [onMove: unknown, events?: unknown] = [undefined];

  constructor(site: string, items: unknown[] | undefined) {
    [this.#site, this.#items] = [site, items ?? []];
  }

  each = (builder: ItemBuilder): this => ((this.#each = builder), this);
  key = (keyOf: OfItem): this => ((this.#keyOf = keyOf), this);
  template = (id: unknown, builder: ItemBuilder): this => (this.#templates.set(id, builder), this);
  templateId = (templateOf: OfItem): this => ((this.#templateOf = templateOf), this);
  virtualScroll = (options: VirtualScroll = {}): this => ((this.#virtual = options), this);
  onMove = (onMove: unknown, events?: unknown): this => ((this.#move = [onMove, events]), this);

  $end(): void {
    movable(() => this.#describeAll()).onMove(...this.#move);
  }

  #describeAll(): void {
    if (this.#virtual) return this.#describeLazily(this.#virtual);
    const seen = new Map<string, number>();
    const keyOf: OfItem = (item, index) => {
      if (this.#keyOf) return this.#keyOf(item, index);
      const identity = identityOf(item);
      seen.set(identity, (seen.get(identity) ?? 0) + 1);
      return `${identity} ${seen.get(identity)}`;
    };
    forEach(this.#site, this.#items, (item, index) => this.#describe(item, index), keyOf);
  }

  #describeLazily(options: VirtualScroll): void {
    const items = this.#items;
    const itemAt = (index: number): unknown => {
      if (items[index] === undefined) readingAs(undefined, () => options.onLazyLoading?.(index));
      return items[index];
    };
    const total = (): number => options.onTotalCount?.() ?? options.totalCount ?? items.length;
    lazyEach(this.#site, {
      count: () => (
        signalOf(items)?.track(),
        options.onLazyLoading ? total() : Math.min(total(), items.length)
      ),
      keyAt: (index) => String(this.#keyOf ? this.#keyOf(itemAt(index), index) : index),
      describeAt: (index) => (signalOf(items)?.track(), this.#describe(itemAt(index), index)),
    });
  }

  #describe(item: unknown, index: number): void {
    (this.#templates.get(this.#templateOf?.(item, index)) ?? this.#each)?.({ item, index });
  }
}

export const repeat =
  (site: string) =>
  (items?: unknown[]): Repeat =>
    new Repeat(site, items);
