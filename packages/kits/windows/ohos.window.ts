// @module @ohos.window
// @kit ArkUI
// @syscap WindowManager.WindowManager.Core Window.SessionManager
// @works [Windows](ui/windows.md) and window stages, with sub-windows, avoid areas, orientation and events. No
// snapshots.

import { isObject } from '../../protocol/index.js';
import {
  abilityMethod,
  currentPage,
  host,
  instanceOfContext,
  instances,
  Listeners,
  type Instance,
} from '../../runtime/index.js';
import {
  ABNORMAL,
  BAD_PARENT,
  demand,
  demandPermission,
  isMemberOf,
  noteNoEffect,
  windowError,
  windowMethod,
} from './checks.js';
import { GlobalWindowMode, WindowType } from './window-enums.js';
import { mainStateOf, openWindows, type WindowState } from './window-state.js';
import { createUnder, statusOf, windowFor, type Window } from './window.js';

export { WindowStageEventType } from '../ark-ui/stage-events.js';
export type { WindowStage } from '../ark-ui/window-stage.js';
export type { AvoidArea, Rect, Size } from './geometry.js';
export type { WindowProperties } from './layout-members.js';
export type { SubWindowOptions, Window } from './window.js';
export {
  AnimationType,
  AvoidAreaType,
  BlurStyle,
  ColorSpace,
  ExtensionWindowAttribute,
  GlobalWindowMode,
  MaximizePresentation,
  ModalityType,
  Orientation,
  RectChangeReason,
  RectType,
  RotationChangeType,
  ScreenshotEventType,
  WindowAnchor,
  WindowAnimationCurve,
  WindowEventType,
  WindowLayoutMode,
  WindowMode,
  WindowStageLifecycleEventType,
  WindowStatusType,
  WindowTransitionType,
  WindowType,
} from './window-enums.js';

export interface Configuration {
  name: string;
  windowType: WindowType;
  ctx?: object;
  displayId?: number;
  parentId?: number;
}

function pageOfContext(context: unknown): Instance {
  const instance = instanceOfContext(context);
  return instance?.ability.type === 'page' ? instance : currentPage();
}

/** The app's own, the top one first. A main window is made when it is first asked for. */
function allWindows(): WindowState[] {
  const mains = instances()
    .filter(({ ability }) => ability.type === 'page')
    .map(mainStateOf);
  return [...new Set([...mains.flatMap((main) => [main, ...main.subWindows]), ...openWindows])].reverse();
}

const shownWindows = (): WindowState[] => allWindows().filter(({ isShown }) => isShown);

export const getLastWindow = abilityMethod((context?: object) => {
  const main = mainStateOf(pageOfContext(context));
  return windowFor(main.subWindows.findLast(({ isShown }) => isShown) ?? main);
});
export const getTopWindow = getLastWindow;

function prepareWindow(configuration: Configuration): () => Window {
  demand(
    isObject(configuration) &&
      typeof configuration.name === 'string' &&
      isMemberOf(WindowType, configuration.windowType),
    'A new window needs a name, and one of window.WindowType.',
  );
  const { name, windowType, ctx, parentId = -1 } = configuration;
  return () => {
    if (windowType === WindowType.TYPE_FLOAT)
      demandPermission('ohos.permission.SYSTEM_FLOAT_WINDOW', 'A floating window');
    const parent =
      parentId > 0 ? allWindows().find(({ id }) => id === parentId) : mainStateOf(pageOfContext(ctx));
    if (!parent) throw windowError(BAD_PARENT, `The app has no window with the id ${parentId}.`);
    return createUnder(parent, name, windowType);
  };
}

export const createWindow = windowMethod(prepareWindow);

export const create = abilityMethod(
  (first: object | string, second: string | WindowType, third?: WindowType) => {
    const [ctx, name, windowType] =
      typeof first === 'string' ? [undefined, first, second] : [first, second, third];
    return prepareWindow({ ctx, name, windowType } as Configuration)();
  },
);

export function findWindow(name: string): Window {
  demand(typeof name === 'string', "findWindow takes a window's name.");
  const found = allWindows().find((each) => each.name === name);
  if (!found) throw windowError(ABNORMAL, `The app has no window named ${name}.`);
  return windowFor(found);
}

export const find = abilityMethod(findWindow);

export const getWindowsByCoordinate = abilityMethod(
  (_displayId: number, count?: number, x?: number, y?: number) =>
    shownWindows()
      .filter(
        ({ rect: { left, top, width, height } }) =>
          x === undefined ||
          y === undefined ||
          x < 0 ||
          y < 0 ||
          (x >= left && x < left + width && y >= top && y < top + height),
      )
      .slice(0, count !== undefined && count > 0 ? count : undefined)
      .map(windowFor),
);

export const getAllWindowLayoutInfo = abilityMethod((_displayId: number) =>
  shownWindows().map(({ rect }) => ({ windowRect: rect })),
);

export const getVisibleWindowInfo = abilityMethod(() =>
  shownWindows().map((state) => ({
    rect: state.rect,
    globalDisplayRect: state.rect,
    bundleName: host().launch.app.manifest.bundleName,
    abilityName: state.instance.ability.name,
    windowId: state.id,
    windowStatusType: statusOf(state),
    isFocused: state.isFocused,
  })),
);

export const getGlobalWindowMode = abilityMethod((_displayId?: number) =>
  shownWindows().reduce(
    (modes, { parent }) => modes | (parent ? GlobalWindowMode.FLOAT : GlobalWindowMode.FULLSCREEN),
    0,
  ),
);

const unseen = (
  name: string,
): ReturnType<typeof abilityMethod<[first?: unknown, second?: unknown, third?: unknown], void>> =>
  abilityMethod((_first?: unknown, _second?: unknown, _third?: unknown) => noteNoEffect(`window.${name}`));

export const minimizeAll = unseen('minimizeAll');
export const toggleShownStateForAllAppWindows = unseen('toggleShownStateForAllAppWindows');
export const setWindowLayoutMode = unseen('setWindowLayoutMode');
export const setGestureNavigationEnabled = unseen('setGestureNavigationEnabled');
export const setWaterMarkImage = unseen('setWaterMarkImage');
export const setStartWindowBackgroundColor = unseen('setStartWindowBackgroundColor');
export const shiftAppWindowFocus = unseen('shiftAppWindowFocus');
export const shiftAppWindowPointerEvent = unseen('shiftAppWindowPointerEvent');
export const shiftAppWindowTouchEvent = unseen('shiftAppWindowTouchEvent');
export const notifyScreenshotEvent = unseen('notifyScreenshotEvent');

/** Nothing changes the system's own bars, gestures or watermark. */
const events = new Listeners<Record<string, unknown>>();
export const on = events.on.bind(events);
export const off = events.off.bind(events);
