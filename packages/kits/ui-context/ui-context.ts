// @module softbus:ui-contexts

// A window's own way to what the global functions do for whichever window is current.
import {
  currentWindow,
  DENSITY,
  UNIT_CONVERSIONS,
  type LocalStorage,
  type UiWindow,
} from '../../arkui/index.js';
import {
  AlertDialog,
  ContextMenu,
  DatePickerDialog,
  TextPickerDialog,
  TimePickerDialog,
  animateTo,
  getNavigationInfoByUniqueId,
  keyframeAnimateTo,
} from '../../components/index.js';
import { callApp, callIfDefined, lacking } from '../../runtime/index.js';
import { inWindow, ownerOf, routedWindow } from '../ark-ui/pages.js';
import { routerFor, type Router } from '../ark-ui/router.js';
import { FRAME_MS } from '../ui-values/animator.js';
import { create as createAnimator } from '../ui-values/ohos.animator.js';
import * as font from '../ui-values/ohos.font.js';
import * as measure from '../ui-values/ohos.measure.js';
import { noteNoEffect } from '../windows/checks.js';
import { openWindows, stateOfUiWindow, type WindowState } from '../windows/window-state.js';
import { ActionSheet } from './action-sheet.js';
import { openSheet, sheets } from './anchored-content.js';
import { FOCUS_CONTROLLER } from './focus-controller.js';
import * as componentUtils from './ohos.arkui.componentUtils.js';
import * as inspector from './ohos.arkui.inspector.js';
import * as mediaQuery from './ohos.mediaquery.js';
import { OverlayManager } from './overlays.js';
import { PROMPT_ACTION } from './prompt-action.js';
import { UIObserver } from './ui-observer.js';

export enum KeyboardAvoidMode {
  OFFSET = 0,
  RESIZE = 1,
  OFFSET_WITH_CARET = 2,
  RESIZE_WITH_CARET = 3,
  NONE = 4,
}

/** Where each breakpoint after the first begins: in vp, and as height over width. */
const [WIDTH_STEPS, HEIGHT_STEPS] = [
  [320, 600, 840, 1440],
  [0.8, 1.2],
];

type Unseen<Name extends string> = Record<Name, (...args: unknown[]) => void>;

const unseen = <Name extends string>(...names: Name[]): Unseen<Name> =>
  Object.fromEntries(names.map((name) => [name, () => noteNoEffect(name)])) as Unseen<Name>;

/** The members that need nothing of a window but to run as its code. */
const SHARED = {
  ...UNIT_CONVERSIONS,
  animateTo,
  animateToImmediately: animateTo,
  keyframeAnimateTo,
  createAnimator,
  showAlertDialog: (options: object): void => AlertDialog.show(options),
  showActionSheet: ActionSheet.show,
  openBindSheet: openSheet,
  updateBindSheet: sheets.update,
  closeBindSheet: sheets.close,
  getHostContext: (): object => (Reflect.get(globalThis, 'getContext') as () => object)(),
  runScopedTask: (task: () => void): void => task(),
  getAtomicServiceBar: (): undefined => undefined,
  getNavigationInfoByUniqueId,
  requireDynamicSyncScene: (): object[] => [],
  isFollowingSystemFontScale: (): boolean => false,
  getMaxFontScale: (): number => 3.2,
  getCursorController: () => unseen('restoreDefault', 'setCursor'),
  getContextMenuController: () => ContextMenu,
  getTextMenuController: () => unseen('setMenuOptions'),
  showDatePickerDialog: DatePickerDialog.show,
  showTimePickerDialog: TimePickerDialog.show,
  showTextPickerDialog: TextPickerDialog.show,
  ...unseen('setDynamicDimming', 'clearResourceCache'),
  ...unseen(
    'bindTabsToScrollable',
    'unbindTabsFromScrollable',
    'bindTabsToNestedScrollable',
    'unbindTabsFromNestedScrollable',
  ),
  ...unseen('enableSwipeBack', 'freezeUINode', 'setKeyboardAppearanceConfig'),
};

const LACKING =
  `getFrameNodeById getAttachedFrameNodeById getFrameNodeByUniqueId getPageInfoByUniqueId getFilteredInspectorTree
  getFilteredInspectorTreeById getComponentSnapshot getDragController dispatchKeyEvent`.split(/\s+/);

function boundTo<Members extends object>(uiWindow: UiWindow, members: Members): Members {
  const bound = Object.entries(members).flatMap(([name, member]: [string, unknown]) =>
    typeof member === 'function'
      ? [
          [
            name,
            (...args: unknown[]): unknown =>
              inWindow(uiWindow, (): unknown => Reflect.apply(member, undefined, args)),
          ],
        ]
      : [],
  );
  return Object.fromEntries(bound) as Members;
}

const Shared = Object as unknown as new () => typeof SHARED;

export class UIContext extends Shared {
  readonly #uiWindow: UiWindow;
  readonly #parts = new Map<object, object>();
  #keyboardAvoidMode = KeyboardAvoidMode.OFFSET;
  #pixelRoundMode: unknown = 0;
  #overlayOptions: object = { renderRootOverlay: true, enableBackPressedEvent: false };

  /** An app that makes one itself gets the current window's. */
  constructor(uiWindow = currentWindow()) {
    super();
    this.#uiWindow = uiWindow;
    Object.assign(
      this,
      boundTo(uiWindow, SHARED),
      Object.fromEntries(LACKING.map((name) => [name, lacking(`UIContext.${name}`)])),
    );
  }

  getRouter = (): Router => this.#part(routerFor, () => routerFor(() => routedWindow(this.#uiWindow)));
  getPromptAction = (): typeof PROMPT_ACTION => this.#bound(PROMPT_ACTION);
  getMediaQuery = (): typeof mediaQuery => this.#bound(mediaQuery);
  getFocusController = (): typeof FOCUS_CONTROLLER => this.#bound(FOCUS_CONTROLLER);
  getFont = (): typeof font => this.#bound(font);
  getMeasureUtils = (): typeof measure => this.#bound(measure);
  getComponentUtils = (): typeof componentUtils => this.#bound(componentUtils);
  getUIInspector = (): typeof inspector => this.#bound(inspector);
  getUIObserver = (): UIObserver => this.#part(UIObserver, () => new UIObserver(this.#uiWindow));
  getOverlayManager = (): OverlayManager =>
    this.#part(OverlayManager, () => new OverlayManager(this.#uiWindow));

  isAvailable = (): boolean => openWindows.has(this.#state);
  getWindowName = (): string => this.#state.name;
  getSharedLocalStorage = (): LocalStorage => this.#uiWindow.share();
  getWindowWidthBreakpoint = (): number =>
    WIDTH_STEPS.filter((step) => this.#state.rect.width / DENSITY >= step).length;
  getWindowHeightBreakpoint = (): number =>
    HEIGHT_STEPS.filter((step) => this.#state.rect.height / this.#state.rect.width >= step).length;
  getKeyboardAvoidMode = (): KeyboardAvoidMode => this.#keyboardAvoidMode;
  getPixelRoundMode = (): unknown => this.#pixelRoundMode;
  getOverlayManagerOptions = (): object => ({ ...this.#overlayOptions });

  setKeyboardAvoidMode(mode: KeyboardAvoidMode): void {
    if (mode in KeyboardAvoidMode) this.#keyboardAvoidMode = mode;
    noteNoEffect('setKeyboardAvoidMode');
  }

  setPixelRoundMode(mode: unknown): void {
    this.#pixelRoundMode = mode;
    noteNoEffect('setPixelRoundMode');
  }

  /** Fails once the manager is in use. */
  setOverlayManagerOptions(options: object): boolean {
    if (this.#parts.has(OverlayManager)) return false;
    this.#overlayOptions = { ...this.#overlayOptions, ...options };
    noteNoEffect('setOverlayManagerOptions');
    return true;
  }

  postFrameCallback(callback: object): void {
    this.postDelayedFrameCallback(callback, 0);
  }

  postDelayedFrameCallback(callback: object, delay: number): void {
    const frame = (): void => {
      callIfDefined(callback, 'onFrame', Math.round(performance.now() * 1e6));
      callIfDefined(callback, 'onIdle', FRAME_MS * 1e6);
    };
    setTimeout(() => inWindow(this.#uiWindow, () => callApp(frame)), Math.max(delay || 0, 0) + FRAME_MS);
  }

  get #state(): WindowState {
    return stateOfUiWindow(this.#uiWindow, ownerOf(this.#uiWindow));
  }

  #bound<Members extends object>(members: Members): Members {
    return this.#part(members, () => boundTo(this.#uiWindow, members));
  }

  #part<Part extends object>(key: object, create: () => Part): Part {
    if (!this.#parts.has(key)) this.#parts.set(key, create());
    return this.#parts.get(key) as Part;
  }
}

const contexts = new WeakMap<UiWindow, UIContext>();

export function contextFor(uiWindow: UiWindow): UIContext {
  const context = contexts.get(uiWindow) ?? new UIContext(uiWindow);
  contexts.set(uiWindow, context);
  return context;
}

export { pageInfoOf } from './ui-observer.js';
