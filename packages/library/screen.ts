import { Ui, type DeviceClient } from '../lab/index.js';
import type { UiElement } from '../protocol/index.js';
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

  async waitFor(target: string, options: WaitOptions = {}): Promise<UiElement> {
    return (await this.#ui(options)).find(target);
  }

  async click(target: string, options: WaitOptions = {}): Promise<void> {
    await (await this.#ui(options)).click(target);
  }

  /** Replaces a field's text, or sets a slider. */
  async type(target: string, text: string, options: WaitOptions = {}): Promise<void> {
    await (await this.#ui(options)).type(target, text);
  }

  async #ui({ timeoutMs = DEFAULT_TIMEOUT_MS }: WaitOptions): Promise<Ui> {
    return new Ui(await this.#control(), timeoutMs);
  }
}
