import { setTimeout as delay } from 'node:timers/promises';
import {
  carryScript,
  failure,
  HOLD_MS,
  middleOf,
  pinchOn,
  ROOT_NODE,
  scrollSearch,
  strokeScript,
  tapScript,
  pointerEvents,
  elementsAround,
  type ScreenAccess,
  type SwipeDirection,
  type TouchSample,
  type UiElement,
  type UiEvent,
  type UiPoint,
  type UiRect,
} from '../protocol/index.js';
import type { DeviceClient } from './device-client.js';
import { choicesOf, matchesOf, pick, relativesOf } from './ui-targets.js';

const POLL_MS = 50;
const TEXTS_SHOWN = 20;

export interface Which {
  /** Of several matches, counted from 0 in the order of drawing. */
  nth?: number;
}

export interface Where extends Which {
  /** In vp from the target's corner. By default, its middle. */
  at?: UiPoint;
}

export interface Within extends Which {
  /** Names the component, or something in or around it. */
  within?: string;
}

const isUsable = ({ isEnabled, type }: UiElement): boolean => isEnabled && type !== 'Toast';
const isField = ({ isEnabled, isEditable }: UiElement): boolean => isEnabled && isEditable;
const labelsIn = (all: UiElement[]): string[] =>
  all.flatMap(({ text, key, placeholder }) => text || key || placeholder || []);
const numbered = (wanted: string, nth?: number): string =>
  nth === undefined ? wanted : `match ${nth} (from 0) of ${wanted}`;

/** A device of the first release gives none, and takes nothing but clicks and typing. */
export function boundsOf({ bounds }: Partial<UiElement>): UiRect {
  if (bounds) return bounds;
  throw failure('bad-request', 'it runs the first release, which knows no places, gestures or choices');
}

/** Reads and drives one device's screen. Each waits for its target to appear, and gives it as it was then. */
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

  async find(target: string, { nth }: Which = {}): Promise<UiElement> {
    return this.#withBounds(await this.#element(target, `"${target}"`, () => true, nth));
  }

  async click(target: string, { nth, at }: Where = {}): Promise<UiElement> {
    const element = await this.#element(target, `"${target}" that can be clicked`, isUsable, nth);
    await (at ? this.#play(element.id, tapScript(at)) : this.#send({ type: 'click', id: element.id }));
    return element;
  }

  /** In vp from the screen's corner. */
  clickAt(point: UiPoint): Promise<void> {
    return this.#play(ROOT_NODE, tapScript(point));
  }

  doubleClick(target: string, { nth, at }: Where = {}): Promise<UiElement> {
    return this.#touch(target, nth, (bounds) => tapScript(at ?? middleOf(bounds), 2));
  }

  async longPress(
    target: string,
    { nth, at, durationMs }: Where & { durationMs?: number } = {},
  ): Promise<UiElement> {
    if (at ?? durationMs !== undefined)
      return this.#touch(target, nth, (bounds) =>
        tapScript(at ?? middleOf(bounds), 1, durationMs ?? HOLD_MS),
      );
    const element = await this.#touchable(target, nth);
    await this.#send({ type: 'longPress', id: element.id });
    return element;
  }

  /** Without a target, across the middle of the screen. */
  async swipe(
    direction: SwipeDirection,
    target?: string,
    { nth, distance }: Which & { distance?: number } = {},
  ): Promise<UiElement | undefined> {
    const element = target === undefined ? undefined : await this.#touchable(target, nth);
    await this.#send({ type: 'swipe', id: element?.id ?? ROOT_NODE, direction, distance });
    return element;
  }

  pinch(
    target: string,
    scale: number,
    { nth, degrees }: Which & { degrees?: number } = {},
  ): Promise<UiElement> {
    return this.#touch(target, nth, (bounds) => pinchOn(bounds, scale, degrees));
  }

  /** The points are in vp from the target's corner. */
  stroke(target: string, points: UiPoint[], { nth }: Which = {}): Promise<UiElement> {
    if (points.length === 0)
      return Promise.reject(failure('bad-request', 'a stroke needs at least one point'));
    return this.#touch(target, nth, () => strokeScript([points]));
  }

  /** Holds the one, and carries it to the middle of the other. */
  async drag(target: string, destination: string, { nth }: Which = {}): Promise<UiElement> {
    const { bounds: goal } = await this.find(destination);
    return this.#touch(target, nth, (bounds) => carryScript(bounds, goal));
  }

  /** Replaces a field's text, or sets a slider. */
  async type(target: string, value: string, { nth }: Which = {}): Promise<UiElement> {
    const element = await this.#element(target, `field "${target}"`, isField, nth);
    await this.#send({ type: 'change', id: element.id, value });
    return element;
  }

  /** Presses Enter in a field. */
  async submit(target: string, { nth }: Which = {}): Promise<UiElement> {
    const element = await this.#element(target, `field "${target}"`, isField, nth);
    await this.#send({ type: 'submit', id: element.id });
    return element;
  }

  /** A tab, a page of a Swiper, or an option of a Select or a picker, by its text or its index. */
  async choose(
    option: string | number,
    { nth, within }: Within = {},
  ): Promise<{ element: UiElement; index: number }> {
    const named = typeof option === 'number' ? `option with the index ${option}` : `option "${option}"`;
    const among = (all: UiElement[]): UiElement[] => (within === undefined ? all : relativesOf(within, all));
    const choice = await this.#await(
      numbered(within === undefined ? named : `${named} in "${within}"`, nth),
      (all) => choicesOf(option, among(all))[nth ?? 0],
      (all) => among(all).flatMap(({ options = [] }) => options),
    );
    await this.#send({ type: 'choose', id: choice.element.id, index: choice.index });
    return choice;
  }

  /** Swipes each list, the largest first, until the target is in view. */
  scrollTo(target: string, { nth = 0, within }: Within = {}): Promise<UiElement> {
    const screen: ScreenAccess = { elements: () => this.dump(), send: (event) => this.#send(event) };
    const area = (element: UiElement): number => boundsOf(element).width * boundsOf(element).height;
    return this.#await(`"${target}", wherever it is scrolled`, async () => {
      const all = await this.dump();
      const scrollers = (
        within === undefined
          ? all.toSorted((one, other) => area(other) - area(one))
          : relativesOf(within, all)
      ).filter(({ scroll }) => scroll);
      // "Row 1" must not stop at "Row 10", so part of a text counts only when no whole one is anywhere.
      for (const isWhole of [true, false]) {
        const find = (among: UiElement[]): UiElement | undefined => matchesOf(target, among, isWhole)[nth];
        const shown = await this.dump();
        const present = find(shown);
        for (const { id } of scrollers) {
          if (present && !elementsAround(present, shown).some((each) => each.id === id)) continue;
          const found = await scrollSearch(screen, id, find);
          if (found) return found;
        }
        if (present) return present;
      }
      return undefined;
    });
  }

  /** Only what needs them waits for the estimate. */
  async #withBounds(element: UiElement): Promise<UiElement> {
    const bounds = (await this.dump()).find(({ id }) => id === element.id)?.bounds;
    return bounds ? { ...element, bounds } : element;
  }

  async #send(event: UiEvent): Promise<void> {
    await this.#device.command('uiEvent', { event });
  }

  async #play(id: number, samples: TouchSample[]): Promise<void> {
    for (const event of pointerEvents(id, samples)) await this.#send(event);
  }

  async #touch(
    target: string,
    nth: number | undefined,
    script: (bounds: UiRect) => TouchSample[],
  ): Promise<UiElement> {
    const element = await this.#withBounds(await this.#touchable(target, nth));
    await this.#play(element.id, script(boundsOf(element)));
    return element;
  }

  #touchable(target: string, nth: number | undefined): Promise<UiElement> {
    return this.#element(target, `"${target}" that can be touched`, isUsable, nth);
  }

  #element(
    target: string,
    wanted: string,
    fits: (element: UiElement) => boolean,
    nth?: number,
  ): Promise<UiElement> {
    return this.#await(numbered(wanted, nth), (all) => pick(matchesOf(target, all.filter(fits)), all, nth));
  }

  async #await<Found>(
    wanted: string,
    look: (all: UiElement[]) => Found | undefined | Promise<Found | undefined>,
    seenIn = labelsIn,
  ): Promise<Found> {
    for (const deadline = performance.now() + this.#timeoutMs; ; await delay(POLL_MS)) {
      const all = await this.#device.command('uiElements', { skipsBounds: true });
      const found = await look(all);
      if (found) return found;
      if (performance.now() < deadline) continue;
      const seen = seenIn(all).slice(0, TEXTS_SHOWN);
      throw failure(
        'not-on-screen',
        wanted,
        this.#device.name,
        seen.map((each) => JSON.stringify(each.slice(0, 60))),
      );
    }
  }
}
