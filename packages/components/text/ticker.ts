import { windowAround, type Widget } from '../../arkui/index.js';

/** A widget's one timer. Its work runs as the widget's ability. */
export class Ticker {
  readonly #widget: Widget;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  get isRunning(): boolean {
    return this.#timer !== undefined;
  }

  after(milliseconds: number, work: () => void): void {
    const window = windowAround(this.#widget);
    this.stop();
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      window.within(work);
    }, milliseconds);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
