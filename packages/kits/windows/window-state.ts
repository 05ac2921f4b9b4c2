// What a window is, apart from the object that an app holds: its place, its settings, and the events of their changes.
import { isDeepStrictEqual } from 'node:util';
import { colorOf, DENSITY, warnOnce, type UiWindow } from '../../arkui/index.js';
import { ROOT_NODE, type UiPatch } from '../../protocol/index.js';
import { afterTurn, host, Listeners, perInstance, type Instance } from '../../runtime/index.js';
import { followScreen } from '../ability/context/configuration.js';
import { draw, extrasOf, inWindow, newUiWindow, uiWindowOf } from '../ark-ui/pages.js';
import { ABNORMAL, windowError } from './checks.js';
import {
  avoidArea,
  barsOf,
  orientationNamed,
  screenSize,
  turnsFor,
  type AvoidArea,
  type Bars,
  type Rect,
  type Size,
} from './geometry.js';
import {
  AvoidAreaType,
  RectChangeReason,
  RotationChangeType,
  WindowEventType,
  WindowType,
  type Orientation,
} from './window-enums.js';

/** Above the id of any component. */
const FIRST_PANE_NODE = 2 ** 31;
const BAR_AREAS = [AvoidAreaType.TYPE_SYSTEM, AvoidAreaType.TYPE_NAVIGATION_INDICATOR];

/** This thread's, in the order in which they were made or raised. */
export const openWindows = new Set<WindowState>();
/** They hear when a window's size has changed, or its screen has turned. */
export const sizeWatchers = new Set<(window: WindowState) => void>();

const vp = (pixels: number): string => `${pixels / DENSITY}px`;
const statesOfUiWindows = new WeakMap<UiWindow, WindowState>();
let lastId = 0;

export class WindowState {
  readonly id = ++lastId;
  readonly instance: Instance;
  readonly name: string;
  readonly uiWindow: UiWindow;
  readonly events = new Listeners<Record<string, unknown>>();
  /** What the app has set, where that is only remembered. */
  readonly settings = new Map<string, unknown>();
  readonly barsOff = new Set<string>();
  /** Undefined for a main window. */
  parent: WindowState | undefined;
  type: WindowType;
  orientation: Orientation;
  backgroundColor: string | undefined;
  /** Of a sub-window, what the app has chosen. It fills the screen otherwise. */
  readonly placement: Partial<Rect> = {};
  #isOpened = false;
  #wasShown: boolean;
  #wasFocused: boolean;
  #measured: { rect: Rect; turns: number; areas: AvoidArea[] };

  constructor(instance: Instance, name: string, type: WindowType, parent?: WindowState) {
    [this.instance, this.name, this.type, this.parent] = [instance, name, type, parent];
    this.orientation = orientationNamed(parent ? undefined : instance.ability.orientation);
    this.uiWindow = parent ? newUiWindow(instance, (patch) => this.#drawAsPane(patch)) : uiWindowOf(instance);
    if (parent) this.uiWindow.loaders = parent.uiWindow.loaders;
    statesOfUiWindows.set(this.uiWindow, this);
    if (!instance.isEnded) openWindows.add(this);
    [this.#wasShown, this.#wasFocused, this.#measured] = [this.isShown, this.isFocused, this.#measure()];
    if (!parent) followScreen(this.screen, instance);
  }

  get main(): WindowState {
    return this.parent?.main ?? this;
  }

  /** The main window's sub-windows, the top one last. */
  get subWindows(): WindowState[] {
    const level = ({ settings }: WindowState): number => Number(settings.get('zLevel') ?? 0);
    return [...openWindows]
      .filter((each) => each.parent && each.main === this.main)
      .sort((a, b) => level(a) - level(b));
  }

  get isShown(): boolean {
    return (
      openWindows.has(this) &&
      (this.parent ? this.#isOpened && this.parent.isShown : extrasOf(this.instance).isShown)
    );
  }

  get isFocused(): boolean {
    const top = this.subWindows.findLast((each) => each.isShown && each.settings.get('focusable') !== false);
    return this.instance.hasFocus && this.isShown && (top ?? this.main) === this;
  }

  get turns(): number {
    return turnsFor(host().launch.device, this.main.orientation);
  }

  get screen(): Size {
    return screenSize(host().launch.device, this.turns);
  }

  get bars(): Bars {
    return barsOf(host().launch.device.type, this.main.barsOff);
  }

  get rect(): Rect {
    return { left: 0, top: 0, ...this.screen, ...this.placement };
  }

  avoidArea(type: AvoidAreaType): AvoidArea {
    return avoidArea(type, this.rect, this.screen, this.bars);
  }

  /** Gives itself, unless it is destroyed. */
  alive(): this {
    if (!openWindows.has(this))
      throw windowError(ABNORMAL, `The window ${this.name} is destroyed. Create another.`);
    return this;
  }

  setOpened(isOpened: boolean): void {
    if (!this.parent) return;
    if (isOpened && this.instance.ability.type !== 'page')
      warnOnce(
        `The window ${this.name} runs its page, but softbus draws only the windows of a UIAbility or a Page.`,
      );
    this.#isOpened = isOpened;
    if (isOpened) this.raise();
    else this.settle();
  }

  raise(): void {
    if (openWindows.delete(this)) openWindows.add(this);
    this.settle();
  }

  destroy(): void {
    for (const child of this.subWindows) if (child.parent === this) child.destroy();
    this.setOpened(false);
    openWindows.delete(this);
    this.#emit('windowEvent', WindowEventType.WINDOW_DESTROYED);
    if (!this.parent) return;
    inWindow(this.uiWindow, () => this.uiWindow.close());
    this.main.settle();
  }

  /** After any change: redraws the ability's windows, and tells each one's listeners what is new. */
  settle(): void {
    const { main, subWindows } = this;
    const shown = subWindows.filter((each) => each.#isOpened);
    extrasOf(this.instance).subWindows = shown.map(({ uiWindow }) => uiWindow);
    for (const each of subWindows) each.uiWindow.setFrame(each.#paneStyle(), []);
    main.uiWindow.setFrame(
      main.#mainStyle(),
      shown.map(({ id }) => FIRST_PANE_NODE + id),
    );
    for (const each of [main, ...subWindows]) {
      each.#tellOfPresence();
      each.#tellOfPlace();
    }
  }

  #drawAsPane({ nodes, removed, canvases }: UiPatch): void {
    const id = FIRST_PANE_NODE + this.id;
    const isGone = !openWindows.has(this);
    const own = nodes.map((node) => (node.id === ROOT_NODE ? { ...node, id } : node));
    draw(
      this.instance.id,
      isGone ? { nodes: [], removed: [...removed, id] } : { nodes: own, removed, canvases },
    );
  }

  #paneStyle(): Record<string, string> {
    const { left, top, width, height } = this.rect;
    return {
      position: 'absolute',
      left: vp(left),
      top: vp(top),
      width: vp(width),
      height: vp(height),
      overflow: 'clip',
      backgroundColor: colorOf(this.backgroundColor) ?? '#fff',
      ...(this.settings.get('touchable') === false && { pointerEvents: 'none' }),
    };
  }

  /** The device's frame stands still, so a turned window is drawn upright, and scaled to fit. */
  #mainStyle(): Record<string, string> {
    const backgroundColor = colorOf(this.backgroundColor);
    const { width, height } = this.screen;
    const turned = {
      position: 'absolute',
      left: vp((height - width) / 2),
      top: vp((width - height) / 2),
      width: vp(width),
      height: vp(height),
      maxWidth: 'none',
      boxShadow: `0 0 0 ${vp(width + height)} #000`,
      scale: String(Math.min(width / height, height / width)),
    };
    return { ...(backgroundColor && { backgroundColor }), ...(this.turns % 2 === 1 && turned) };
  }

  #tellOfPresence(): void {
    const { isShown, isFocused } = this;
    const [wasShown, wasFocused] = [this.#wasShown, this.#wasFocused];
    [this.#wasShown, this.#wasFocused] = [isShown, isFocused];
    if (isShown && !wasShown) this.#emit('windowEvent', WindowEventType.WINDOW_SHOWN);
    if (isFocused !== wasFocused) {
      this.#emit('windowEvent', isFocused ? WindowEventType.WINDOW_ACTIVE : WindowEventType.WINDOW_INACTIVE);
      this.#emit('windowHighlightChange', isFocused);
    }
    if (isShown === wasShown) return;
    if (!isShown) this.#emit('windowEvent', WindowEventType.WINDOW_HIDDEN);
    this.#emit('windowVisibilityChange', isShown);
    if (this.parent) inWindow(this.uiWindow, () => this.uiWindow.setVisible(isShown));
  }

  #measure(): { rect: Rect; turns: number; areas: AvoidArea[] } {
    return { rect: this.rect, turns: this.turns, areas: BAR_AREAS.map((type) => this.avoidArea(type)) };
  }

  #tellOfPlace(): void {
    const before = this.#measured;
    const { rect, turns, areas } = (this.#measured = this.#measure());
    const isResized = rect.width !== before.rect.width || rect.height !== before.rect.height;
    if (!this.parent) followScreen(this.screen, this.instance);
    if (turns !== before.turns)
      for (const type of [RotationChangeType.WINDOW_WILL_ROTATE, RotationChangeType.WINDOW_DID_ROTATE])
        this.#emit('rotationChange', {
          type,
          orientation: turns,
          displayId: 0,
          displayRect: { left: 0, top: 0, ...this.screen },
        });
    if (isResized) this.#emit('windowSizeChange', { width: rect.width, height: rect.height });
    if (!isDeepStrictEqual(rect, before.rect))
      for (const event of ['windowRectChange', 'rectChangeInGlobalDisplay'])
        this.#emit(event, {
          rect: this.rect,
          reason: isResized ? RectChangeReason.UNDEFINED : RectChangeReason.MOVE,
        });
    BAR_AREAS.forEach((type, index) => {
      if (isDeepStrictEqual(areas[index], before.areas[index])) return;
      this.#emit('avoidAreaChange', { type, area: this.avoidArea(type) });
      if (type === AvoidAreaType.TYPE_SYSTEM) this.#emit('systemAvoidAreaChange', this.avoidArea(type));
    });
    if (isResized || turns !== before.turns) for (const watcher of [...sizeWatchers]) watcher(this);
  }

  #emit(event: string, data: unknown): void {
    void afterTurn(() => undefined).then(() => inWindow(this.uiWindow, () => this.events.emit(event, data)));
  }
}

export const mainStateOf = perInstance((instance) => {
  const name = `${host().launch.app.manifest.bundleName.split('.').at(-1) ?? ''}${lastId}`;
  const state = new WindowState(instance, name, WindowType.TYPE_APP);
  extrasOf(instance).stepListeners.add((step) => (step === 'destroy' ? state.destroy() : state.settle()));
  return state;
});

export const stateOfUiWindow = (uiWindow: UiWindow, owner: Instance): WindowState =>
  statesOfUiWindows.get(uiWindow) ?? mainStateOf(owner);
