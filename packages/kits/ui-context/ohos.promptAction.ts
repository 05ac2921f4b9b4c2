// @module @ohos.promptAction @ohos.prompt
// @kit ArkUI promptAction prompt {LevelMode} {ImmersiveMode} {LevelOrder}
// @works [Toasts, dialogs, action menus and custom dialogs](ui/overlays.md#prompts)

import { asyncMethod } from '../../runtime/index.js';
import { openBuilder, type CustomDialogOptions } from './custom-dialogs.js';

export { CommonState } from '../../components/index.js';
export {
  closeCustomDialog,
  CommonController,
  DialogController,
  type CustomDialogOptions,
} from './custom-dialogs.js';
export { closeToast, openToast, showActionMenu, showDialog, showToast } from './prompts.js';
export type { ActionMenuOptions, Button, ShowDialogOptions, ShowToastOptions } from './prompts.js';

export enum ToastShowMode {
  DEFAULT = 0,
  TOP_MOST = 1,
  SYSTEM_TOP_MOST = 2,
}

export enum LevelMode {
  OVERLAY = 0,
  EMBEDDED = 1,
}

export enum ImmersiveMode {
  DEFAULT = 0,
  EXTEND = 1,
}

const HIGHEST_ORDER = 100_000;

export class LevelOrder {
  #order = 0;

  static clamp(order: number): LevelOrder {
    const level = new LevelOrder();
    level.#order = Math.min(Math.max(order, -HIGHEST_ORDER), HIGHEST_ORDER);
    return level;
  }

  getOrder(): number {
    return this.#order;
  }
}

export const openCustomDialog = asyncMethod((options: CustomDialogOptions) => openBuilder(options));
