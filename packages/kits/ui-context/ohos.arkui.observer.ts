// @module @ohos.arkui.observer
// @kit ArkUI uiObserver
// @works The events of pages, Navigation, tabs and scrollers, `willDraw` and `didLayout`.

import { currentWindow } from '../../arkui/index.js';
import { instanceOfContext } from '../../runtime/index.js';
import { uiWindowOf } from '../ark-ui/pages.js';
import { contextFor, UIContext } from './ui-context.js';
import type { UIObserver } from './ui-observer.js';

export { RouterPageState } from './ui-observer.js';

export enum NavDestinationState {
  ON_SHOWN = 0,
  ON_HIDDEN = 1,
  ON_APPEAR = 2,
  ON_DISAPPEAR = 3,
  ON_WILL_SHOW = 4,
  ON_WILL_HIDE = 5,
  ON_WILL_APPEAR = 6,
  ON_WILL_DISAPPEAR = 7,
  ON_ACTIVE = 8,
  ON_INACTIVE = 9,
  ON_BACKPRESS = 100,
}

export enum ScrollEventType {
  SCROLL_START = 0,
  SCROLL_STOP = 1,
}

export enum TabContentState {
  ON_SHOW = 0,
  ON_HIDE = 1,
}

/** `scope` is a UIContext, an ability's context, or whatever else follows the event's name. */
function observerOf(scope: unknown): UIObserver {
  if (scope instanceof UIContext) return scope.getUIObserver();
  const instance = instanceOfContext(scope);
  return contextFor(instance ? uiWindowOf(instance) : currentWindow()).getUIObserver();
}

export const on = (type: string, ...rest: unknown[]): void => observerOf(rest[0]).on(type, ...rest);
export const off = (type: string, ...rest: unknown[]): void => observerOf(rest[0]).off(type, ...rest);
