// What a list and a `div` that scrolls have in common.
import { callHandler, make, numberOf, textOf, warnOnce, type Chain } from '../../arkui/index.js';
import { globalNamed, rectOf } from '../../components/index.js';
import type { Element } from '../tree/element.js';
import type { ElementKind, View } from './kind.js';

interface Scroller {
  scrollTo(options: object): void;
  scrollEdge(edge: string): void;
  scrollPage(options: object): void;
  currentOffset(): { xOffset: number; yOffset: number } | undefined;
}

const ARROW_VP = 40;

const newScroller = (): Scroller => new (globalNamed('Scroller') as new () => Scroller)();

export function scrollBox({ element, style, room }: View): Chain {
  style.justifyContent ??= 'flex-start';
  style.alignItems ??= 'stretch';
  return make(element.key, 'Scroll', element.keep(newScroller)).$set(
    'scrollable',
    room.flow === 'row' ? 'Horizontal' : 'Vertical',
  );
}

/** A script may ask before its change of the list has been drawn, or before the page has been. */
function steer(element: Element, work: (scroller: Scroller) => void): void {
  element.page.whenDrawn(() => work(element.keep(newScroller)));
}

function scrollBy(element: Element, dx: number, dy: number, isSmooth: unknown): void {
  steer(element, (scroller) => {
    const { xOffset = 0, yOffset = 0 } = scroller.currentOffset() ?? {};
    scroller.scrollTo({
      xOffset: xOffset + dx,
      yOffset: yOffset + dy,
      animation: isSmooth === true && { duration: 300 },
    });
  });
}

export function offsetOf(element: Element): { x: number; y: number } {
  const { xOffset = 0, yOffset = 0 } = element.keep(newScroller).currentOffset() ?? {};
  return { x: xOffset / element.page.scale, y: yOffset / element.page.scale };
}

/** Brings an item to the list's start. */
export function scrollToItem(list: Element, index: number): void {
  list.isMeasured = true;
  list.page.redraw();
  list.page.whenDrawn(() => {
    const [first, item] = [list.children[0]?.widget, list.children[index]?.widget];
    if (!first || !item) return;
    const [from, to] = [rectOf(first), rectOf(item)];
    list.keep(newScroller).scrollTo({ xOffset: to.x - from.x, yOffset: to.y - from.y });
  });
}

/** A page's `scrollTo`: its root goes to a position, or to the element with an id. */
export function scrollPage(root: Element | undefined, options: Record<string, unknown>): void {
  const { id, position, duration, success, fail, complete } = options;
  const scroller = root?.keep(newScroller);
  const [offset, target] = [scroller?.currentOffset(), root?.find(textOf(id))?.widget];
  if (!root || !offset || (id !== undefined && !target)) {
    warnOnce("A page's scrollTo needs a root that scrolls, and a position or the id of an element.");
    callHandler(fail);
  } else {
    const yOffset = target ? rectOf(target).y + offset.yOffset : (numberOf(position) ?? 0) * root.page.scale;
    scroller?.scrollTo({ xOffset: 0, yOffset, animation: Number(duration) > 0 && { duration } });
    callHandler(success);
  }
  callHandler(complete);
}

export const SCROLL_METHODS: NonNullable<ElementKind['methods']> = {
  scrollBy(element, { dx, dy, smooth }) {
    const { scale } = element.page;
    scrollBy(element, (numberOf(dx) ?? 0) * scale, (numberOf(dy) ?? 0) * scale, smooth);
  },
  getScrollOffset: offsetOf,
};

export const LIST_METHODS: NonNullable<ElementKind['methods']> = {
  ...SCROLL_METHODS,
  currentOffset: offsetOf,
  scrollTo: (list, { index }) => scrollToItem(list, numberOf(index) ?? 0),
  scrollTop: (list) => steer(list, (scroller) => scroller.scrollEdge('Start')),
  scrollBottom: (list) => steer(list, (scroller) => scroller.scrollEdge('End')),
  scrollPage: (list, { reverse, smooth }) =>
    steer(list, (scroller) => scroller.scrollPage({ next: reverse !== true, animation: smooth })),
  scrollArrow(list, { reverse, smooth }) {
    const step = reverse === true ? -ARROW_VP : ARROW_VP;
    scrollBy(list, step, step, smooth);
  },
};
