// The PromptAction of a UIContext, which has more than the module.
import { type DialogOptions } from '../../components/index.js';
import { asyncMethod } from '../../runtime/index.js';
import { ComponentContent } from '../ui-values/component-content.js';
import { menus, popups } from './anchored-content.js';
import {
  closeCustomDialog,
  contentDialogs as dialogs,
  openBuilder,
  presentBuilder,
  type CustomDialogOptions,
  type DialogController,
} from './custom-dialogs.js';
import { LevelOrder } from './ohos.promptAction.js';
import { closeToast, openToast, showActionMenu, showDialog, showToast } from './prompts.js';

export const PROMPT_ACTION = {
  showToast,
  openToast,
  closeToast,
  showDialog,
  showActionMenu,
  openCustomDialog: (
    content: ComponentContent | CustomDialogOptions,
    options?: DialogOptions,
  ): Promise<unknown> =>
    content instanceof ComponentContent
      ? dialogs.open(content, options)
      : asyncMethod(() => openBuilder(content))(),
  openCustomDialogWithController: (
    content: ComponentContent,
    controller: DialogController,
    options?: DialogOptions,
  ): Promise<void> => dialogs.open(content, options, controller),
  presentCustomDialog: (
    builder: (id: number) => void,
    controller?: DialogController,
    options?: DialogOptions,
  ): Promise<number> => asyncMethod(() => presentBuilder(builder, controller, options))(),
  updateCustomDialog: dialogs.update,
  closeCustomDialog: (dialog: ComponentContent | number): Promise<void> | void =>
    typeof dialog === 'number' ? closeCustomDialog(dialog) : dialogs.close(dialog),
  /** Dialogs lie in the order of their opening. */
  getTopOrder: (): LevelOrder => LevelOrder.clamp(0),
  getBottomOrder: (): LevelOrder => LevelOrder.clamp(0),
  openPopup: popups.open,
  updatePopup: popups.update,
  closePopup: popups.close,
  openMenu: menus.open,
  updateMenu: menus.update,
  closeMenu: menus.close,
};
