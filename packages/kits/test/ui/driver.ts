import { setTimeout as delay } from 'node:timers/promises';
import { DENSITY } from '../../../arkui/index.js';
import {
  dragScript,
  HOLD_MS,
  isObject,
  pointTowards,
  strokeScript,
  tapScript,
  TOUCH,
} from '../../../protocol/index.js';
import { host, withLackingMembers } from '../../../runtime/index.js';
import { Component, typeInto, UiComponent, type InputTextMode } from './component.js';
import { DisplayRotation, type MouseButton, type UiDirection } from './enums.js';
import { pressKeys } from './keyboard.js';
import { clickMouse, elementsAt, moveMouse, trackMouse, turnWheel } from './mouse.js';
import { UIEventObserver } from './observer.js';
import { pathsOf, type PointerMatrix } from './pointer-matrix.js';
import { FIND, queryGiven, type On } from './query.js';
import {
  glance,
  ASSERTION_FAILED,
  BAD_ARGUMENT,
  checkDisplay,
  numberGiven,
  play,
  pointGiven,
  POLL_MS,
  speedGiven,
  uiError,
  unsupported,
  type Point,
  type Rect,
} from './screen.js';
import { wholeScreen, windowFor, type UiWindow, type WindowFilter } from './window.js';

/** A device waits for its screen to settle before it looks. This is our stand-in for that. */
const SETTLE_MS = 1000;
/** In the order of UiDirection. */
const DIRECTIONS = ['left', 'right', 'up', 'down'] as const;

const holdGiven = (given: unknown = HOLD_MS): number =>
  Math.min(TOUCH.longestPauseMs, numberGiven(given, 'the duration'));

function warnOfKeys(...keys: (number | undefined)[]): void {
  if (keys.some(Boolean)) host().warn("UiTest's mouse holds no keys down in softbus. It acted without them.");
}

abstract class AnyDriver<Found> {
  readonly #found: new (id: number) => Found;

  /** @internal */
  constructor(found: new (id: number) => Found) {
    this.#found = found;
  }

  async delayMs(milliseconds: number): Promise<void> {
    await delay(numberGiven(milliseconds, 'the time'));
  }

  findComponent(query: On): Promise<Found | null> {
    return this.waitForComponent(query, SETTLE_MS);
  }
  findComponents(query: On): Promise<Found[]> {
    return this.#search(query, SETTLE_MS);
  }
  async waitForComponent(query: On, milliseconds: number): Promise<Found | null> {
    return (await this.#search(query, numberGiven(milliseconds, 'the time')))[0] ?? null;
  }

  async assertComponentExist(query: On): Promise<void> {
    if (await this.findComponent(query)) return;
    const texts = (await glance()).flatMap(({ text }) => text || []).slice(0, 30);
    throw uiError(
      ASSERTION_FAILED,
      `No component has ${query.toString()}. The screen shows: ${texts.join(' | ')}`,
    );
  }

  async findWindow(filter: WindowFilter): Promise<UiWindow | null> {
    if (!isObject(filter) || Object.keys(filter).length === 0)
      throw uiError(BAD_ARGUMENT, 'findWindow needs a filter, such as { focused: true }.');
    return windowFor(filter);
  }

  /** Whether the screen stayed the same for `idleMs`, within `timeoutMs`. */
  async waitForIdle(idleMs: number, timeoutMs: number): Promise<boolean> {
    const deadline = performance.now() + numberGiven(timeoutMs, 'the timeout');
    let last = { shown: '', since: 0 };
    for (; ; await delay(POLL_MS)) {
      const [shown, now] = [JSON.stringify(await glance()), performance.now()];
      if (shown !== last.shown) last = { shown, since: now };
      if (now - last.since >= numberGiven(idleMs, 'the idle time')) return true;
      if (now >= deadline) return false;
    }
  }

  createUIEventObserver(): UIEventObserver {
    return new UIEventObserver();
  }

  async pressBack(displayId?: number): Promise<void> {
    checkDisplay(displayId);
    await host().device.request('uiKey', { key: 'back' });
  }
  async pressHome(displayId?: number): Promise<void> {
    checkDisplay(displayId);
    await host().device.request('uiKey', { key: 'home' });
  }
  async triggerKey(keyCode: number, displayId?: number): Promise<void> {
    checkDisplay(displayId);
    await pressKeys([keyCode]);
  }
  async triggerCombineKeys(first: number, second: number, third?: number, displayId?: number): Promise<void> {
    checkDisplay(displayId);
    await pressKeys(third ? [first, second, third] : [first, second]);
  }
  async inputText(point: Point, text: string, mode?: InputTextMode): Promise<void> {
    const field = (await elementsAt(pointGiven(point))).find(({ isEditable }) => isEditable);
    // A click puts the caret into the field, so this form always adds.
    await typeInto(field, text, { ...mode, addition: true });
  }

  click(x: number, y: number): Promise<void> {
    return this.clickAt({ x, y });
  }
  doubleClick(x: number, y: number): Promise<void> {
    return this.doubleClickAt({ x, y });
  }
  longClick(x: number, y: number): Promise<void> {
    return this.longClickAt({ x, y });
  }
  swipe(startX: number, startY: number, endX: number, endY: number, speed?: number): Promise<void> {
    return this.swipeBetween({ x: startX, y: startY }, { x: endX, y: endY }, speed);
  }
  drag(startX: number, startY: number, endX: number, endY: number, speed?: number): Promise<void> {
    return this.dragBetween({ x: startX, y: startY }, { x: endX, y: endY }, speed);
  }
  async clickAt(point: Point): Promise<void> {
    await play(tapScript(pointGiven(point)));
  }
  async doubleClickAt(point: Point): Promise<void> {
    await play(tapScript(pointGiven(point), 2));
  }
  async longClickAt(point: Point, duration?: number): Promise<void> {
    await play(tapScript(pointGiven(point), 1, holdGiven(duration)));
  }
  async swipeBetween(from: Point, to: Point, speed?: number): Promise<void> {
    await play(dragScript(pointGiven(from), pointGiven(to), { speed: speedGiven(speed) }));
  }
  async dragBetween(from: Point, to: Point, speed?: number, duration?: number): Promise<void> {
    await play(
      dragScript(pointGiven(from), pointGiven(to), { speed: speedGiven(speed), holdMs: holdGiven(duration) }),
    );
  }

  fling(from: Point, to: Point, stepLength: number, speed: number): Promise<void>;
  fling(direction: UiDirection, speed: number, displayId?: number): Promise<void>;
  async fling(from: Point | UiDirection, to: Point | number, third?: number, speed?: number): Promise<void> {
    if (typeof from === 'object') return this.swipeBetween(from, to as Point, speed);
    checkDisplay(third);
    const direction = DIRECTIONS.find((_name, index) => index === (from as number));
    if (!direction) throw uiError(BAD_ARGUMENT, `${from} is no UiDirection.`);
    // The direction names the side that comes into view: the finger starts there, and goes to the middle.
    const { right, bottom } = wholeScreen();
    const middle = { x: right / 2, y: bottom / 2 };
    const reach = (direction === 'left' || direction === 'right' ? right : bottom) / 4;
    return this.swipeBetween(pointTowards(middle, direction, reach), middle, to as number);
  }

  async injectMultiPointerAction(pointers: PointerMatrix, speed?: number): Promise<boolean> {
    await play(strokeScript(pathsOf(pointers), { speed: speedGiven(speed) }));
    return true;
  }

  penClick(point: Point): Promise<void> {
    return this.clickAt(point);
  }
  penDoubleClick(point: Point): Promise<void> {
    return this.doubleClickAt(point);
  }
  penLongClick(point: Point, _pressure?: number): Promise<void> {
    return this.longClickAt(point);
  }
  penSwipe(from: Point, to: Point, speed?: number, _pressure?: number): Promise<void> {
    return this.swipeBetween(from, to, speed);
  }
  async injectPenPointerAction(pointers: PointerMatrix, speed?: number, _pressure?: number): Promise<void> {
    await this.injectMultiPointerAction(pointers, speed);
  }

  async mouseClick(point: Point, button: MouseButton, key1?: number, key2?: number): Promise<void> {
    warnOfKeys(key1, key2);
    await clickMouse(pointGiven(point), button, 1);
  }
  async mouseDoubleClick(point: Point, button: MouseButton, key1?: number, key2?: number): Promise<void> {
    warnOfKeys(key1, key2);
    await clickMouse(pointGiven(point), button, 2);
  }
  async mouseLongClick(
    point: Point,
    button: MouseButton,
    key1?: number,
    key2?: number,
    duration?: number,
  ): Promise<void> {
    warnOfKeys(key1, key2);
    await clickMouse(pointGiven(point), button, 1, holdGiven(duration));
  }
  async mouseMoveTo(point: Point): Promise<void> {
    await moveMouse(pointGiven(point));
  }
  async mouseMoveWithTrack(from: Point, to: Point, speed?: number): Promise<void> {
    await trackMouse(pointGiven(from), pointGiven(to), { speed: speedGiven(speed) }, false);
  }
  async mouseDrag(from: Point, to: Point, speed?: number, duration?: number): Promise<void> {
    await trackMouse(
      pointGiven(from),
      pointGiven(to),
      { speed: speedGiven(speed), holdMs: holdGiven(duration) },
      true,
    );
  }
  async mouseScroll(
    point: Point,
    isDown: boolean,
    notches: number,
    key1?: number,
    key2?: number,
    _speed?: number,
  ): Promise<void> {
    warnOfKeys(key1, key2);
    await turnWheel(pointGiven(point), isDown, numberGiven(notches, 'the notches'));
  }

  getDisplaySize(displayId?: number): Promise<Point> {
    const { right, bottom } = wholeScreen();
    return this.#aboutDisplay(displayId, { x: right, y: bottom });
  }
  getDisplayDensity(displayId?: number): Promise<Point> {
    return this.#aboutDisplay(displayId, { x: 160 * DENSITY, y: 160 * DENSITY });
  }
  getDisplayRotation(displayId?: number): Promise<DisplayRotation> {
    return this.#aboutDisplay(displayId, DisplayRotation.ROTATION_0);
  }
  async setDisplayRotation(rotation: DisplayRotation): Promise<void> {
    if (rotation !== DisplayRotation.ROTATION_0)
      await unsupported(
        'setDisplayRotation',
        'a device stands still. An app can turn its window with setPreferredOrientation',
      );
  }
  async setDisplayRotationEnabled(isEnabled: boolean): Promise<void> {
    if (isEnabled)
      host().warn("UiTest's setDisplayRotationEnabled has no effect in softbus: a device stands still.");
    await Promise.resolve();
  }
  /** The screen never sleeps. */
  wakeUpDisplay(): Promise<void> {
    return Promise.resolve();
  }

  screenCap(_path: string, _displayId?: number): Promise<boolean> {
    host().warn(
      "UiTest saved no picture of the screen: only a browser draws it. Take one of the console's page.",
    );
    return Promise.resolve(false);
  }
  screenCapture(path: string, _rect?: Rect): Promise<boolean> {
    return this.screenCap(path);
  }
  touchPadMultiFingerSwipe(_fingers: number, _direction: UiDirection, _options?: object): Promise<void> {
    return unsupported('touchPadMultiFingerSwipe', 'a device has no touchpad');
  }
  crownRotate(_notches: number, _speed?: number): Promise<void> {
    return unsupported('crownRotate', 'a device has no crown');
  }

  #aboutDisplay<Fact>(displayId: number | undefined, fact: Fact): Promise<Fact> {
    return Promise.resolve(displayId)
      .then(checkDisplay)
      .then(() => fact);
  }

  async #search(given: On, milliseconds: number): Promise<Found[]> {
    const query = queryGiven(given);
    for (const deadline = performance.now() + milliseconds; ; await delay(POLL_MS)) {
      const [all, { bundle }] = await Promise.all([glance(), host().device.request('uiFront', null)]);
      const found = query[FIND]({ all, bundle });
      if (found.length > 0 || performance.now() >= deadline)
        return found.map(({ id }) => new this.#found(id));
    }
  }
}

export class Driver extends AnyDriver<Component> {
  constructor() {
    super(Component);
  }

  static create(): Driver {
    return new Driver();
  }
}

/** The form before API 9. */
export class UiDriver extends AnyDriver<UiComponent> {
  constructor() {
    super(UiComponent);
  }

  static create(): UiDriver {
    return new UiDriver();
  }
}

withLackingMembers('Driver', AnyDriver.prototype);
