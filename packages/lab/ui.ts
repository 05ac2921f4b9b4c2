import { setTimeout as delay } from 'node:timers/promises';
import { failure, type UiElement } from '../protocol/index.js';
import type { DeviceClient } from './device-client.js';

const POLL_MS = 50;
const TEXTS_SHOWN = 20;

/** From the surest way to name an element to the loosest. */
const WAYS: ((element: UiElement, target: string) => boolean)[] = [
  ({ text, aliases }, target) => text === target || aliases.includes(target),
  ({ key }, target) => key === target,
  ({ placeholder }, target) => placeholder === target,
  ({ type }, target) => type === target,
  ({ text, placeholder }, target) => target !== '' && `${text}\n${placeholder}`.includes(target),
];

/** A label in a button or a row counts as clickable too. */
function takesClicks(element: UiElement, all: UiElement[]): boolean {
  let { depth } = element;
  for (let index = all.indexOf(element); index >= 0; index--) {
    const above = all[index];
    if (!above || (above !== element && above.depth >= depth)) continue;
    if (above.isClickable) return above.type !== 'Scrim' || above === element;
    depth = above.depth;
  }
  return false;
}

/** Reads and drives one device's screen. Each waits for its target to appear. */
export class Ui {
  readonly #device: DeviceClient;
  readonly #timeoutMs: number;

  constructor(device: DeviceClient, timeoutMs: number) {
    this.#device = device;
    this.#timeoutMs = timeoutMs;
  }

  dump(): Promise<UiElement[]> {
    return this.#device.command('uiElements', {});
  }

  find(target: string): Promise<UiElement> {
    return this.#await(target, `"${target}"`, () => true);
  }

  async click(target: string): Promise<UiElement> {
    const element = await this.#await(
      target,
      `"${target}" that can be clicked`,
      ({ isEnabled, type }) => isEnabled && type !== 'Toast',
    );
    await this.#device.command('uiEvent', { event: { type: 'click', id: element.id } });
    return element;
  }

  /** Replaces a field's text, or sets a slider. */
  async type(target: string, value: string): Promise<UiElement> {
    const element = await this.#await(
      target,
      `field "${target}"`,
      ({ isEnabled, isEditable }) => isEnabled && isEditable,
    );
    await this.#device.command('uiEvent', { event: { type: 'change', id: element.id, value } });
    return element;
  }

  async #await(target: string, wanted: string, fits: (element: UiElement) => boolean): Promise<UiElement> {
    for (const deadline = performance.now() + this.#timeoutMs; ; await delay(POLL_MS)) {
      const all = await this.dump();
      const found = WAYS.map((way) => all.filter((each) => fits(each) && way(each, target))).find(
        ({ length }) => length > 0,
      );
      const best = found?.find((each) => takesClicks(each, all)) ?? found?.[0];
      if (best) return best;
      const seen = all
        .flatMap(({ text, key, placeholder }) => text || key || placeholder || [])
        .slice(0, TEXTS_SHOWN);
      if (performance.now() >= deadline)
        throw failure(
          'not-on-screen',
          wanted,
          this.#device.name,
          seen.map((each) => JSON.stringify(each.slice(0, 60))),
        );
    }
  }
}
