// @module @ohos.arkui.UIContext
// @kit ArkUI *
// @works A window's [UIContext](ui/windows.md#uicontext). No frame nodes, snapshots or dragging.

import { currentWindow } from '../../arkui/index.js';
import { contextFor, type UIContext } from './ui-context.js';

export { OverlayManager } from './overlays.js';
export { KeyboardAvoidMode, UIContext } from './ui-context.js';
export { UIObserver } from './ui-observer.js';

/** Apps name these as types, and a few construct them, which gives the current window's. */
const partClass = <Part extends object>(partOf: (context: UIContext) => Part): new () => Part =>
  function () {
    return partOf(contextFor(currentWindow()));
  } as unknown as new () => Part;

export const Router = partClass((context) => context.getRouter());
export const PromptAction = partClass((context) => context.getPromptAction());
export const MediaQuery = partClass((context) => context.getMediaQuery());
export const Font = partClass((context) => context.getFont());
export const MeasureUtils = partClass((context) => context.getMeasureUtils());
export const ComponentUtils = partClass((context) => context.getComponentUtils());
export const UIInspector = partClass((context) => context.getUIInspector());

export type Router = InstanceType<typeof Router>;
export type PromptAction = InstanceType<typeof PromptAction>;
export type MediaQuery = InstanceType<typeof MediaQuery>;
export type Font = InstanceType<typeof Font>;
export type MeasureUtils = InstanceType<typeof MeasureUtils>;
export type ComponentUtils = InstanceType<typeof ComponentUtils>;
export type UIInspector = InstanceType<typeof UIInspector>;

export abstract class FrameCallback {
  onFrame(_frameTimeInNano: number): void {}
  onIdle(_timeLeftInNano: number): void {}
}

export enum SwiperDynamicSyncSceneType {
  GESTURE = 0,
  ANIMATION = 1,
}

export enum MarqueeDynamicSyncSceneType {
  ANIMATION = 1,
}

export enum NodeRenderState {
  ABOUT_TO_RENDER_IN = 0,
  ABOUT_TO_RENDER_OUT = 1,
}

export enum GestureActionPhase {
  WILL_START = 0,
  WILL_END = 1,
}

export enum GestureListenerType {
  TAP = 0,
  LONG_PRESS = 1,
  PAN = 2,
  PINCH = 3,
  SWIPE = 4,
  ROTATION = 5,
}
