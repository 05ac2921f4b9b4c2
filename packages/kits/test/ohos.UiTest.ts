// @module @ohos.UiTest @ohos.uitest
// @kit TestKit *
// @works See [Driving a screen](../guides/driving.md#uitest). No screenshots.

import { On } from './ui/query.js';

export { Component, UiComponent, type InputTextMode } from './ui/component.js';
export { Driver, UiDriver } from './ui/driver.js';
export {
  DisplayRotation,
  MatchPattern,
  MouseButton,
  ResizeDirection,
  UiDirection,
  WindowMode,
} from './ui/enums.js';
export type { UIElementInfo, UIEventObserver } from './ui/observer.js';
export { PointerMatrix } from './ui/pointer-matrix.js';
export { On, On as By } from './ui/query.js';
export type { Point, Rect } from './ui/screen.js';
export { UiWindow, type WindowFilter } from './ui/window.js';

export const ON = new On();
export const BY = ON;
