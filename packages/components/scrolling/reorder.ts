// Putting the rows of a List's loop in another order, by a long press and a drag.
import {
  callHandler,
  countOf,
  loopOf,
  moverOf,
  optionsIn,
  part,
  type Behaviour,
  type Mover,
} from '../../arkui/index.js';
import type { UiEvent } from '../../protocol/index.js';
import { clamp } from '../common/clamp.js';
import { ACCENT } from '../controls/defaults.js';
import { indexAt } from './scroller.js';
import type { Scrolling } from './scrolling.js';
import { SIZE, type Point } from './survey.js';

/** The rows of one loop, among the List's items. */
interface Run {
  mover: Mover;
  base: number;
  count: number;
}

export class Reorder implements Pick<Behaviour, 'handle'> {
  readonly #scrolling: Scrolling;
  #finger: Point = { x: 0, y: 0 };
  /** Its indexes are the loop's own. */
  #carried: (Run & { from: number; to: number }) | undefined;

  constructor(scrolling: Scrolling) {
    this.#scrolling = scrolling;
  }

  get isOn(): boolean {
    return this.#scrolling.widget.draft.children.some((draft) => moverOf(draft) !== undefined);
  }

  /** Marks the row whose place the carried one would take. */
  describe(): void {
    const { items, axis } = this.#scrolling;
    const span = this.#carried && items?.locate(this.#carried.base + this.#carried.to);
    if (!span) return;
    const [along, across] = axis === 'y' ? ['top', 'left'] : ['left', 'top'];
    const place = { [along]: `${span.start}px`, [across]: '0', [SIZE[axis]]: `${span.size}px` };
    const style = { width: '100%', height: '100%', ...place, position: 'absolute', pointerEvents: 'none' };
    part('target', 'DraggedItem', { style }).backgroundColor(ACCENT).opacity(0.15);
  }

  handle(event: UiEvent): boolean {
    if (event.type === 'longPress') return this.#pickUp();
    if (event.type !== 'touch') return false;
    this.#finger = { x: event.x, y: event.y };
    const carried = this.#carried;
    if (!carried) return false;
    const { mover, base, count, from, to } = carried;
    const under = this.#indexUnderFinger;
    if (under >= 0) carried.to = clamp(under - base, 0, count - 1);
    if (carried.to !== to) callHandler(optionsIn(mover.events).onMoveThrough, from, carried.to);
    const { widget } = this.#scrolling;
    widget.redraw();
    if (event.phase === 'Move') return false;
    this.#carried = undefined;
    const last = event.phase === 'Cancel' ? from : carried.to;
    if (last !== from) callHandler(mover.onMove, from, last);
    callHandler(optionsIn(mover.events).onDrop, last);
    // A device has moved the row itself, so the app does not tell its data source's listeners.
    widget.owner.buildSoon();
    return false;
  }

  get #indexUnderFinger(): number {
    return indexAt(this.#scrolling, this.#finger.x, this.#finger.y);
  }

  #runs(): Run[] {
    const runs = new Map<Mover, Run>();
    let base = 0;
    for (const draft of this.#scrolling.widget.draft.children) {
      const [mover, loop] = [moverOf(draft), loopOf(draft)];
      const count = loop ? countOf(loop) : 1;
      if (mover) {
        const run = runs.get(mover) ?? { mover, base, count: 0 };
        runs.set(mover, { ...run, count: run.count + count });
      }
      base += count;
    }
    return [...runs.values()];
  }

  #pickUp(): boolean {
    const index = this.#indexUnderFinger;
    const run = this.#runs().find(({ base, count }) => index >= base && index < base + count);
    if (!run) return false;
    const from = index - run.base;
    this.#carried = { ...run, from, to: from };
    for (const event of ['onLongPress', 'onDragStart']) callHandler(optionsIn(run.mover.events)[event], from);
    this.#scrolling.widget.redraw();
    return true;
  }
}
