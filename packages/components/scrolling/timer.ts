import { windowAround, type Widget } from '../../arkui/index.js';

/** One piece of a widget's work at a time, for later. */
export class Timer {
  readonly #widget: Widget;
  #handle: ReturnType<typeof setTimeout> | undefined;

  constructor(widget: Widget) {
    this.#widget = widget;
  }

  get isSet(): boolean {
    return this.#handle !== undefined;
  }

  set(milliseconds: number, work: () => void): void {
    this.clear();
    this.#handle = setTimeout(() => {
      this.#handle = undefined;
      windowAround(this.#widget).within(work);
    }, milliseconds);
  }

  clear(): void {
    if (this.#handle !== undefined) clearTimeout(this.#handle);
    this.#handle = undefined;
  }
}
