// The children of a List, a group or a Grid: those that the app wrote out, and lazy loops between spacers.
import {
  countOf,
  loopOf,
  numberOf,
  part,
  put,
  type Draft,
  type LazyLoop,
  type Style,
  type Widget,
} from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { shown } from '../geometry/layout.js';
import { LazyRun } from './lazy-run.js';
import { MOST_BUILT_ROWS, range, Rows } from './rows.js';
import type { Holder, Scrolling } from './scrolling.js';
import { SIZE, type Span } from './survey.js';

export interface Arrangement {
  lanes: number;
  /** Between two lines. */
  space: number;
  /** Drawn between two lines. */
  divider?: Style;
  /** Items may take several cells, so an item's line depends on all before it. */
  isIrregular?: boolean;
  /** It does not scroll, and shows no more items than this. */
  capacity?: number;
}

interface Loop {
  key: string;
  run: LazyRun;
  rows: Rows;
  /** The index of its first row among the container's items. */
  base: number;
  unwatch?: () => void;
}

/** Across all lanes, in a flex box or a grid. */
export const acrossLanes = (axis: 'x' | 'y'): Style => ({
  alignSelf: 'stretch',
  justifySelf: 'stretch',
  [axis === 'y' ? 'gridColumn' : 'gridRow']: '1 / -1',
});

const itemsOf = new WeakMap<Widget, Items>();

/** The container that an item is in, and its index there. */
export function placeOfItem(item: Widget): { items: Items; container: Widget; index: number } | undefined {
  for (let child = item; child.parent; child = child.parent) {
    const items = itemsOf.get(child.parent);
    if (items) return { items, container: child.parent, index: items.indexOf(child) };
  }
  return undefined;
}

export class Items implements Holder {
  count = 0;
  arrangement: Arrangement = { lanes: 1, space: 0 };
  readonly #widget: Widget;
  readonly #scrolling: Scrolling | undefined;
  readonly #arrange: () => Arrangement;
  #loops = new Map<string, Loop>();
  #indexes = new Map<Draft, number>();
  #hasSpans = false;

  constructor(widget: Widget, scrolling: Scrolling | undefined, arrange: () => Arrangement) {
    this.#widget = widget;
    this.#scrolling = scrolling;
    this.#arrange = arrange;
    itemsOf.set(widget, this);
    scrolling?.holders.set(widget, this);
  }

  get isLazy(): boolean {
    return this.#loops.size > 0;
  }

  indexOf(child: Widget): number {
    return this.#indexes.get(child.draft) ?? -1;
  }

  /** For an item that finds that it takes several cells. */
  noteSpans(): void {
    this.#hasSpans = true;
  }

  describe(): void {
    const earlier = this.#loops;
    this.arrangement = this.#arrange();
    [this.#loops, this.#indexes, this.count] = [new Map<string, Loop>(), new Map<Draft, number>(), 0];
    for (const { unwatch } of earlier.values()) unwatch?.();
    for (const draft of this.#widget.draft.children) {
      const source = loopOf(draft);
      if (source) this.#describeLoop(draft.key, source, earlier.get(draft.key));
      else if (this.count < (this.arrangement.capacity ?? Infinity)) this.#describeItem(draft, this.count++);
    }
  }

  #describeItem(draft: Draft, index: number): void {
    const { divider, lanes } = this.arrangement;
    if (
      divider &&
      index > 0 &&
      index % lanes === 0 &&
      nameIn('Visibility', draft.attribute('visibility')) !== 'None'
    )
      part(`divider${draft.key}`, 'ListDivider', {
        style: { ...acrossLanes(this.#scrolling?.axis ?? 'y'), ...divider },
      });
    this.#indexes.set(draft, index);
    put(draft);
  }

  #describeLoop(key: string, source: LazyLoop, known: Loop | undefined): void {
    const { run, rows } = known ?? { run: new LazyRun(), rows: new Rows(key) };
    const loop: Loop = { key, run, rows, base: this.count };
    const { lanes, capacity = this.#scrolling ? undefined : MOST_BUILT_ROWS } = this.arrangement;
    const count = Math.min(countOf(source), (capacity ?? Infinity) - loop.base);
    this.#loops.set(key, loop);
    if (capacity === undefined) {
      loop.unwatch = source.watch?.((index, added) => this.#keepPlace(loop, index, added));
      run.resize(count, lanes);
    }
    const indexes = capacity === undefined ? run.indexes : range(0, count);
    this.#spacer(`before${key}`, run.roomBefore);
    rows
      .draftsAt(source, indexes)
      .forEach((draft, step) => this.#describeItem(draft, loop.base + (indexes[step] ?? 0)));
    this.#spacer(`after${key}`, capacity === undefined ? run.roomAfter : 0);
    this.count += count;
  }

  #spacer(site: string, room: number): void {
    if (room <= 0) return;
    const axis = this.#scrolling?.axis ?? 'y';
    const size = `${Math.max(0, room - this.arrangement.space).toFixed(2)}px`;
    const style = { ...acrossLanes(axis), [SIZE[axis]]: size, maxWidth: 'none', overflowAnchor: 'none' };
    part(site, 'LazySpacer', { style });
  }

  #keepPlace({ run }: Loop, index: number, added: number): void {
    const scrolling = this.#scrolling;
    if (scrolling?.widget.draft.attribute('maintainVisibleContentPosition') !== true || run.lanes > 1) return;
    if ((run.placeOf(Math.min(index, run.end)) ?? Infinity) > scrolling.at) return;
    run.sizes.forget();
    [run.first, run.end] = [Math.max(0, run.first + added), Math.max(0, run.end + added)];
    scrolling.shift(Math.max(-scrolling.at, added * run.sizes.usual));
  }

  built(): Map<number, Widget> {
    const built = new Map<number, Widget>();
    for (const child of this.#widget.content) {
      const [index, [drawn]] = [this.#indexes.get(child.draft), shown([child])];
      if (index !== undefined && drawn) built.set(index, drawn);
    }
    return built;
  }

  watched(): Widget[] {
    return shown(this.#widget.content).filter(
      ({ draft }) => draft.type !== 'ListDivider' && draft.type !== 'DraggedItem',
    );
  }

  fit(view: Span): boolean {
    const { lanes, capacity, isIrregular } = this.arrangement;
    let isChanged = JSON.stringify(this.#arrange()) !== JSON.stringify(this.arrangement);
    if (!isChanged && capacity === undefined && this.isLazy) {
      const built = this.built();
      const cached = Math.max(0, numberOf(this.#scrolling?.widget.draft.attribute('cachedCount')) ?? 1);
      for (const loop of this.#loops.values()) {
        const { run, base } = loop;
        const rooms = (): number => run.roomBefore + run.roomAfter;
        const before = rooms();
        this.#measure(loop, built);
        const keepsStart = isIrregular === true || this.#hasSpans || base % lanes !== 0;
        if (run.fit(view, cached, keepsStart) || Math.abs(rooms() - before) > 1) isChanged = true;
        const moved = keepsStart ? 0 : run.recentre();
        if (moved !== 0) this.#scrolling?.shift(moved);
        isChanged ||= moved !== 0;
      }
    }
    if (isChanged) this.#widget.redraw();
    return isChanged;
  }

  #measure({ key, run, base }: Loop, built: Map<number, Widget>): void {
    const spanOf = (widget: Widget | undefined): Span | undefined => this.#scrolling?.spanOf(widget);
    const spacer = (side: string): Widget | undefined =>
      this.#widget.content.find(({ draft }) => draft.key === `/${side}${key}`);
    const spans = range(run.first, run.end).map((line) => spanOf(built.get(base + line * run.lanes)));
    const lead = spacer('before') ?? (spans.length === 0 ? spacer('after') : undefined);
    run.start = (lead ? spanOf(lead) : spans[0])?.start ?? run.start;
    // A first row that draws nothing must not keep the others from being built.
    run.start ??= (spans.find(Boolean) ?? spanOf(spacer('after')))?.start;
    run.learn(spans, this.arrangement.space);
  }

  locate(index: number): Span | undefined {
    if (!(index >= 0 && index < this.count)) return undefined;
    const measured = this.#scrolling?.spanOf(this.built().get(index));
    const loop = [...this.#loops.values()].find(({ base, run }) => index >= base && index < base + run.count);
    if (!loop || (measured && (this.#hasSpans || this.arrangement.isIrregular))) return measured;
    const { run, base } = loop;
    const line = Math.floor((index - base) / run.lanes);
    const [first, start] = [run.first, run.placeOf(line)];
    if (run.first !== first) this.#widget.redraw();
    const size = measured?.size ?? run.sizes.sizeOf(line) - this.arrangement.space;
    return start === undefined ? undefined : { start, size };
  }

  dispose(): void {
    for (const { unwatch } of this.#loops.values()) unwatch?.();
    this.#scrolling?.holders.delete(this.#widget);
  }
}
