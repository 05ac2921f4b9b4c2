import { Ui, type DeviceClient, type Where, type Which, type Within } from '../lab/index.js';
import type { SwipeDirection, UiElement, UiPoint } from '../protocol/index.js';
import { DEFAULT_TIMEOUT_MS, type WaitOptions } from './waiting.js';

/** A device's screen, as `softbus ui` drives it. A target is a text, an id, a placeholder or a type, and is waited for. */
export class Screen {
  readonly #control: () => Promise<DeviceClient>;

  /** @internal */
  constructor(control: () => Promise<DeviceClient>) {
    this.#control = control;
  }

  async dump(): Promise<UiElement[]> {
    return (await this.#ui({})).dump();
  }

  async waitFor(target: string, options: WaitOptions & Which = {}): Promise<UiElement> {
    return (await this.#ui(options)).find(target, options);
  }

  async click(target: string, options: WaitOptions & Where = {}): Promise<void> {
    await (await this.#ui(options)).click(target, options);
  }

  /** In vp from the screen's corner. */
  async clickAt(point: UiPoint): Promise<void> {
    await (await this.#ui({})).clickAt(point);
  }

  async doubleClick(target: string, options: WaitOptions & Where = {}): Promise<void> {
    await (await this.#ui(options)).doubleClick(target, options);
  }

  async longPress(
    target: string,
    options: WaitOptions & Where & { durationMs?: number } = {},
  ): Promise<void> {
    await (await this.#ui(options)).longPress(target, options);
  }

  /** The way that the finger moves. Without a target, across the middle of the screen. */
  async swipe(
    direction: SwipeDirection,
    target?: string,
    options: WaitOptions & Which & { distance?: number } = {},
  ): Promise<void> {
    await (await this.#ui(options)).swipe(direction, target, options);
  }

  /** Two fingers end `scale` times as far apart, and turned clockwise by `degrees`. */
  async pinch(
    target: string,
    scale: number,
    options: WaitOptions & Which & { degrees?: number } = {},
  ): Promise<void> {
    await (await this.#ui(options)).pinch(target, scale, options);
  }

  /** One finger goes through the points, which are in vp from the target's corner. */
  async stroke(target: string, points: UiPoint[], options: WaitOptions & Which = {}): Promise<void> {
    await (await this.#ui(options)).stroke(target, points, options);
  }

  /** Holds the one, and carries it to the middle of the other. */
  async drag(target: string, destination: string, options: WaitOptions & Which = {}): Promise<void> {
    await (await this.#ui(options)).drag(target, destination, options);
  }

  /** Replaces a field's text, or sets a slider. */
  async type(target: string, text: string, options: WaitOptions & Which = {}): Promise<void> {
    await (await this.#ui(options)).type(target, text, options);
  }

  /** Presses Enter in a field. */
  async submit(target: string, options: WaitOptions & Which = {}): Promise<void> {
    await (await this.#ui(options)).submit(target, options);
  }

  /** A tab, a page of a Swiper, or an option of a Select or a picker, by its text or its index. */
  async choose(option: string | number, options: WaitOptions & Within = {}): Promise<void> {
    await (await this.#ui(options)).choose(option, options);
  }

  /** Scrolls until the target is in view, which makes a lazy list build it. */
  async scrollTo(target: string, options: WaitOptions & Within = {}): Promise<UiElement> {
    return (await this.#ui(options)).scrollTo(target, options);
  }

  async #ui({ timeoutMs = DEFAULT_TIMEOUT_MS }: WaitOptions): Promise<Ui> {
    return new Ui(await this.#control(), timeoutMs);
  }
}
