// The controllers that apps hold.
import { callHandler, numberOf, optionsIn, Signal, warnOnce, type Widget } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn, valueIn } from '../enums/enums.js';
import type { Rect } from '../geometry/measures.js';
import { fling } from './dragging.js';
import { vpOf } from './lengths.js';
import type { Aim, Animation, Holder, Scrolling } from './scrolling.js';
import { SHARES } from './snapping.js';
import { ACROSS, edgesOf, type Span } from './survey.js';
import { closeSwipeActions } from './list-item.js';

const SMOOTH: Animation = { duration: 300 };
const DEFAULT_MS = 1000;

interface Binding {
  scrolling?: Scrolling;
  /** For a ScrollBar, which may be built before what it controls. */
  changed: Signal;
}

const bindings = new WeakMap<object, Binding>();

export const bindingOf = (scroller: unknown): Binding | undefined =>
  bindings.get(optionsIn(scroller).self as object);

function animationOf(given: unknown): Animation | undefined {
  if (!given) return undefined;
  const { duration, curve } = optionsIn(given);
  const milliseconds = numberOf(duration) ?? DEFAULT_MS;
  const { interpolate } = optionsIn(curve);
  const ease =
    typeof interpolate === 'function'
      ? (fraction: number): number => Number(Reflect.apply(interpolate, curve, [fraction])) || 0
      : nameIn('Curve', curve) === 'Linear'
        ? (fraction: number): number => fraction
        : undefined;
  return milliseconds === 0 ? undefined : { duration: milliseconds < 0 ? DEFAULT_MS : milliseconds, ease };
}

/** `locate` gives the item's place, once it has one. */
export function aimAt(scrolling: Scrolling, locate: () => Span | undefined, align = 'START', extra = 0): Aim {
  const from = scrolling.at;
  return {
    isItem: true,
    offset() {
      const span = locate();
      if (!span) return undefined;
      const [before, after] = edgesOf(scrolling.widget, 'padding', scrolling.axis);
      const [atStart, atEnd] = [span.start - before, span.start + span.size + after - scrolling.view];
      const share = SHARES[align];
      return (
        extra +
        (share === undefined
          ? clamp(from, Math.min(atEnd, atStart), atStart)
          : atStart + share * (atEnd - atStart))
      );
    },
  };
}

export function aimAtEnd(scrolling: Scrolling): Aim {
  const last = aimAt(scrolling, () => scrolling.items?.locate(scrolling.items.count - 1), 'END');
  return { isItem: true, offset: () => Math.max(last.offset() ?? 0, scrolling.limit) };
}

export function indexAt(scrolling: Scrolling, x: number, y: number): number {
  const found = [...(scrolling.items?.built() ?? [])].find(([, item]) => {
    const rect = rectInView(scrolling, item);
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
  });
  return found?.[0] ?? -1;
}

/** All zeros for what is out of view. */
function rectInView(scrolling: Scrolling, item: Widget | undefined): Rect {
  const [rect, span, { at, view, offset }] = [
    scrolling.survey.rectOf(item),
    scrolling.spanOf(item),
    scrolling,
  ];
  return rect && span && span.start < at + view && span.start + span.size > at
    ? { ...rect, x: rect.x - offset.x, y: rect.y - offset.y }
    : { x: 0, y: 0, width: 0, height: 0 };
}

export function groupAt({ holders, items }: Scrolling, index: number): Holder | undefined {
  const item = items?.built().get(index);
  return item && holders.get(item);
}

/** Which part of a List's child lies at this place in the content. */
export function contentAt(scrolling: Scrolling, index: number, place: number): object {
  const group = groupAt(scrolling, index);
  if (!group) return { index };
  const spans = [...group.built()].flatMap(([at, item]) => {
    const span = scrolling.spanOf(item);
    return span ? { ...span, at } : [];
  });
  const found = spans.find(({ start, size }) => place < start + size);
  const options = optionsIn(scrolling.items?.built().get(index)?.draft.args[0]);
  const area = (name: string): object => ({ index, itemGroupArea: valueIn('ListItemGroupArea', name) });
  if (!found) return area((options.footer ?? options.footerComponent) ? 'IN_FOOTER_AREA' : 'NONE');
  if (found.at === 0 && place < found.start)
    return area((options.header ?? options.headerComponent) ? 'IN_HEADER_AREA' : 'NONE');
  return { ...area('IN_LIST_ITEM_AREA'), itemIndexInGroup: found.at };
}

function bound(scroller: Scroller, method: string): Scrolling | undefined {
  const scrolling = bindingOf(scroller)?.scrolling;
  if (!scrolling)
    warnOnce(
      `Scroller.${method} did nothing, as on a device: no List, Grid, WaterFlow or Scroll on the page has that scroller yet. Call it from onAppear or later.`,
    );
  return scrolling;
}

export class Scroller {
  /** The same through the proxy or the copy that a state variable makes. */
  declare readonly self: object;

  constructor() {
    const self = (): void => undefined;
    Object.assign(this, { self });
    bindings.set(self, { changed: new Signal() });
  }

  scrollTo(options: unknown): void {
    const [scrolling, given] = [bound(this, 'scrollTo'), optionsIn(options)];
    if (!scrolling) return;
    const { axis, survey, offset } = scrolling;
    const across = ACROSS[axis];
    if (scrolling.isFree)
      scrolling.shift(
        clamp(vpOf(given[`${across}Offset`]) ?? 0, 0, survey.limit(across)) - offset[across],
        across,
      );
    scrolling.goTo(
      { offset: () => vpOf(given[`${axis}Offset`], scrolling.view) },
      animationOf(given.animation),
    );
  }

  scrollBy(dx: unknown, dy: unknown): void {
    const scrolling = bound(this, 'scrollBy');
    if (!scrolling) return;
    const to = scrolling.at + (vpOf(scrolling.axis === 'x' ? dx : dy, scrolling.view) ?? 0);
    scrolling.goTo({ offset: () => to });
  }

  scrollEdge(edge: unknown, options?: unknown): void {
    const scrolling = bound(this, 'scrollEdge');
    const name = nameIn('Edge', edge) ?? '';
    if (!scrolling || !/^(Top|Start|Bottom|End)$/.test(name)) return;
    const isEnd = name === 'Bottom' || name === 'End';
    const start = aimAt(scrolling, () => scrolling.items?.locate(0));
    const aim = isEnd ? aimAtEnd(scrolling) : { offset: () => Math.min(0, start.offset() ?? 0) };
    const speed = numberOf(optionsIn(options).velocity) ?? 0;
    const duration = (1000 * (isEnd ? scrolling.limit - scrolling.at : scrolling.at)) / speed;
    scrolling.goTo(aim, speed > 0 ? { duration, ease: (fraction) => fraction } : undefined);
  }

  scrollPage(options: unknown): void {
    const [scrolling, { next, animation }] = [bound(this, 'scrollPage'), optionsIn(options)];
    if (!scrolling) return;
    const to = scrolling.at + (next ? scrolling.view : -scrolling.view);
    scrolling.goTo({ offset: () => to }, animation ? SMOOTH : undefined);
  }

  scrollToIndex(index: number, smooth?: boolean, align?: unknown, options?: unknown): void {
    const scrolling = bound(this, 'scrollToIndex');
    if (!scrolling) return;
    if (!scrolling.items)
      return warnOnce('scrollToIndex does nothing to a Scroll, as on a device. Use scrollTo.');
    const way = nameIn('ScrollAlign', align) ?? (scrolling.widget.draft.type === 'Grid' ? 'AUTO' : 'START');
    const aim = aimAt(
      scrolling,
      () => scrolling.items?.locate(Math.trunc(index)),
      way,
      vpOf(optionsIn(options).extraOffset),
    );
    scrolling.goTo(aim, smooth ? SMOOTH : undefined);
  }

  /** A positive velocity moves towards the start. */
  fling(velocity: number): void {
    const scrolling = bound(this, 'fling');
    if (!scrolling || !velocity) return;
    scrolling.grab();
    fling(scrolling, -velocity);
  }

  currentOffset(): { xOffset: number; yOffset: number } | undefined {
    const offset = bindingOf(this)?.scrolling?.offset;
    return offset && { xOffset: offset.x, yOffset: offset.y };
  }

  isAtEnd(): boolean {
    return bindingOf(this)?.scrolling?.isAtEnd ?? false;
  }

  getItemRect(index: number): Rect | undefined {
    const scrolling = bound(this, 'getItemRect');
    return scrolling && rectInView(scrolling, scrolling.items?.built().get(index));
  }

  getItemIndex(x: number, y: number): number {
    const scrolling = bound(this, 'getItemIndex');
    return scrolling ? indexAt(scrolling, x, y) : -1;
  }
}

export class ListScroller extends Scroller {
  getItemRectInGroup(index: number, indexInGroup: number): Rect | undefined {
    const scrolling = bound(this, 'getItemRectInGroup');
    return scrolling && rectInView(scrolling, groupAt(scrolling, index)?.built().get(indexInGroup));
  }

  scrollToItemInGroup(index: number, indexInGroup: number, smooth?: boolean, align?: unknown): void {
    const scrolling = bound(this, 'scrollToItemInGroup');
    if (!scrolling) return;
    const locate = (): Span | undefined =>
      groupAt(scrolling, index)?.locate(indexInGroup) ?? scrolling.items?.locate(index);
    scrolling.goTo(aimAt(scrolling, locate, nameIn('ScrollAlign', align)), smooth ? SMOOTH : undefined);
  }

  closeAllSwipeActions(options?: unknown): void {
    const scrolling = bound(this, 'closeAllSwipeActions');
    if (!scrolling) return;
    closeSwipeActions(scrolling);
    callHandler(optionsIn(options).onFinish);
  }

  getVisibleListContentInfo(x: number, y: number): object {
    const scrolling = bound(this, 'getVisibleListContentInfo');
    if (!scrolling) return { index: -1 };
    const index = indexAt(scrolling, x, y);
    return contentAt(scrolling, index, scrolling.at + { x, y }[scrolling.axis]);
  }
}
