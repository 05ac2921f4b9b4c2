import { isObject } from '../../protocol/index.js';
import { warnOnce } from '../environment.js';
import { signalOf } from '../state/observed.js';
import { feedOf, type DataSource, type Spliced } from './data-source.js';
import { currentPlace, describeInto, Draft, keyFor } from './draft.js';

type OfItem<Result> = (item: unknown, index: number) => Result;

/** A loop whose rows are described on demand. State that these functions read is followed, as in a build. */
export interface LazyLoop {
  count(): number;
  keyAt(index: number): string;
  describeAt(index: number): void;
  /** Tells of rows that came or went, and gives what ends that. */
  watch?(spliced: Spliced): () => void;
}

/** Outside a container that scrolls, nothing says which rows are in view. */
const MOST_EAGER_ROWS = 1000;
const MOST_ROWS = 2 ** 31 - 1;
const LAZY_CONTAINERS = new Set(['List', 'ListItemGroup', 'Grid', 'LazyVGridLayout', 'WaterFlow', 'Swiper']);

/** The platform's default, under which an item that has changed is made anew. */
function defaultKey(item: unknown, index: number): string {
  try {
    return `${index}__${JSON.stringify(item)}`;
  } catch {
    return String(index);
  }
}

const defaultKeys = new WeakMap<unknown[], { version: number; keys: string[] }>();

/** A device works them out again only when the array itself changes. */
function defaultKeysOf(items: unknown[]): string[] {
  const [version, known] = [signalOf(items)?.version, defaultKeys.get(items)];
  const keys = known && known.version === version ? known.keys : items.map(defaultKey);
  if (version !== undefined) defaultKeys.set(items, { version, keys });
  return keys;
}

export function forEach(site: string, items: unknown, describe: OfItem<void>, keyOf?: OfItem<unknown>): void {
  if (!Array.isArray(items)) {
    if (items !== undefined && items !== null) warnOnce('ForEach was given no array, and shows nothing.');
    return;
  }
  signalOf(items)?.track();
  const keys = keyOf ? items.map((item, index) => String(keyOf(item, index))) : defaultKeysOf(items);
  describeRows(site, keys, (index) => describe(items[index], index));
}

/** Gives each key back, made unlike those that came before it. */
export function distinctKeys(): (key: string, index: number) => string {
  const seen = new Set<string>();
  return (key, index) => {
    if (!seen.has(key)) return (seen.add(key), key);
    warnOnce(
      "ForEach has two items with one key. Both are shown here, but a device may drop one. Make the key function's results differ.",
    );
    return `${key}#${index}`;
  };
}

function describeRows(site: string, keys: string[], describeAt: (index: number) => void): void {
  const [{ siblings }, prefix, distinct] = [currentPlace(), keyFor(site), distinctKeys()];
  keys.forEach((key, index) =>
    describeInto(siblings, `${prefix}[${distinct(key, index)}]`, () => describeAt(index)),
  );
}

export const countOf = (loop: LazyLoop): number =>
  Math.min(Math.max(Math.floor(loop.count()) || 0, 0), MOST_ROWS);

const loops = new WeakMap<Draft, LazyLoop>();

/** The loop that one of a lazy container's children stands for. */
export const loopOf = (draft: Draft): LazyLoop | undefined => loops.get(draft);

/** A container that scrolls describes the rows that are in view. Anywhere else all are described now. */
export function lazyEach(site: string, loop: LazyLoop): void {
  const { siblings } = currentPlace();
  if (lazyPlaces.has(siblings)) {
    const draft = new Draft(keyFor(site), 'LazyForEach');
    loops.set(draft, loop);
    siblings.push(draft);
    return;
  }
  const count = countOf(loop);
  if (count > MOST_EAGER_ROWS)
    warnOnce(
      `A lazy loop shows only its first ${MOST_EAGER_ROWS} items here. To show all, put it directly in a List, a Grid or a WaterFlow.`,
    );
  const keys = Array.from({ length: Math.min(count, MOST_EAGER_ROWS) }, (_none, index) => loop.keyAt(index));
  describeRows(site, keys, (index) => loop.describeAt(index));
}

const lazyPlaces = new WeakSet<Draft[]>();

/** Before a component's children are described. */
export function expectLoops({ type, children }: Draft): void {
  if (LAZY_CONTAINERS.has(type)) lazyPlaces.add(children);
}

export function lazyForEach(
  site: string,
  given: unknown,
  describe: OfItem<void>,
  keyOf?: OfItem<unknown>,
): void {
  if (!isObject(given) || typeof (given as Partial<DataSource>).totalCount !== 'function') {
    if (given !== undefined && given !== null)
      warnOnce('LazyForEach was given no IDataSource, and shows nothing. For an array, use ForEach.');
    return;
  }
  const source = given as unknown as DataSource;
  const feed = feedOf(source);
  lazyEach(site, {
    count: () => (feed.track(), source.totalCount()),
    keyAt: (index) => (keyOf ? String(keyOf(source.getData(index), index)) : feed.slotAt(index)),
    describeAt(index) {
      // With keys of its own, an app changes a row by changing its key.
      if (!keyOf) feed.track();
      describe(source.getData(index), index);
    },
    watch: (spliced) => feed.watch(spliced),
  });
}
