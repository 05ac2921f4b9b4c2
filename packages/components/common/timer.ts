import { windowAround, type Widget } from '../../arkui/index.js';

/** `setTimeout` takes a longer wait for none at all. */
export const LONGEST_WAIT_MS = 2 ** 31 - 1;

/** One piece of a widget's work at a time, for later. It runs as the widget's ability. */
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
    this.#handle = setTimeout(
      () => {
        this.#handle = undefined;
        windowAround(this.#widget).within(work);
      },
      Math.min(milliseconds, LONGEST_WAIT_MS),
    );
  }

  clear(): void {
    if (this.#handle !== undefined) clearTimeout(this.#handle);
    this.#handle = undefined;
  }
}
