import type { Style, Widget } from '../../../arkui/index.js';
import { Timer } from '../../common/timer.js';
import type { UiEvent } from '../../../protocol/index.js';
import { timingOf } from '../../motion/timing.js';
import { settingOf } from '../reading.js';

const AT_REST = { currentOffset: 0, targetOffset: 0, velocity: 0 };
const USUAL_SWIPE = 100;

export const isVertical = (widget: Widget): boolean => settingOf(widget, 'vertical') === true;

/** 1 for a swipe to the next page, -1 for one to the page before, and 0 for any other event. */
export function stepOf(event: UiEvent, isUpright: boolean): number {
  if (event.type !== 'swipe') return 0;
  const [onwards, back] = isUpright ? ['up', 'down'] : ['left', 'right'];
  return Number(event.direction === onwards) - Number(event.direction === back);
}

interface Move {
  from: number;
  to: number;
  /** By how many pages, and which way. */
  steps: number;
  duration: number;
  curve: unknown;
  /** The length of a page, in vp. */
  extent: number;
  ended?: () => void;
}

/** The move from one page to another. The index changes at once, and the browser plays the way there. */
export class Slide {
  move: Move | undefined;
  readonly #widget: Widget;
  readonly #timer: Timer;
  #count = 0;

  constructor(widget: Widget) {
    this.#widget = widget;
    this.#timer = new Timer(widget);
  }

  start(move: Move): void {
    this.finish();
    this.move = move;
    this.#count++;
    this.#timer.set(move.duration, () => this.finish());
    const targetOffset = -move.steps * move.extent;
    this.#widget.emit('onAnimationStart', move.from, move.to, { ...AT_REST, targetOffset });
  }

  finish(): void {
    const { move } = this;
    if (!move) return;
    this.dispose();
    this.#widget.redraw();
    this.#widget.emit('onAnimationEnd', move.to, { ...AT_REST });
    move.ended?.();
  }

  dispose(): void {
    this.#timer.clear();
    this.move = undefined;
  }

  /** For a page that lies so many places after the present one. One that is leaving is seen only while it moves. */
  styleAt(place: number, isShown: boolean, gap = 0, lead = 0): Style {
    const at = (pages: number): string | undefined => {
      const length = `calc(${pages * 100}% + ${pages * gap + lead}px)`;
      return isVertical(this.#widget) ? `0 ${length}` : length;
    };
    const translate = place === 0 && lead === 0 ? undefined : at(place);
    if (!this.move) return isShown ? { translate } : { display: 'none' };
    const { steps, duration, curve } = this.move;
    const easing =
      curve === undefined ? 'cubic-bezier(0.2, 0, 0.1, 1)' : `linear(${timingOf({ curve }).curve.join()})`;
    return {
      translate,
      visibility: isShown ? undefined : 'hidden',
      '--slide-from': at(place + steps),
      // Only a change of name starts an animation anew.
      animation: `ui-slide-${this.#count % 2} ${duration}ms ${easing}`,
    };
  }
}

export const swipedDistance = (event: UiEvent): number =>
  (event.type === 'swipe' ? event.distance : undefined) ?? USUAL_SWIPE;

/** A swipe arrives whole, so the app hears once how far it went. */
export function reportSwipe(widget: Widget, index: number, event: UiEvent, step: number): void {
  widget.emit('onGestureSwipe', index, { ...AT_REST, currentOffset: -step * swipedDistance(event) });
}
