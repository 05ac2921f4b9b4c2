// A scroller's offset. It lives here: a browser reports what the user does to it, and is told when the app moves it.
import { environment, warnOnce, windowAround, type Widget } from '../../arkui/index.js';
import type { ScrollEvent, UiNode } from '../../protocol/index.js';
import { clamp } from '../common/clamp.js';
import { shown } from '../geometry/layout.js';
import { ScrollEvents, type Source } from './scroll-events.js';
import { restingPlace } from './snapping.js';
import { ACROSS, SIZE, Survey, type Axis, type Point, type Span } from './survey.js';
import { Timer } from '../common/timer.js';

const FRAME_MS = 16;
const SNAP_MS = 200;
/** A wheel has no end but a pause. */
const PAUSE_MS = 150;
/** A browser that takes longer to answer has been closed. */
const ANSWER_MS = 1000;
/** A lazy list that is longer than this many screens has a parent that sets it no limit. */
const MOST_SCREENS = 20;

/** What holds items in a scroller: itself, or a group in it. */
export interface Holder {
  readonly count: number;
  readonly isLazy: boolean;
  /** Those that are built, by index. */
  built(): Map<number, Widget>;
  /** Those whose places it needs. */
  watched(): Widget[];
  /** Builds what is near this part of the content, and gives whether that changes anything. */
  fit(view: Span): boolean;
  /** Where an item is or will be, once that is known. */
  locate(index: number): Span | undefined;
}

/** An offset that is worked out again as the content is built and measured. */
export interface Aim {
  offset(): number | undefined;
  /** It may lie beyond what is laid out so far. */
  isItem?: boolean;
}

export interface Animation {
  duration: number;
  ease?: (fraction: number) => number;
}

const easeOut = (fraction: number): number => 1 - (1 - fraction) ** 3;
const scrollings = new WeakMap<Widget, Scrolling>();

export const scrollingOf = (widget: Widget): Scrolling => scrollings.get(widget) ?? new Scrolling(widget);

export function scrollingAround(widget: Widget, axis?: Axis): Scrolling | undefined {
  for (let each = widget.parent; each; each = each.parent) {
    const found = scrollings.get(each);
    if (found && (axis ?? found.axis) === found.axis) return found;
  }
  return undefined;
}

export class Scrolling {
  axis: Axis = 'y';
  /** It moves along the other axis too. */
  isFree = false;
  /** Its content is cut off, and never moves. */
  isFixed = false;
  readonly offset: Point = { x: 0, y: 0 };
  readonly widget: Widget;
  readonly survey: Survey;
  readonly events: ScrollEvents;
  readonly holders = new Map<Widget, Holder>();
  /** Called when the offset and the content agree. */
  readonly followers = new Set<() => void>();
  #revision = 0;
  #turn = 0;
  #watched: number[] = [];
  #aim: Aim | undefined;
  #isLaidOut = false;
  #hasMoved = false;
  #isBounded = false;
  #gestureStart: number | undefined;
  readonly #motion: Timer;
  readonly #answer: Timer;
  readonly #aiming: Timer;

  constructor(widget: Widget) {
    this.widget = widget;
    this.survey = new Survey(widget);
    this.events = new ScrollEvents(widget, this);
    [this.#motion, this.#answer, this.#aiming] = [new Timer(widget), new Timer(widget), new Timer(widget)];
    scrollings.set(widget, this);
  }

  get at(): number {
    return this.offset[this.axis];
  }

  get view(): number {
    return this.survey.view(this.axis);
  }

  get limit(): number {
    return this.isFixed ? 0 : this.survey.limit(this.axis);
  }

  get items(): Holder | undefined {
    return this.holders.get(this.widget);
  }

  get isAtEnd(): boolean {
    return this.#isLaidOut && this.at >= this.limit - 1;
  }

  get isLocked(): boolean {
    return this.isFixed || this.widget.draft.attribute('enableScrollInteraction') === false;
  }

  spanOf(widget: Widget | undefined): Span | undefined {
    return this.survey.spanOf(widget, this.axis);
  }

  /** Moves as far as the content and the app allow, and gives how far that was. */
  moveBy(wanted: number, source: Source): number {
    const within = (delta: number): number => clamp(this.at + delta, 0, this.limit) - this.at;
    if (Math.abs(within(wanted)) < 0.01) return 0;
    const delta = within(this.events.will(within(wanted), this.axis, source));
    this.shift(delta);
    if (delta !== 0) this.events.did(delta, this.axis, source);
    this.#hasMoved = true;
    return delta;
  }

  /** Changes the offset and tells the browser, but not the app. */
  shift(delta: number, axis = this.axis): void {
    this.offset[axis] += delta;
    this.#revision++;
    this.#expectAnswer();
    this.widget.owner.surface.changed();
  }

  #expectAnswer(): void {
    if (this.survey.isReported && !this.#answer.isSet)
      this.#answer.set(ANSWER_MS, () => this.forgetBrowser());
  }

  /** One that is still open reports again. */
  forgetBrowser(): void {
    if (!this.survey.isReported) return;
    this.survey.take(undefined);
    this.shift(0);
    this.settle();
  }

  /** Where it is at first, which is no movement. */
  startAt(aim: Aim): void {
    this.#aim = aim;
  }

  goTo(aim: Aim, animation?: Animation): void {
    this.#motion.clear();
    this.#aim = undefined;
    const arrive = (): void => {
      this.#aim = aim;
      this.#aiming.clear();
      if (this.#isLaidOut) this.#pursue(aim);
      // The content may have grown since a browser's last report.
      this.shift(0);
    };
    if (animation && this.#isLaidOut)
      return this.#glide(() => aim.offset(), animation, 'SCROLLER_ANIMATION', arrive);
    this.#stop();
    arrive();
  }

  /** The user takes hold of it. */
  grab(): void {
    this.#motion.clear();
    this.#aim = undefined;
    this.#gestureStart ??= this.at;
    this.events.start();
  }

  /** The user lets go. It would go on by `coast`, if nothing snapped. */
  release(coast = 0, duration = SNAP_MS): void {
    const { at, view, limit } = this;
    const items = (): Span[] =>
      [...(this.items?.built().values() ?? [])].flatMap((item) => this.spanOf(item) ?? []);
    const rest = restingPlace(this.widget, {
      from: this.#gestureStart ?? at,
      to: at + coast,
      view,
      limit,
      items,
    });
    if (Math.abs(clamp(rest, 0, limit) - at) < 1) this.#stop();
    else if (duration > 0) this.#glide(() => rest, { duration }, 'FLING');
    else {
      this.moveBy(rest - at, 'FLING');
      this.settle();
      this.#stop();
    }
  }

  releaseAfterPause(): void {
    this.#motion.set(PAUSE_MS, () => this.release());
  }

  takeReport({ survey, revision, x, y }: ScrollEvent): void {
    this.#answer.clear();
    const limitBefore = this.survey.isReported ? this.limit : undefined;
    if (survey) this.survey.take(survey);
    if (revision === this.#revision) {
      const delta = { x, y }[this.axis] - this.at;
      this.offset[ACROSS[this.axis]] = { x, y }[ACROSS[this.axis]];
      // A browser also moves by itself when the content changes, and rounds what it is told.
      const isByUser =
        Math.abs(delta) >= 1 && (limitBefore === this.limit || this.#gestureStart !== undefined);
      if (isByUser) this.#followUser(delta);
      else if (Math.abs(delta) >= 1) this.offset[this.axis] += delta;
    }
    const isSteady = this.settle();
    if (isSteady && survey && revision === this.#revision) this.#aim = undefined;
  }

  #followUser(delta: number): void {
    this.grab();
    const allowed = this.events.will(delta, this.axis, 'OTHER_USER_INPUT');
    if (allowed === delta) this.offset[this.axis] += delta;
    else this.shift(allowed);
    if (allowed !== 0) this.events.did(allowed, this.axis, 'OTHER_USER_INPUT');
    this.#hasMoved = true;
    this.releaseAfterPause();
  }

  laidOut(): void {
    if (this.#isHidden) return;
    if (this.survey.lacks(this.#watched)) this.#expectAnswer();
    this.settle();
    this.#isLaidOut = true;
  }

  /** Brings the offset, the rows and the app's knowledge up to date. Gives whether they were so. */
  settle(): boolean {
    const holders = [...this.holders.values()];
    if (!this.#needsMeasures(holders) || this.view === 0) return true;
    const [before, { view }] = [this.at, this];
    const aimed = this.#aim && this.#pursue(this.#aim);
    if (this.at > this.limit + 1) this.shift(this.limit - this.at);
    const screen = environment().screen[SIZE[this.axis]];
    if (!this.#isBounded && view > MOST_SCREENS * screen && holders.some(({ isLazy }) => isLazy))
      return this.#bound();
    const window = { start: aimed ?? this.at, size: view };
    if (holders.filter((holder) => holder.fit(window)).length > 0) return false;
    // The rows' sizes may have been learnt just now.
    if (this.#aim) this.#pursue(this.#aim);
    const count = this.items?.count ?? 0;
    this.events.edges({ start: this.at < 1, end: this.at >= this.limit - 1, count }, this.#hasMoved);
    this.#hasMoved = false;
    for (const follower of this.followers) follower();
    return this.at === before;
  }

  get #isHidden(): boolean {
    let placed = windowAround(this.widget).placed.get(this.widget.id);
    while (placed && placed.node.style.display !== 'none') placed = placed.parent;
    return placed !== undefined;
  }

  /** The estimate is costly, and most scrollers at rest need none. */
  #needsMeasures(holders: Holder[]): boolean {
    return (
      this.survey.isReported ||
      this.#aim !== undefined ||
      this.#hasMoved ||
      this.at > 0 ||
      this.followers.size > 0 ||
      holders.some(({ isLazy }) => isLazy) ||
      this.widget.draft.attributes.some(
        ([name, [value]]) =>
          /^(onReach|onScrollEdge|lanes|maxCount)/.test(name) ||
          (name.endsWith('Template') && /auto-|%/.test(String(value))),
      )
    );
  }

  #bound(): false {
    warnOnce(
      `A lazy ${this.widget.draft.type} has no size, so it would build all of its items. Here it is one screen long. Give it a size.`,
    );
    this.#isBounded = true;
    this.widget.redraw();
    return false;
  }

  /** Gives the offset around which rows are needed. */
  #pursue(aim: Aim): number | undefined {
    if (!this.#aiming.isSet) this.#aiming.set(ANSWER_MS, () => (this.#aim = undefined));
    const wanted = aim.offset();
    if (wanted === undefined) return undefined;
    const delta = clamp(wanted, 0, this.limit) - this.at;
    if (Math.abs(delta) < 0.5) return aim.isItem ? wanted : undefined;
    if (!this.#isLaidOut) this.shift(delta);
    else if (Math.abs(this.moveBy(delta, 'SCROLLER') - delta) > 0.5) this.#aim = undefined;
    return aim.isItem && this.#aim ? wanted : undefined;
  }

  #glide(target: () => number | undefined, animation: Animation, source: Source, arrive?: () => void): void {
    const { duration, ease = easeOut } = animation;
    const [from, began] = [this.at, Date.now()];
    let reached = from;
    const step = (): void => {
      const fraction = duration > 0 ? Math.min(1, (Date.now() - began) / duration) : 1;
      const next = from + ((target() ?? from) - from) * ease(fraction);
      const delta = next - reached;
      reached = next;
      // A handler may start another movement, which takes this timer over.
      this.#motion.set(FRAME_MS, step);
      const turn = ++this.#turn;
      this.moveBy(
        source === 'FLING' ? this.events.frameBegin(delta, this.axis, source) : next - this.at,
        source,
      );
      this.settle();
      const isOver =
        fraction === 1 || (source === 'FLING' && delta !== 0 && (delta < 0 ? this.at < 1 : this.isAtEnd));
      if (!isOver || turn !== this.#turn || !this.#motion.isSet) return;
      this.#motion.clear();
      arrive?.();
      this.#stop();
    };
    this.#turn++;
    this.events.start();
    this.#motion.set(FRAME_MS, step);
  }

  #stop(): void {
    this.#gestureStart = undefined;
    this.events.stop(this.axis);
  }

  decorate(node: UiNode, isSteered: boolean): void {
    const { axis, isLocked } = this;
    const holders = [...this.holders.values()];
    const watched =
      holders.length > 0 ? holders.flatMap((each) => each.watched()) : shown(this.widget.content);
    node.scrollOffset = this.survey.drawnOffset = { ...this.offset };
    this.#watched = watched.map(({ id }) => id);
    node.scrolling = { axis, revision: this.#revision, watched: this.#watched };
    if (!this.survey.isReported) node.scrolling.wantsSurvey = true;
    if (isSteered && !isLocked) node.scrolling.isSteered = true;
    if (!isLocked) node.takesSwipes = true;
    const overflow = (along: Axis): string =>
      !isLocked && (along === axis || this.isFree) ? 'auto' : 'hidden';
    node.style.overflow = `${overflow('x')} ${overflow('y')}`;
    if (this.#isBounded)
      node.style[axis === 'y' ? 'maxHeight' : 'maxWidth'] = `${environment().screen[SIZE[axis]]}px`;
  }

  dispose(): void {
    for (const timer of [this.#motion, this.#answer, this.#aiming]) timer.clear();
  }
}
