// @module @ohos.router @system.router
// @kit ArkUI
// @works Whole. See [Pages](ui/pages.md#the-router)

import { currentWindow } from '../../arkui/index.js';
import { routedWindow } from './pages.js';
import { routerFor, type EnableAlertOptions, type RouterMode, type RouterOptions } from './router.js';

export { RouterMode } from './router.js';
export type { EnableAlertOptions, NamedRouterOptions, RouterOptions, RouterState } from './router.js';

const router = routerFor(() => routedWindow(currentWindow()));

export const pushUrl = router.pushUrl;
export const replaceUrl = router.replaceUrl;
export const pushNamedRoute = router.pushNamedRoute;
export const replaceNamedRoute = router.replaceNamedRoute;
export const back = router.back;
export const clear = router.clear;
export const getLength = router.getLength;
export const getStackSize = router.getStackSize;
export const getParams = router.getParams;
export const getState = router.getState;
export const getStateByIndex = router.getStateByIndex;
export const getStateByUrl = router.getStateByUrl;
export const showAlertBeforeBackPage = router.showAlertBeforeBackPage;
export const hideAlertBeforeBackPage = router.hideAlertBeforeBackPage;
export const enableAlertBeforeBackPage = router.showAlertBeforeBackPage;

export function disableAlertBeforeBackPage(options?: Omit<EnableAlertOptions, 'message'>): void {
  router.hideAlertBeforeBackPage();
  options?.success?.('disableAlertBeforeBackPage:ok');
  options?.complete?.();
}

/** The forms from before API 9 only log a failure. */
const quietly =
  (go: typeof pushUrl) =>
  (options: RouterOptions, mode?: RouterMode): void =>
    void (async () => go(options, mode))().catch(() => undefined);

export const push = quietly(pushUrl);
export const replace = quietly(replaceUrl);
