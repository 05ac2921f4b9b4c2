// The gestures of fingers that move.
import { directionOf, distanceBetween, type UiPoint } from '../../protocol/index.js';
import { nameIn, valueIn } from '../enums/enums.js';
import { PAN_DISTANCE } from './gestures.js';
import { centreOf, Recogniser } from './recogniser.js';
import { localPoint } from './spot.js';

const VELOCITY_WINDOW_MS = 100;
const PAN_MEMBERS = { left: 'Left', right: 'Right', up: 'Up', down: 'Down' };
const degreesOf = ({ x, y }: UiPoint): number => (Math.atan2(y, x) * 180) / Math.PI;

/** Follows how far the middle of its fingers has gone, in the component's own measure. */
export abstract class Travel extends Recogniser {
  offset: UiPoint = { x: 0, y: 0 };
  protected startedAt = 0;
  #before = new Map<object, UiPoint>();
  #trail: (UiPoint & { at: number })[] = [];

  protected landed(): void {
    if (this.#before.size === 0 || !this.isUnderWay) this.startedAt = this.referee.now;
    this.follow();
  }

  protected follow(): void {
    const present = new Map(this.fingers.map((finger) => [finger, localPoint(this.spot, finger)]));
    const step = centreOf(
      [...present].map(([finger, { x, y }]) => {
        const before = this.#before.get(finger) ?? { x, y };
        return { x: x - before.x, y: y - before.y };
      }),
    );
    const { now } = this.referee;
    this.#before = present;
    this.offset = { x: this.offset.x + step.x, y: this.offset.y + step.y };
    this.#trail.push({ ...this.offset, at: now });
    while ((this.#trail[1]?.at ?? now) <= now - VELOCITY_WINDOW_MS) this.#trail.shift();
  }

  /** In vp a second. */
  protected get velocity(): UiPoint {
    const { now } = this.referee;
    const { x, y, at } = this.#trail[0] ?? { ...this.offset, at: now };
    const isResting = (this.#trail.at(-1)?.at ?? now) <= now - VELOCITY_WINDOW_MS;
    const seconds = isResting || at === now ? Infinity : (now - at) / 1000;
    return { x: (this.offset.x - x) / seconds, y: (this.offset.y - y) / seconds };
  }
}

export class Pan extends Travel {
  readonly type = 'Pan';

  get direction(): number {
    return this.option('direction', Number(valueIn('PanDirection', 'All')));
  }

  get distance(): number {
    const { distanceMap } = this.gesture.options;
    const own: unknown = distanceMap instanceof Map && distanceMap.get(valueIn('SourceTool', 'Finger'));
    return typeof own === 'number' ? own : this.option('distance', PAN_DISTANCE);
  }

  details(): object {
    const { x, y } = this.velocity;
    return {
      offsetX: this.#allows('Horizontal') ? this.offset.x : 0,
      offsetY: this.#allows('Vertical') ? this.offset.y : 0,
      velocityX: x,
      velocityY: y,
      velocity: Math.hypot(x, y),
    };
  }

  protected moved(): void {
    this.follow();
    if (this.isUnderWay) return this.tell('onActionUpdate');
    const way = directionOf(this.offset);
    const isAcross = way === 'left' || way === 'right';
    const { x, y } = this.offset;
    const isFree = nameIn('PanDirection', this.direction) === 'All';
    if (!this.hasItsFingers || !this.#allows(isAcross ? 'Horizontal' : 'Vertical')) return;
    if ((isFree ? Math.hypot(x, y) : Math.abs(isAcross ? x : y)) < this.distance) return;
    if (!this.#allows(PAN_MEMBERS[way])) return this.fail();
    this.claim(() => {
      this.isUnderWay = true;
      this.tell('onActionStart');
      this.tell('onActionUpdate');
    });
  }

  protected lifted(): void {
    if (this.isUnderWay && this.fingers.length <= this.fingersWanted) this.finish();
    else if (this.fingers.length === 1) this.fail();
  }

  /** The members of PanDirection are flags. */
  #allows(member: string): boolean {
    return (this.direction & Number(valueIn('PanDirection', member))) !== 0;
  }
}

export class Swipe extends Travel {
  readonly type = 'Swipe';

  get leastSpeed(): number {
    return this.option('speed', 100, Number.MIN_VALUE);
  }

  details(): { angle: number; speed: number } {
    const seconds = Math.max(1, this.referee.now - this.startedAt) / 1000;
    return { angle: degreesOf(this.offset), speed: Math.hypot(this.offset.x, this.offset.y) / seconds };
  }

  protected moved(): void {
    this.follow();
  }

  protected lifted(): void {
    const wanted = nameIn('SwipeDirection', this.gesture.options.direction) ?? 'All';
    const axis = Math.abs(this.offset.x) > Math.abs(this.offset.y) ? 'Horizontal' : 'Vertical';
    const isSwipe = this.hasStrayed(PAN_DISTANCE) && this.details().speed >= this.leastSpeed;
    if (isSwipe && this.hasItsFingers && ['All', axis].includes(wanted))
      this.claim(() => this.tell('onAction'));
    else this.fail();
  }
}

/** Begins when what two fingers measure between them has changed enough. */
abstract class TwoFingers extends Recogniser {
  override get fingersWanted(): number {
    return Math.min(5, Math.floor(this.option('fingers', 2, 2)));
  }

  /** Takes the fingers' places in, and gives whether that is enough to begin. */
  protected abstract measure(): boolean;

  protected moved(): void {
    if (this.fingers.length < this.fingersWanted) return;
    const isEnough = this.measure();
    if (this.isUnderWay) this.tell('onActionUpdate');
    else if (isEnough && this.hasItsFingers)
      this.claim(() => {
        this.isUnderWay = true;
        this.tell('onActionStart');
      });
  }

  protected lifted(): void {
    if (!this.isUnderWay) this.fail();
    else if (this.fingers.slice(1).length < this.fingersWanted) this.finish();
  }
}

export class Pinch extends TwoFingers {
  readonly type = 'Pinch';
  #first = 0;
  #scale = 1;

  get distance(): number {
    return this.option('distance', 5, Number.MIN_VALUE);
  }

  details(): object {
    const { x, y } = localPoint(this.spot, centreOf(this.fingers));
    return { scale: this.#scale, pinchCenterX: x, pinchCenterY: y };
  }

  protected landed(): void {
    this.#first = this.#span() / this.#scale;
  }

  protected measure(): boolean {
    const span = this.#span();
    this.#first ||= span;
    this.#scale = span / this.#first || 1;
    return Math.abs(span - this.#first) >= this.distance;
  }

  #span(): number {
    const counted = this.fingers.slice(0, this.fingersWanted);
    const centre = centreOf(counted);
    return (2 * counted.reduce((sum, finger) => sum + distanceBetween(centre, finger), 0)) / counted.length;
  }
}

export class Rotation extends TwoFingers {
  readonly type = 'Rotation';
  #first = 0;
  #angle = 0;

  get leastAngle(): number {
    return this.option('angle', 1, Number.MIN_VALUE);
  }

  details(): object {
    return { angle: this.#angle };
  }

  protected landed(): void {
    this.#first = this.#heading() - this.#angle;
  }

  protected measure(): boolean {
    const turned = this.#heading() - this.#first;
    this.#angle = turned - 360 * Math.round(turned / 360);
    return Math.abs(this.#angle) >= this.leastAngle;
  }

  #heading(): number {
    const [one, other] = this.fingers;
    return one && other ? degreesOf({ x: other.x - one.x, y: other.y - one.y }) : 0;
  }
}
