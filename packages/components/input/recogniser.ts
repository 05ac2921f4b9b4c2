// The part that all gestures share: competing for a touch.
import { callHandler, numberOf } from '../../arkui/index.js';
import { distanceBetween, TOUCH, type UiPoint } from '../../protocol/index.js';
import { gestureEventOf, type Contact } from './events.js';
import type { Gesture, GESTURE_TYPES } from './gestures.js';
import type { Hit } from './hit-test.js';
import type { Spot } from './spot.js';

export interface Finger extends Contact {
  start: UiPoint;
  /** Whom it concerns, the innermost first. */
  hits: Hit[];
}

/** What a recogniser needs of the screen. */
export interface Referee {
  /** In milliseconds, as the samples tell it. */
  readonly now: number;
  /** Asks the app whether the gesture may begin. */
  allows(recogniser: Recogniser): boolean;
}

/**
 * `READY` waits for its turn in a sequence. `PENDING` is half done, like a double tap after one tap, and a
 * rival that is done meanwhile is `BLOCKED` until that is settled.
 */
export type State = 'READY' | 'DETECTING' | 'PENDING' | 'BLOCKED' | 'SUCCESSFUL' | 'FAILED';

export const centreOf = (points: UiPoint[]): UiPoint => ({
  x: points.reduce((sum, { x }) => sum + x, 0) / points.length,
  y: points.reduce((sum, { y }) => sum + y, 0) / points.length,
});

export abstract class Recogniser {
  abstract readonly type: (typeof GESTURE_TYPES)[number];
  readonly spot: Spot;
  readonly gesture: Gesture;
  readonly rivals = new Set<Recogniser>();
  /** For the sequences that it is a step of. */
  readonly watchers: (() => void)[] = [];
  state: State = 'DETECTING';
  isBuiltIn = false;
  isEnabled = true;
  /** It has succeeded, and has an end to come. */
  isUnderWay = false;
  /** Those that are down. */
  fingers: Finger[] = [];
  /** When `due` is to be called. */
  dueAt = Infinity;
  protected readonly referee: Referee;
  #whenFree: (() => void) | undefined;
  /** Where each finger was when it began to count. */
  readonly #origins = new Map<Finger, UiPoint>();

  constructor(gesture: Gesture, spot: Spot, referee: Referee) {
    [this.gesture, this.spot, this.referee] = [gesture, spot, referee];
  }

  get isOver(): boolean {
    return this.state === 'FAILED' || (this.state === 'SUCCESSFUL' && !this.isUnderWay);
  }

  get isListening(): boolean {
    return this.state === 'DETECTING' || this.state === 'PENDING' || this.isUnderWay;
  }

  get fingersWanted(): number {
    return Math.min(TOUCH.fingers, Math.floor(this.option('fingers', 1, 1)));
  }

  /** Its own members of the event. */
  abstract details(): object;
  protected abstract moved(): void;
  /** The finger is still among `fingers`. */
  protected abstract lifted(finger: Finger): void;
  protected abstract landed(): void;

  due(): void {
    this.fail();
  }

  down(finger: Finger): void {
    this.fingers.push(finger);
    this.#origins.set(finger, { x: finger.x, y: finger.y });
    if (!this.isListening) return;
    if (!this.isUnderWay) this.dueAt = Infinity;
    this.landed();
  }

  move(): void {
    if (this.isListening) this.moved();
  }

  up(finger: Finger): void {
    if (this.isListening) this.lifted(finger);
    else if (this.state === 'BLOCKED' && this.type !== 'Tap' && this.type !== 'Click') this.fail();
  }

  /** Its turn in a sequence has come. */
  begin(): void {
    if (this.state !== 'READY') return;
    this.state = 'DETECTING';
    for (const finger of this.fingers.splice(0)) this.down(finger);
  }

  /** The fingers have lifted, and it still has to happen. */
  awaitTouch(): void {
    this.state = 'PENDING';
    this.dueAt = this.referee.now + TOUCH.nextTouchMs;
  }

  cancel(): void {
    if (this.isUnderWay) this.finish('onActionCancel');
    else this.fail();
  }

  fail(): void {
    if (this.state === 'FAILED' || this.state === 'SUCCESSFUL') return;
    [this.state, this.dueAt] = ['FAILED', Infinity];
    for (const watcher of this.watchers) watcher();
  }

  /** Goes on if what blocked it has failed. */
  resume(): void {
    if (this.state === 'BLOCKED' && this.#whenFree) this.#win(this.#whenFree);
  }

  event(): object {
    const fingers = this.fingers.length > 0 ? this.fingers : [...this.#origins.keys()].slice(-1);
    return gestureEventOf(this.spot, fingers, this.referee.now, this.details());
  }

  option(name: string, otherwise: number, least = 0): number {
    const given = numberOf(this.gesture.options[name]);
    return given !== undefined && given >= least ? given : otherwise;
  }

  protected get hasItsFingers(): boolean {
    return this.gesture.options.isFingerCountLimited === true
      ? this.fingers.length === this.fingersWanted
      : this.fingers.length >= this.fingersWanted;
  }

  protected hasStrayed(limit: number = TOUCH.slop): boolean {
    return this.fingers.some((finger) => distanceBetween(this.#origins.get(finger), finger) > limit);
  }

  protected claim(won: () => void): void {
    this.dueAt = Infinity;
    if (this.referee.allows(this)) this.#win(won);
    else this.fail();
  }

  protected tell(handler: string): void {
    if (!this.gesture.handlers[handler]) return;
    callHandler(this.gesture.handlers[handler], this.event());
    // A component's own state is not observed, as the app's is.
    if (this.isBuiltIn) this.spot.widget.owner.surface.changed();
  }

  protected finish(handler = 'onActionEnd'): void {
    [this.isUnderWay, this.dueAt] = [false, Infinity];
    this.tell(handler);
  }

  #win(won: () => void): void {
    if ([...this.rivals].some(({ state }) => state === 'PENDING') && this.state !== 'PENDING') {
      [this.state, this.#whenFree] = ['BLOCKED', won];
      return;
    }
    this.state = 'SUCCESSFUL';
    for (const rival of this.rivals) rival.fail();
    won();
    for (const watcher of this.watchers) watcher();
  }
}
