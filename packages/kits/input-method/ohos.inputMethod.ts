// @module @ohos.inputMethod
// @kit IMEKit inputMethod
// @works A controller that ends a field's editing. The keyboard is the browser's, so none is shown or hidden.

import { currentWindow, warnOnce } from '../../arkui/index.js';
import { stopEditingIn } from '../../components/index.js';
import { asyncMethod } from '../../runtime/index.js';

const NO_KEYBOARD = 'softbus has no soft keyboard';

/** The keyboard that goes away takes its field's focus with it. */
const stop = asyncMethod((): boolean => (stopEditingIn(currentWindow()), true));
const hide = asyncMethod((): void => stopEditingIn(currentWindow()));
const unseen = (name: string): ReturnType<typeof asyncMethod<unknown[], void>> =>
  asyncMethod((..._args: unknown[]) => warnOnce(`${NO_KEYBOARD}, so inputMethod's ${name} has no effect.`));

const controller = {
  stopInputSession: stop,
  stopInput: stop,
  hideTextInput: hide,
  hideSoftKeyboard: hide,
  showTextInput: unseen('showTextInput'),
  showSoftKeyboard: unseen('showSoftKeyboard'),
  attach: unseen('attach'),
  detach: unseen('detach'),
  setCallingWindow: unseen('setCallingWindow'),
  updateCursor: unseen('updateCursor'),
  changeSelection: unseen('changeSelection'),
  updateAttribute: unseen('updateAttribute'),
  discardTypingText: unseen('discardTypingText'),
  on: (event: string): void => warnOnce(`${NO_KEYBOARD}, so inputMethod's event ${event} will never fire.`),
  /** `on` keeps no listener. */
  off: (): void => undefined,
};

export const getController = (): typeof controller => controller;
export const getInputMethodController = getController;

export enum TextInputType {
  NONE = -1,
  TEXT = 0,
  MULTILINE = 1,
  NUMBER = 2,
  PHONE = 3,
  DATETIME = 4,
  EMAIL_ADDRESS = 5,
  URL = 6,
  VISIBLE_PASSWORD = 7,
  NUMBER_PASSWORD = 8,
}

export enum EnterKeyType {
  UNSPECIFIED = 0,
  NONE = 1,
  GO = 2,
  SEARCH = 3,
  SEND = 4,
  NEXT = 5,
  DONE = 6,
  PREVIOUS = 7,
  NEWLINE = 8,
}
