import {
  environment,
  loopOf,
  numberOf,
  optionsIn,
  part,
  type Behaviour,
  type BehaviourKind,
  type Style,
  type Widget,
} from '../../../arkui/index.js';
import { clamp } from '../../common/clamp.js';
import { Timer } from '../../common/timer.js';
import type { UiEvent, UiNode } from '../../../protocol/index.js';
import { nameIn, valueIn } from '../../enums/enums.js';
import { rectOf } from '../../geometry/measures.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { changes, indexIn, isInView, settingOf, vpOf, writeBack } from '../reading.js';
import { attach, detach, IndicatorComponentController, type Paged } from './controllers.js';
import { describeArrow, describeIndicator, pairingOf, placeOfIndicator } from './indicators.js';
import { isVertical, reportSwipe, Slide, stepOf } from './slide.js';
import { slidesOf, type Slides } from './slides.js';

const [USUAL_INTERVAL, USUAL_DURATION] = [3000, 400];
const LEAST_INTERVAL = 50;
const MOST_OPTIONS = 100;
const MOST_CACHED = 20;
const MOST_IN_VIEW = 1000;

class Swiper implements Behaviour, Paged {
  readonly widget: Widget;
  readonly #slide: Slide;
  readonly #isNewIndex = changes();
  readonly #isNewPace = changes();
  readonly #isNewMark = changes();
  /** The indices of slides that stay built although they are out of view. */
  readonly #kept = new Set<number>();
  #wanted: number | undefined;
  #extent: number;
  readonly #timer: Timer;

  constructor(widget: Widget) {
    this.widget = widget;
    this.#slide = new Slide(widget);
    this.#timer = new Timer(widget);
    this.#extent = environment().screen[this.#axis];
  }

  #setting(name: string): unknown {
    return settingOf(this.widget, name);
  }

  get #axis(): 'width' | 'height' {
    return isVertical(this.widget) ? 'height' : 'width';
  }

  get count(): number {
    return slidesOf(this.widget.draft.children).count;
  }

  get index(): number {
    const wanted = this.#wanted ?? 0;
    return wanted < this.count ? Math.min(wanted - (wanted % this.#stride), this.#last) : 0;
  }

  get #gap(): number {
    return Math.max(vpOf(this.#setting('itemSpace')) ?? 0, 0);
  }

  /** The slides keep their own sizes, and follow one another. */
  get #isLinear(): boolean {
    const mode = nameIn('SwiperDisplayMode', this.#setting('displayMode')) ?? '';
    return this.#setting('displayCount') === 'auto' || /^auto/i.test(mode);
  }

  get #perView(): number {
    const given = this.#setting('displayCount');
    const least = vpOf(optionsIn(given).minSize);
    const fitting = least ? (this.#extent + this.#gap) / (least + this.#gap) : numberOf(given);
    return clamp(Math.floor(fitting ?? 1), 1, MOST_IN_VIEW);
  }

  get #stride(): number {
    return this.widget.draft.argumentsOf('displayCount')?.[1] === true ? this.#perView : 1;
  }

  /** With the blank places that fill the last group. */
  get #places(): number {
    return Math.ceil(this.count / this.#stride) * this.#stride;
  }

  get #loops(): boolean {
    return this.#setting('loop') !== false && this.count > this.#perView;
  }

  get #last(): number {
    return Math.max(this.#places - (this.#loops ? this.#stride : this.#perView), 0);
  }

  update(): void {
    const { widget } = this;
    attach(widget.draft.args[0], this);
    if (this.#isLinear) widget.look.layout = isVertical(widget) ? 'column' : 'row';
    if (this.#isLinear || this.#perView > 1 || this.#margins.some(Boolean))
      widget.look.style[this.#axis] ??= '100%';
    const given = indexIn(widget.draft.attribute('index'));
    if (this.#isNewIndex(given)) {
      if (this.#wanted !== undefined && given < this.count) this.goTo(given, false);
      else this.#wanted = given;
    }
    if (this.#isNewPace(this.#setting('autoPlay') === true && this.#interval)) this.#playLater();
  }

  get #interval(): number {
    const given = numberOf(this.#setting('interval')) ?? -1;
    return given < 0 ? USUAL_INTERVAL : Math.max(given, LEAST_INTERVAL);
  }

  /** The interval counts from the end of a move. */
  #playLater(): void {
    this.#timer.clear();
    if (this.#setting('autoPlay') !== true) return;
    const play = (): void => {
      this.#playLater();
      if (isInView(this.widget)) this.step(1);
    };
    const wait = this.#interval + (this.#slide.move?.duration ?? 0);
    this.#timer.set(wait, play);
  }

  #after(way: number): number | undefined {
    const to = this.index + way * this.#stride;
    if (this.#loops) return (to + this.#places) % this.#places;
    return to >= 0 && to <= this.#last ? to : undefined;
  }

  step(way: number): void {
    const to = this.#after(way);
    if (to !== undefined) this.goTo(to, true, way * this.#stride);
  }

  goTo(wanted: number, isAnimated = true, steps?: number): void {
    const [{ widget }, from] = [this, this.index];
    const to = Math.min(wanted - (wanted % this.#stride), this.#last);
    if (to === from) return;
    this.#slide.finish();
    this.#wanted = to;
    widget.redraw();
    widget.emit('onSelected', to);
    widget.emit('onUnselected', from);
    const duration = numberOf(this.#setting('duration')) ?? USUAL_DURATION;
    if (isAnimated) {
      const state = (name: string): unknown =>
        widget.emit('onScrollStateChanged', valueIn('ScrollState', name));
      state('Fling');
      this.#slide.start({
        from,
        to,
        steps: steps ?? Math.max(-this.#perView, Math.min(to - from, this.#perView)),
        duration: duration < 0 ? USUAL_DURATION : duration,
        curve: this.#setting('curve'),
        extent: this.#extent / this.#perView,
        ended: () => state('Idle'),
      });
    }
    this.#playLater();
    writeBack(widget.draft.attribute('index'), to);
    widget.emit('onChange', to);
  }

  finish(): void {
    this.#slide.finish();
  }

  preload(indices: number[]): void {
    for (const index of indices) this.#kept.add(index);
    this.widget.redraw();
  }

  /** The room before and after the slides in view, in which their neighbours show. */
  get #margins(): [number, number] {
    const marginOf = (name: string): number => {
      const margin = vpOf(this.#setting(name)) ?? 0;
      return margin > 0 ? margin + this.#gap : 0;
    };
    return [marginOf('prevMargin'), marginOf('nextMargin')];
  }

  /** By index, the style of each slide that exists now. */
  #layOut({ count }: Slides): Map<number, Style> {
    const [styles, index, perView, gap] = [new Map<number, Style>(), this.index, this.#perView, this.#gap];
    const [[before, after], places, loops] = [this.#margins, this.#places, this.#loops];
    const ignoresBlank = (name: string): boolean =>
      !loops && this.widget.draft.argumentsOf(name)?.[1] === true;
    let lead = index === this.#last && ignoresBlank('nextMargin') ? before + after : before;
    if (index === 0 && ignoresBlank('prevMargin')) lead = 0;
    const taken = before + after + gap * (perView - 1);
    const size = taken > 0 || perView > 1 ? `calc(${100 / perView}% - ${taken / perView}px)` : undefined;
    const add = (from: number, to: number, styleAt: (place: number) => Style): void => {
      for (let place = from; place < to; place++) {
        const at = loops ? (((index + place) % places) + places) % places : index + place;
        if (at >= 0 && at < count && !styles.has(at)) styles.set(at, styleAt(place));
      }
    };
    const placed = (isShown: boolean) => (place: number) => ({
      [this.#axis]: size,
      ...this.#slide.styleAt(place, isShown, gap, lead),
    });
    const [first, end] = [before > 0 ? -1 : 0, perView + (after > 0 ? 1 : 0)];
    const steps = this.#slide.move?.steps ?? 0;
    const cached = Math.min(numberOf(this.#setting('cachedCount')) ?? 1, MOST_CACHED) * this.#stride;
    if (this.#isLinear) add(0, Math.min(count, MOST_CACHED), (place) => ({ order: String(place) }));
    add(0, end, placed(true));
    add(first, 0, placed(true));
    add(first - steps, end - steps, placed(false));
    add(first - cached, end + cached, () => ({ display: 'none' }));
    for (const at of this.#kept) if (at < count && !styles.has(at)) styles.set(at, { display: 'none' });
    return styles;
  }

  describe(): void {
    const { draft } = this.widget;
    const slides = slidesOf(draft.children);
    const isLazy = draft.children.some((child) => loopOf(child));
    const keys = new Set<string>();
    for (const [index, own] of [...this.#layOut(slides)].sort(([a], [b]) => a - b)) {
      const slide = slides.at(index);
      if (!slide) continue;
      if (!isLazy) this.#kept.add(index);
      const key = keys.has(slide.key) ? `${slide.key}#${index}` : slide.key;
      keys.add(key);
      const style = { placeItems: 'stretch', ...own };
      part(`slide${key}`, 'SwiperItem', { layout: 'stack', style }).$children(slide.describe);
    }
    this.#describeControls();
  }

  #describeControls(): void {
    const [indicator = true, arrows, isUpright] = [
      this.#setting('indicator'),
      this.#setting('displayArrow'),
      isVertical(this.widget),
    ];
    const [stride, count] = [this.#stride, this.count];
    const arrow = (way: number): void => {
      if (this.#after(way) !== undefined) describeArrow(arrows, way, isUpright).onClick(() => this.step(way));
    };
    const isAside = optionsIn(arrows).isSidebarMiddle === true;
    if (isAside) [-1, 1].forEach(arrow);
    if (indicator instanceof IndicatorComponentController) {
      const pairing = pairingOf(indicator);
      pairing.swiper = this;
      if (this.#isNewMark(`${this.index}/${count}`)) this.widget.owner.surface.later(pairing.changed.notify);
    } else if (indicator !== false && count > 0) {
      const style = indicator === true ? this.#setting('indicatorStyle') : indicator;
      const choose =
        this.#setting('indicatorInteractive') === false ? undefined : (at: number) => this.goTo(at * stride);
      const marks = {
        index: this.index / stride,
        count: Math.floor(this.#last / stride) + 1,
        isUpright,
        choose,
      };
      describeIndicator(style, marks, arrows && !isAside ? arrow : undefined).$traits({
        style: placeOfIndicator(style, isUpright),
      });
    }
  }

  decorate(node: UiNode): void {
    node.options = Array.from({ length: Math.min(this.count, MOST_OPTIONS) }, (_none, at) => String(at + 1));
    node.value = this.index;
    node.takesSwipes = this.#setting('disableSwipe') !== true || undefined;
    if (optionsIn(this.#setting('displayCount')).minSize !== undefined) node.isMeasured = true;
    if (this.#isLinear) node.style.gap = `${this.#gap}px`;
  }

  laidOut(): void {
    if (optionsIn(this.#setting('displayCount')).minSize === undefined) return;
    const before = this.#perView;
    this.#extent = rectOf(this.widget)[this.#axis] || this.#extent;
    if (this.#perView !== before) this.widget.redraw();
  }

  handle(event: UiEvent): boolean {
    const { widget } = this;
    if (event.type === 'choose' && event.id === widget.id) {
      if (event.index < this.count) this.goTo(event.index);
      return true;
    }
    const way = this.#setting('disableSwipe') === true ? 0 : stepOf(event, isVertical(widget));
    if (way === 0) return false;
    const comingIndex = this.#after(way);
    if (comingIndex === undefined)
      return nameIn('SwiperNestedScrollMode', this.#setting('nestedScroll')) !== 'SELF_FIRST';
    const offset = -way * this.#extent;
    if (widget.emit('onContentWillScroll', { currentIndex: this.index, comingIndex, offset }) === false)
      return true;
    widget.emit('onScrollStateChanged', valueIn('ScrollState', 'Scroll'));
    reportSwipe(widget, this.index, event, way);
    this.step(way);
    return true;
  }

  dispose(): void {
    this.#timer.clear();
    this.#slide.dispose();
    detach(this.widget.draft.args[0], this);
    const indicator = this.#setting('indicator');
    if (indicator instanceof IndicatorComponentController) pairingOf(indicator).swiper = undefined;
  }
}

const swiper: BehaviourKind = (widget) => new Swiper(widget);

export const SWIPER: Component = {
  create: () => ({ layout: 'stack', style: { placeItems: 'stretch', overflow: 'clip' }, behaviour: swiper }),
  attributes: {
    ...read(`index autoPlay interval indicator indicatorStyle indicatorInteractive displayArrow loop duration curve
      vertical itemSpace displayMode displayCount cachedCount disableSwipe prevMargin nextMargin nestedScroll
      onChange onSelected onUnselected onAnimationStart onAnimationEnd onGestureSwipe onScrollStateChanged
      onContentWillScroll`),
    ...hints('effectMode pageFlipMode'),
  },
};
