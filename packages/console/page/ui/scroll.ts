// Keeps a scroller's element and its offset in the app in step, and reports where its items are.
import type { ScrollSurvey, UiNode } from '../../../protocol/index.js';
import type { Effect, EffectKind } from './effects.js';
import type { PageState } from './page-state.js';
import { sendEvent } from './send-event.js';

/** While the user scrolls here, the offset that comes back is behind. Later, it comes from another browser. */
const OWN_MS = 600;
/** The app takes a browser that does not answer its moves for closed. */
const ANSWER_MS = 200;
const LINE_VP = 40;

const rounded = (length: number): number => Math.round(length * 100) / 100;

class ScrollEffect implements Effect {
  readonly #element: HTMLElement;
  readonly #state: PageState;
  readonly #stop = new AbortController();
  readonly #sizes = new ResizeObserver(() => this.#report(true));
  #node: UiNode | undefined;
  #watched = new Set<HTMLElement>();
  #sentSurvey = '';
  /** Where the app has it, or has been told that it is. */
  #known = { x: 0, y: 0 };
  /** The app's last move is yet to be made: the element was hidden, or its content was not drawn. */
  #isBehind = false;
  #ownAt = -Infinity;
  #answer: ReturnType<typeof setTimeout> | undefined;
  #isSteered = false;

  constructor(element: HTMLElement, state: PageState) {
    [this.#element, this.#state] = [element, state];
    element.addEventListener('scroll', this.#scrolled, { signal: this.#stop.signal, passive: true });
    this.#sizes.observe(element);
  }

  update(node: UiNode): void {
    const [before, { revision, watched = [], isSteered = false } = {}] = [
      this.#node?.scrolling,
      node.scrolling,
    ];
    this.#node = node;
    // A listener that may cancel makes the browser wait for it, so only a scroller that needs one has one.
    if (isSteered && !this.#isSteered)
      this.#element.addEventListener('wheel', this.#wheel, { signal: this.#stop.signal });
    if (!isSteered) this.#element.removeEventListener('wheel', this.#wheel);
    this.#isSteered = isSteered;
    const { x = 0, y = 0 } = node.scrollOffset ?? {};
    const isElsewhere = Math.abs(x - this.#known.x) + Math.abs(y - this.#known.y) > 2;
    if (revision !== before?.revision || (isElsewhere && performance.now() - this.#ownAt > OWN_MS)) {
      this.#isBehind = true;
      this.#answer ??= setTimeout(() => this.#send(), ANSWER_MS);
    }
    const isAsked = node.scrolling?.wantsSurvey === true && revision !== before?.revision;
    if (isAsked) this.#sentSurvey = '';
    const hasOthers = isAsked || watched.join() !== before?.watched.join();
    // The rest of the patch is drawn first.
    if (!hasOthers && !this.#isBehind) return;
    queueMicrotask(() => {
      if (this.#stop.signal.aborted) return;
      if (hasOthers) this.#watch(new Set(watched));
      this.#catchUp();
    });
  }

  dispose(): void {
    this.#stop.abort();
    this.#sizes.disconnect();
    clearTimeout(this.#answer);
  }

  #watch(ids: Set<number>): void {
    const earlier = this.#watched;
    const all = [...this.#element.querySelectorAll<HTMLElement>('[data-node]')];
    this.#watched = new Set(all.filter(({ dataset }) => ids.has(Number(dataset.node))));
    for (const each of this.#watched)
      if (!earlier.delete(each)) this.#sizes.observe(each, { box: 'border-box' });
    for (const each of earlier) this.#sizes.unobserve(each);
    // That makes it report, also if nothing has a new size.
    this.#sizes.unobserve(this.#element);
    this.#sizes.observe(this.#element);
  }

  #catchUp(): void {
    const [element, offset] = [this.#element, this.#node?.scrollOffset];
    if (!this.#isBehind || !offset || element.clientHeight === 0) return;
    this.#isBehind = false;
    element.scrollTo(offset.x, offset.y);
    this.#known = { x: element.scrollLeft, y: element.scrollTop };
  }

  readonly #scrolled = (): void => {
    const { scrollLeft, scrollTop } = this.#element;
    if (scrollLeft === this.#known.x && scrollTop === this.#known.y) return;
    this.#ownAt = performance.now();
    this.#report(false);
  };

  readonly #wheel = (event: WheelEvent): void => {
    const delta = this.#node?.scrolling?.axis === 'x' ? event.deltaX : event.deltaY;
    if (delta === 0 || event.defaultPrevented) return;
    event.preventDefault();
    this.#send({ wheel: delta * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : LINE_VP) });
  };

  #report(isResized: boolean): void {
    // A browser forgets the offset of what is not displayed.
    if (this.#element.clientHeight === 0) return void (this.#isBehind = true);
    this.#catchUp();
    if (!isResized) return this.#send();
    const survey = this.#survey();
    const json = JSON.stringify(survey);
    if (json !== this.#sentSurvey) this.#send({ survey });
    this.#sentSurvey = json;
  }

  #survey(): ScrollSurvey {
    const element = this.#element;
    const own = element.getBoundingClientRect();
    const scale = own.width / parseFloat(getComputedStyle(element).width) || 1;
    const [left, top] = [element.scrollLeft - element.clientLeft, element.scrollTop - element.clientTop];
    return {
      view: { width: element.clientWidth, height: element.clientHeight },
      content: { width: element.scrollWidth, height: element.scrollHeight },
      places: [...this.#watched].map((each) => {
        const { x, y, width, height } = each.getBoundingClientRect();
        const [across, down] = [left + (x - own.x) / scale, top + (y - own.y) / scale];
        return [
          Number(each.dataset.node),
          rounded(across),
          rounded(down),
          rounded(width / scale),
          rounded(height / scale),
        ];
      }),
    };
  }

  #send(more: { survey?: ScrollSurvey; wheel?: number } = {}): void {
    clearTimeout(this.#answer);
    this.#answer = undefined;
    const { id, scrolling } = this.#node ?? {};
    if (id === undefined || !scrolling || this.#isBehind) return;
    this.#known = { x: this.#element.scrollLeft, y: this.#element.scrollTop };
    sendEvent(this.#state, { type: 'scroll', id, revision: scrolling.revision, ...this.#known, ...more });
  }
}

export const SCROLL: EffectKind = {
  isFor: ({ scrolling }) => scrolling !== undefined,
  start: (element, state) => new ScrollEffect(element, state),
};
