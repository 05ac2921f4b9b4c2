// The PromptAction of a UIContext, which has more than the module, and the sheets of the context itself.
import { warnOnce } from '../../arkui/index.js';
import { type DialogOptions } from '../../components/index.js';
import { asyncMethod, platformErrors } from '../../runtime/index.js';
import { ComponentContent } from '../ui-values/component-content.js';
import {
  closeCustomDialog,
  contentDialogs,
  openBuilder,
  presentBuilder,
  type CustomDialogOptions,
  type DialogController,
} from './custom-dialogs.js';
import { LevelOrder } from './ohos.promptAction.js';
import { BAD_CONTENT, closeToast, openToast, showActionMenu, showDialog, showToast } from './prompts.js';

const BAD_SHEET = 120_001;
const sheetError = platformErrors<number>({
  [BAD_SHEET]: 'The bindSheetContent is incorrect.',
  [BAD_SHEET + 1]: 'The bindSheetContent already exists.',
  [BAD_SHEET + 2]: 'The bindSheetContent cannot be found.',
});

const dialogs = contentDialogs((options) => ({ ...options, customStyle: true }));

const popups = contentDialogs(({ autoCancel, onAppear, onDisappear }) => {
  warnOnce('softbus shows a popup or a menu in the middle of the window, not beside its target.');
  return { autoCancel, onDidAppear: onAppear, onDidDisappear: onDisappear };
});

export const sheets = contentDialogs(
  ({ backgroundColor, maskColor, onWillAppear, onAppear, onWillDisappear, onDisappear, onWillDismiss }) => ({
    ...{ backgroundColor, maskColor, onWillAppear, onWillDisappear, onWillDismiss },
    alignment: 'Bottom',
    onDidAppear: onAppear,
    onDidDisappear: onDisappear,
  }),
  (code, reason) => sheetError(code - BAD_CONTENT + BAD_SHEET, reason),
);

const openBeside = (content: ComponentContent, _target: object, options?: object): Promise<void> =>
  popups.open(content, options);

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
  openPopup: openBeside,
  updatePopup: popups.update,
  closePopup: popups.close,
  openMenu: openBeside,
  updateMenu: popups.update,
  closeMenu: popups.close,
};
