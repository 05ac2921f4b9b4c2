// Tells the app where its measured nodes are drawn.
import type { UiRect } from '../../../protocol/index.js';
import type { EffectKind } from './effects.js';
import type { PageState } from './page-state.js';
import { sendEvent } from './send-event.js';

const VIEWER = Math.random().toString(36).slice(2);

const rounded = (length: number): number => Math.round(length * 100) / 100;

/** Scale and rotation change the box around an element, but neither its own size nor its centre. */
function rectIn(page: HTMLElement, element: HTMLElement): UiRect {
  const [screen, bounds] = [page.getBoundingClientRect(), element.getBoundingClientRect()];
  const scale = screen.width / page.offsetWidth;
  const style = getComputedStyle(element);
  const width = parseFloat(style.width) || element.offsetWidth || 0;
  const height = parseFloat(style.height) || element.offsetHeight || 0;
  return {
    x: rounded((bounds.x + bounds.width / 2 - screen.x) / scale - width / 2),
    y: rounded((bounds.y + bounds.height / 2 - screen.y) / scale - height / 2),
    width: rounded(width),
    height: rounded(height),
  };
}

/** Sends a report for each window, at most once a frame, and none that repeats the last. */
class Reporter {
  readonly #state: PageState;
  readonly #ids = new Set<number>();
  readonly #sizes = new ResizeObserver(() => this.soon());
  #sent = new Set<string>();
  #page: HTMLElement | null = null;
  #frame = 0;

  constructor(state: PageState) {
    this.#state = state;
    state.watchers.add(this.soon);
  }

  readonly soon = (): void => {
    if (this.#ids.size > 0 && this.#frame === 0) this.#frame = requestAnimationFrame(() => this.#report());
  };

  /** Returns what ends it. */
  watch(element: HTMLElement): () => void {
    const id = Number(element.dataset.node);
    this.#ids.add(id);
    this.#sizes.observe(element, { box: 'border-box' });
    this.#page = element.closest('.ui-page');
    // An image that arrives, or a motion that ends, moves its neighbours with no patch.
    for (const type of ['load', 'transitionend', 'animationend'])
      this.#page?.addEventListener(type, this.soon, true);
    this.soon();
    return () => {
      this.#ids.delete(id);
      this.#sizes.unobserve(element);
    };
  }

  #drawingOf(element: HTMLElement): [window: number, drawing: number] | undefined {
    for (let each: HTMLElement | null = element; each; each = each.parentElement) {
      const node = this.#state.nodes.get(Number(each.dataset.node));
      if (node?.drawing !== undefined) return [node.id, node.drawing];
    }
    return undefined;
  }

  #report(): void {
    this.#frame = 0;
    const page = this.#page;
    if (!page?.isConnected || page.offsetWidth === 0) return;
    const windows = new Map<number, { id: number; drawing: number; rects: (UiRect & { id: number })[] }>();
    for (const element of page.querySelectorAll<HTMLElement>('[data-node]') as Iterable<HTMLElement>) {
      const id = Number(element.dataset.node);
      const [window, drawing = 0] =
        (this.#ids.has(id) && element.checkVisibility() && this.#drawingOf(element)) || [];
      if (window === undefined) continue;
      const report = windows.get(window) ?? { id, drawing, rects: [] };
      report.rects.push({ id, ...rectIn(page, element) });
      windows.set(window, report);
    }
    const earlier = this.#sent;
    this.#sent = new Set();
    for (const report of windows.values()) {
      const json = JSON.stringify(report);
      this.#sent.add(json);
      if (!earlier.has(json)) sendEvent(this.#state, { type: 'measured', viewer: VIEWER, ...report });
    }
  }
}

const reporters = new WeakMap<PageState, Reporter>();

export const MEASURE: EffectKind = {
  isFor: ({ isMeasured }) => isMeasured === true,
  start(element, state) {
    const reporter = reporters.get(state) ?? new Reporter(state);
    reporters.set(state, reporter);
    return { dispose: reporter.watch(element) };
  },
};
