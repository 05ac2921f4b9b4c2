// Reports pointers as fingers. What they amount to, a click or a gesture, is for the app's thread to say.
import { followsFingers, TOUCH, type TouchSample, type UiPoint } from '../../../protocol/index.js';
import { boxOf, elementsUnder, pointOn } from './boxes.js';
import type { PageState } from './page-state.js';
import { sendEvent } from './send-event.js';

/** How often a resting finger says that time passes. */
const TICK_MS = 100;
/** How far the mouse is from the middle of a pinch that it begins, at least. */
const LEAST_REACH = 30;

interface Finger {
  id: number;
  /** Of the node that it landed on. */
  node: number;
  /** Whether anything under it cares where it goes. Otherwise its moves wait for its lifting. */
  isFollowed: boolean;
  /** With the mouse and a modifier key, the next finger mirrors it about this point. */
  pivot?: UiPoint;
}

export class Fingers {
  readonly #state: PageState;
  readonly #page: HTMLElement;
  /** By the pointer's id. */
  readonly #down = new Map<number, Finger>();
  #unsent: TouchSample[] = [];
  #lastAt = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(state: PageState, page: HTMLElement) {
    [this.#state, this.#page] = [state, page];
  }

  land(event: PointerEvent): void {
    const boxes = elementsUnder(this.#page, this.#state, event).map((element) => boxOf(this.#page, element));
    const taken = [...this.#down.values()].flatMap(({ id, pivot }) => (pivot ? [id, id + 1] : id));
    const id = Array.from({ length: TOUCH.fingers }).findIndex((_, each) => !taken.includes(each));
    if (!boxes[0] || id < 0) return;
    const follower = boxes.find((box) => {
      const node = this.#state.nodes.get(box.id);
      return node && followsFingers(node);
    });
    const finger: Finger = { id, node: boxes[0].id, isFollowed: follower !== undefined };
    if (follower && event.pointerType === 'mouse' && (event.shiftKey || event.altKey) && taken.length === 0) {
      const point = pointOn(this.#page, event);
      const middle = { x: follower.x + follower.width / 2, y: follower.y + follower.height / 2 };
      const isNear = Math.hypot(point.x - middle.x, point.y - middle.y) < LEAST_REACH;
      finger.pivot = isNear ? { x: point.x - LEAST_REACH, y: point.y } : middle;
    }
    this.#down.set(event.pointerId, finger);
    this.#note(finger, event, { phase: 'Down', boxes });
    this.#send(finger);
  }

  move(event: PointerEvent): void {
    const finger = this.#down.get(event.pointerId);
    if (!finger) return;
    // The button was released where the browser could not see it.
    if (event.pointerType === 'mouse' && (event.buttons & 1) === 0) return this.lift(event, 'Cancel');
    const merged = finger.isFollowed && 'getCoalescedEvents' in event ? event.getCoalescedEvents() : [];
    for (const each of merged.length > 0 ? merged : [event]) this.#note(finger, each, { phase: 'Move' });
    if (finger.isFollowed || this.#unsent.length >= TOUCH.samples / 2) this.#send(finger);
  }

  lift(event: PointerEvent, phase: 'Up' | 'Cancel'): void {
    const finger = this.#down.get(event.pointerId);
    if (!finger) return;
    this.#down.delete(event.pointerId);
    this.#note(finger, event, { phase });
    this.#send(finger);
  }

  dispose(): void {
    clearTimeout(this.#timer);
  }

  #elapsed(until: number): number {
    const after = Math.min(TOUCH.longestPauseMs, Math.max(0, until - this.#lastAt));
    this.#lastAt = Math.max(this.#lastAt, until);
    return after;
  }

  #note({ id, pivot }: Finger, event: PointerEvent, what: Pick<TouchSample, 'phase' | 'boxes'>): void {
    const { x, y } = pointOn(this.#page, event);
    this.#unsent.push({ ...what, finger: id, x, y, after: this.#elapsed(event.timeStamp) });
    if (pivot) this.#unsent.push({ ...what, finger: id + 1, x: 2 * pivot.x - x, y: 2 * pivot.y - y });
  }

  #send(finger: Finger, isLast = false): void {
    sendEvent(this.#state, { type: 'pointer', id: finger.node, samples: this.#unsent });
    this.#unsent = [];
    clearTimeout(this.#timer);
    const isHeld = this.#down.size > 0;
    if (isLast || !(finger.isFollowed || [...this.#down.values()].some(({ isFollowed }) => isFollowed)))
      return;
    this.#timer = setTimeout(
      () => {
        const after = Math.max(this.#elapsed(performance.now()), isHeld ? 0 : TOUCH.nextTouchMs);
        this.#unsent.push({ phase: 'Wait', x: 0, y: 0, after });
        this.#send(finger, !isHeld);
      },
      isHeld ? TICK_MS : TOUCH.nextTouchMs,
    );
  }
}
