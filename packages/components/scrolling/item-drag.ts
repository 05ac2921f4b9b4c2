// Dragging an item of a List or a Grid, after a long press, to another place in it.
import {
  describeInto,
  describeBuilder,
  part,
  put,
  type Behaviour,
  type Draft,
  type Widget,
} from '../../arkui/index.js';
import type { UiEvent } from '../../protocol/index.js';
import { rectOf } from '../geometry/measures.js';
import { read, type Attributes } from '../tables/entries.js';
import { indexAt } from './scroller.js';
import type { Scrolling } from './scrolling.js';
import type { Point } from './survey.js';

interface Carried {
  index: number;
  /** What the app gave to follow the finger. */
  picture: Draft[];
  isInside: boolean;
}

export class ItemDrag implements Pick<Behaviour, 'handle'> {
  readonly #scrolling: Scrolling;
  readonly #widget: Widget;
  /** From the container's corner. */
  #finger: Point = { x: 0, y: 0 };
  #carried: Carried | undefined;

  constructor(scrolling: Scrolling) {
    [this.#scrolling, this.#widget] = [scrolling, scrolling.widget];
  }

  get isOn(): boolean {
    const { draft } = this.#widget;
    return (
      Boolean(draft.attribute('onItemDragStart')) &&
      (draft.type === 'List' || draft.attribute('editMode') === true)
    );
  }

  describe(): void {
    const [picture, { offset }, { x, y }] = [this.#carried?.picture, this.#scrolling, this.#finger];
    if (!picture?.length) return;
    const place = { position: 'absolute', left: `${offset.x + x}px`, top: `${offset.y + y}px` };
    const style = { ...place, translate: '-50% -50%', zIndex: '2', pointerEvents: 'none' };
    part('dragged', 'DraggedItem', { layout: 'stack', style }).$children(() => put(...picture));
  }

  handle(event: UiEvent): boolean {
    if (event.type === 'longPress' && this.isOn) return this.#pickUp();
    if (event.type !== 'touch') return false;
    this.#finger = { x: event.x, y: event.y };
    if (this.#carried) this.#carry(this.#carried, event.phase);
    return false;
  }

  get #info(): Point {
    const { x, y } = rectOf(this.#widget);
    return { x: x + this.#finger.x, y: y + this.#finger.y };
  }

  get #indexUnderFinger(): number {
    return indexAt(this.#scrolling, this.#finger.x, this.#finger.y);
  }

  #pickUp(): boolean {
    const index = this.#indexUnderFinger;
    if (index < 0) return false;
    // Handlers return a builder, or call one.
    const picture = describeInto([], 'dragged', () =>
      describeBuilder(this.#widget.emit('onItemDragStart', this.#info, index)),
    );
    this.#carried = { index, picture, isInside: true };
    this.#widget.redraw();
    return true;
  }

  #carry(carried: Carried, phase: string): void {
    const [widget, { survey, items }, { x, y }] = [this.#widget, this.#scrolling, this.#finger];
    const isInside = phase !== 'Cancel' && x >= 0 && y >= 0 && x < survey.view('x') && y < survey.view('y');
    const under = this.#indexUnderFinger;
    const target = !isInside ? -1 : under < 0 ? (items?.count ?? 0) : under;
    widget.redraw();
    if (phase !== 'Move') {
      this.#carried = undefined;
      widget.emit('onItemDrop', this.#info, carried.index, target, isInside);
      return;
    }
    if (isInside && !carried.isInside) widget.emit('onItemDragEnter', this.#info);
    if (isInside) widget.emit('onItemDragMove', this.#info, carried.index, target);
    else if (carried.isInside) widget.emit('onItemDragLeave', this.#info, carried.index);
    carried.isInside = isInside;
  }
}

export const ITEM_DRAG_ATTRIBUTES: Attributes = read(
  'editMode onItemDragStart onItemDragEnter onItemDragMove onItemDragLeave onItemDrop',
);
