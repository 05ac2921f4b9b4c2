// Shares the user's drag among a scroller, the scrollers around it and a Refresh.
import { numberOf, optionsIn, type Widget } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn } from '../enums/enums.js';
import type { Source } from './scroll-events.js';
import { scrollingAround, scrollingOf, type Scrolling } from './scrolling.js';

/** The platform's fling slows by e to the power of 4.2 times its friction each second. */
const FRICTION_SCALE = 4.2;
const DEFAULT_FRICTION = 0.75;
const FLING_LIMIT = 9000;
const LEAST_FLING = 100;

/** A Refresh, which takes what is pulled beyond the top. */
export interface Puller {
  /** Gives how much of the move it took. */
  pull(delta: number): number;
  letGo(): void;
}

export const pullers = new WeakMap<Widget, Puller>();

function pullerAround({ widget, axis }: Scrolling): Puller | undefined {
  let each = widget.parent;
  while (each && !pullers.has(each)) each = each.parent;
  return each && axis === 'y' ? pullers.get(each) : undefined;
}

function nestingOf({ widget }: Scrolling, delta: number): string | undefined {
  const modes = optionsIn(widget.draft.attribute('nestedScroll'));
  return nameIn('NestedScrollMode', delta > 0 ? modes.scrollForward : modes.scrollBackward);
}

/** Whether the app has a say in each move, so that a browser must not scroll by itself. */
export const isSteered = (scrolling: Scrolling): boolean =>
  ['onScrollFrameBegin', 'onScrollBegin'].some((name) => scrolling.widget.draft.attribute(name)) ||
  [1, -1].some((delta) => /PARENT_FIRST|PARALLEL/.test(nestingOf(scrolling, delta) ?? ''));

/** Sends it on at this speed, in vp a second. */
export function fling(scrolling: Scrolling, speed: number): void {
  const given = (name: string, otherwise: number): number => {
    const value = numberOf(scrolling.widget.draft.attribute(name)) ?? 0;
    return value > 0 ? value : otherwise;
  };
  const [rate, most] = [
    FRICTION_SCALE * given('friction', DEFAULT_FRICTION),
    given('flingSpeedLimit', FLING_LIMIT),
  ];
  if (Math.abs(speed) < LEAST_FLING) scrolling.release();
  else scrolling.release(clamp(speed, -most, most) / rate, 3000 / rate);
}

/** One drag, from its first move to its end. Moves are in the direction of the offset. */
export class Drag {
  readonly #scrolling: Scrolling;
  readonly #source: Source;
  readonly #held = new Set<Scrolling>();
  #lastMoved: Scrolling | undefined;
  #excess = 0;

  constructor(scrolling: Scrolling, source: Source = 'DRAG') {
    this.#scrolling = scrolling;
    this.#source = source;
  }

  move(delta: number): void {
    const puller = this.#source === 'DRAG' ? pullerAround(this.#scrolling) : undefined;
    const left = this.#offer(this.#scrolling, delta - (delta > 0 ? (puller?.pull(delta) ?? 0) : 0));
    if (left < 0) puller?.pull(left);
    if (delta !== 0) this.#excess = Math.abs(left) < 0.5 ? 0 : left;
    for (const each of this.#held) each.settle();
  }

  /** With no speed, it comes to rest at once. */
  end(speed?: number): void {
    pullerAround(this.#scrolling)?.letGo();
    if (this.#excess !== 0 && this.#scrolling.limit > 0) this.#scrolling.events.sprangBack(this.#excess);
    if (speed !== undefined) this.#scrolling.widget.emit('onWillStopDragging', speed);
    for (const each of this.#held) {
      if (speed === undefined) each.release(0, 0);
      else fling(each, each === this.#lastMoved && this.#excess === 0 ? speed : 0);
    }
  }

  endAfterPause(): void {
    for (const each of this.#held) each.releaseAfterPause();
  }

  /** Gives what is left. */
  #offer(scrolling: Scrolling | undefined, delta: number): number {
    if (!scrolling || Math.abs(delta) < 0.01) return delta;
    const parent = scrollingAround(scrolling.widget, scrolling.axis);
    const mode = nestingOf(scrolling, delta);
    if (scrolling.isLocked) return this.#offer(parent, delta);
    if (mode === 'PARALLEL') this.#offer(parent, delta);
    const left = this.#take(scrolling, mode === 'PARENT_FIRST' ? this.#offer(parent, delta) : delta);
    const isShared = mode === undefined || mode === 'SELF_FIRST' || scrolling.limit === 0;
    return isShared ? this.#offer(parent, left) : left;
  }

  #take(scrolling: Scrolling, delta: number): number {
    if (Math.abs(delta) < 0.01) return 0;
    this.#held.add(scrolling);
    scrolling.grab();
    const allowed = scrolling.events.frameBegin(delta, scrolling.axis, this.#source);
    const moved = scrolling.moveBy(allowed, this.#source);
    if (moved !== 0) this.#lastMoved = scrolling;
    return allowed - moved;
  }
}

/** The member of PanDirection in which a finger scrolls it, if there is anything to scroll or to pull. */
export function dragDirectionOf(widget: Widget): string | undefined {
  const scrolling = scrollingOf(widget);
  if (scrolling.isLocked || (scrolling.limit === 0 && !pullerAround(scrolling) && !isSteered(scrolling)))
    return undefined;
  return scrolling.axis === 'x' ? 'Horizontal' : 'Vertical';
}

/** For the pan by which a finger scrolls it. */
export function dragHandlersOf(widget: Widget): Record<string, (event: Record<string, number>) => void> {
  const scrolling = scrollingOf(widget);
  const [drag, axis] = [new Drag(scrolling), scrolling.axis.toUpperCase()];
  let travelled = 0;
  return {
    onActionUpdate(event) {
      const offset = event[`offset${axis}`] ?? 0;
      drag.move(travelled - offset);
      travelled = offset;
    },
    onActionEnd: (event) => drag.end(-(event[`velocity${axis}`] ?? 0)),
    onActionCancel: () => drag.end(0),
  };
}
