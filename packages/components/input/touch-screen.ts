// Follows the fingers on one window, and tells its components and their gestures.
import type { UiWindow } from '../../arkui/index.js';
import { directionOf, distanceBetween, followsFingers, scrollAxisOf, TOUCH } from '../../protocol/index.js';
import type { TouchSample, UiEvent, UiNode, UiPoint } from '../../protocol/index.js';
import { builtInsFor, rise } from './built-ins.js';
import { offerTo } from './click.js';
import { Contest } from './contest.js';
import { bubble, sinceBoot, touchEventOf } from './events.js';
import { boxOf, flatten, hitTest, type Hit } from './hit-test.js';
import type { Finger } from './recogniser.js';
import { localPoint } from './spot.js';

type Phase = Exclude<TouchSample['phase'], 'Wait'>;

interface Tracked extends Finger {
  /** What its samples are measured from. */
  origin: UiPoint;
  source: UiEvent;
  /** A browser moves it, and has scrolled for it where that applies. */
  isReal: boolean;
}

const CORNER = { x: 0, y: 0 };

/** A swipe or a hold on a mere container is meant for what is in it. */
function isExact({ type }: UiEvent, node: UiNode | undefined): boolean {
  if (type !== 'swipe' && type !== 'longPress') return type !== 'pointer';
  return node !== undefined && (followsFingers(node) || Boolean(scrollAxisOf(node) ?? node.options));
}

export class TouchScreen {
  readonly #window: UiWindow;
  readonly #contest = new Contest();
  readonly #fingers = new Map<number, Tracked>();

  constructor(window: UiWindow) {
    this.#window = window;
  }

  /** `source` is the event that the samples came in, or that they act out. */
  play(samples: TouchSample[], source: UiEvent): void {
    const contest = this.#contest;
    if (this.#fingers.size === 0 && contest.isIdle) contest.now = Math.max(contest.now, sinceBoot());
    let moved: Tracked[] = [];
    const endFrame = (): void => {
      if (moved.length > 0) this.#report('Move', moved);
      moved = [];
    };
    for (const sample of samples) {
      const { phase, after = 0, finger: id = 0 } = sample;
      const finger = this.#fingers.get(id);
      // Fingers that move at the same moment are one event.
      if (phase !== 'Move' || after > 0 || (finger && moved.includes(finger))) endFrame();
      contest.advance(after);
      if (phase === 'Down') this.#land(id, sample, source);
      if (!finger || phase === 'Down' || phase === 'Wait') continue;
      const point = { x: finger.origin.x + sample.x, y: finger.origin.y + sample.y };
      const hasMoved = phase !== 'Cancel' && distanceBetween(finger, point) > 0;
      if (hasMoved) Object.assign(finger, point);
      if (phase === 'Move') moved.push(finger);
      else this.#lift(finger, phase, hasMoved);
    }
    endFrame();
  }

  #land(id: number, { x, y, boxes }: TouchSample, source: UiEvent): void {
    // Its sender went away before it lifted.
    const stale = this.#fingers.get(id);
    if (stale) for (const each of [...this.#fingers.values()]) this.#lift(each, 'Cancel', false);
    this.#window.flush();
    const { placed } = this.#window;
    const isInWindow = Boolean(boxes) || (source.type === 'pointer' && source.isInWindow);
    const aimed = isInWindow ? undefined : placed.get(source.id)?.widget;
    const origin = aimed ? boxOf(aimed) : CORNER;
    const point = { x: origin.x + x, y: origin.y + y };
    const { now } = this.#contest;
    const tree = hitTest(placed, {
      point,
      boxes,
      aim: source.id,
      isExact: isExact(source, placed.get(source.id)?.node),
      now,
    });
    const hits = flatten(tree);
    if (this.#isShutOut(hits)) return;
    const finger = { id, ...point, start: point, downAt: now, hits, origin, source, isReal: Boolean(boxes) };
    this.#fingers.set(id, finger);
    this.#touch('Down', [finger]);
    // A bare `touch` event is followed by a `click` of its own.
    if (source.type !== 'touch') this.#contest.down(finger, tree, builtInsFor(finger, source));
  }

  /** While a finger is on a component with `monopolizeEvents`, others reach only that. */
  #isShutOut(hits: Hit[]): boolean {
    return [...this.#fingers.values()]
      .flatMap((finger) => finger.hits)
      .some(
        ({ widget }) =>
          widget.draft.attribute('monopolizeEvents') === true && !hits.some((hit) => hit.widget === widget),
      );
  }

  #report(phase: Phase, fingers: Tracked[]): void {
    this.#touch(phase, fingers);
    this.#contest.move(fingers);
  }

  #lift(finger: Tracked, phase: Phase, hasMoved: boolean): void {
    if (hasMoved) this.#contest.move([finger]);
    this.#touch(phase, [finger]);
    const isAlone = this.#fingers.size === 1;
    this.#fingers.delete(finger.id);
    const winners = this.#contest.up(finger, phase === 'Cancel');
    const isClaimed = winners.some(({ isBuiltIn, type }) => !isBuiltIn || type !== 'Pan' || finger.isReal);
    if (phase === 'Up' && isAlone && !isClaimed) this.#swipe(finger);
  }

  /** A drag that no gesture has claimed is for the components that turn pages and the like. */
  #swipe({ x, y, start, hits, source }: Tracked): void {
    const way = { x: x - start.x, y: y - start.y };
    const distance = Math.max(Math.abs(way.x), Math.abs(way.y));
    if (source.type === 'swipe') rise(hits, source);
    else if (source.type === 'pointer' && distance > TOUCH.slop)
      rise(hits, { type: 'swipe', direction: directionOf(way), distance });
  }

  #touch(phase: Phase, changed: Tracked[]): void {
    // A `click` with a point follows `touch` events of its own.
    if (changed.some(({ source }) => source.type === 'click' && source.x !== undefined)) return;
    const spots = new Map(changed.flatMap(({ hits }) => hits).map((hit) => [hit.widget, hit]));
    bubble([...spots.values()], (spot, stopPropagation) => {
      const { widget } = spot;
      const isOn = ({ hits }: Finger): boolean => hits.some((hit) => hit.widget === widget);
      const own = changed.filter(isOn);
      const point = localPoint(spot, own[0] ?? CORNER);
      if (offerTo(widget, { type: 'touch', id: widget.id, phase, ...point })) return stopPropagation();
      if (!widget.draft.attribute('onTouch')) return;
      const ids = own.map(({ id }) => id);
      const event = touchEventOf(
        spot,
        phase,
        [...this.#fingers.values()].filter(isOn),
        ids,
        this.#contest.now,
      );
      widget.emit('onTouch', Object.assign(event, { stopPropagation }));
    });
  }
}
