// Toasts, and the dialogs whose answer is the index of a button.
import { warnOnce } from '../../arkui/index.js';
import { AlertDialog, dialogButton, type AlertButton, type DialogOptions } from '../../components/index.js';
import { isObject } from '../../protocol/index.js';
import {
  asyncMethod,
  checkedMethod,
  host,
  platformErrors,
  textOf,
  warn,
  type AsyncMethod,
} from '../../runtime/index.js';
import { isResource, textOfResource, type Resource } from '../localization/resources.js';
import { showList } from './action-sheet.js';

export const [BAD_CONTENT, CONTENT_IS_OPEN, CONTENT_NOT_FOUND, NO_SUCH_TARGET, NO_SUCH_TOAST] = [
  103_301, 103_302, 103_303, 103_304, 103_401,
];

export const promptError = platformErrors<number>({
  [BAD_CONTENT]: 'The ComponentContent is incorrect.',
  [CONTENT_IS_OPEN]: 'The ComponentContent already exists.',
  [CONTENT_NOT_FOUND]: 'The ComponentContent cannot be found.',
  [NO_SUCH_TARGET]: 'The targetId does not exist.',
  [NO_SUCH_TOAST]: 'Cannot find the toast.',
});

const MOST_MENU_BUTTONS = 6;

export interface ShowToastOptions {
  message: string | Resource;
  duration?: number;
  bottom?: string | number;
}

/** The toast goes to the device's log, and from there to its screen. */
export function showToast(options: ShowToastOptions): void {
  if (isObject(options) && 'message' in options)
    host().toast(isResource(options.message) ? textOfResource(options.message) : textOf(options.message));
  else warn('showToast takes { message }, so nothing is shown.');
}

const openToasts = new Set<number>();
let lastToast = 0;

export const openToast = asyncMethod((options: ShowToastOptions) => {
  if (!isObject(options) || !('message' in options)) throw promptError(401, 'openToast takes { message }.');
  const id = ++lastToast;
  showToast(options);
  openToasts.add(id);
  setTimeout(() => openToasts.delete(id), Math.min(Math.max(options.duration ?? 0, 1500), 10_000));
  return id;
});

export function closeToast(id: number): void {
  if (typeof id !== 'number') throw promptError(401, 'closeToast takes the id that openToast gave.');
  if (!openToasts.delete(id)) throw promptError(NO_SUCH_TOAST, `The toast ${id} is not open.`);
  warnOnce('closeToast has no visible effect in softbus: a toast stays for its time.');
}

export interface Button {
  text: string | Resource;
  color?: string | Resource;
}

export interface ShowDialogOptions extends DialogOptions {
  title?: string | Resource;
  message?: string | Resource;
  buttons?: Button[];
  /** With `cancel`, `@system.prompt`'s ways to hear the answer. */
  success?: (result: { index: number }) => void;
  complete?: () => void;
}

export interface ActionMenuOptions extends Omit<ShowDialogOptions, 'message' | 'success'> {
  buttons: Button[];
}

export type Ask<Options> = (options: Options, chosen: (index: number) => void, cancel: () => void) => void;

const answersOf = (buttons: (Button | undefined)[], chosen: (index: number) => void): AlertButton[] =>
  buttons.flatMap((button, index) =>
    button ? { value: button.text, fontColor: button.color, action: () => chosen(index) } : [],
  );

const askInDialog: Ask<ShowDialogOptions> = (options, chosen, dismissed) => {
  const { buttons = [], success, complete, cancel = success ? undefined : dismissed } = options;
  AlertDialog.show({
    ...options,
    buttons: answersOf(buttons, (index) => [success ? success({ index }) : chosen(index), complete?.()]),
    cancel: () => [cancel?.(), complete?.()],
  });
};

export const askInMenu: Ask<ActionMenuOptions> = (options, chosen, cancel) => {
  if (options.buttons.length > MOST_MENU_BUTTONS)
    warn(`An action menu shows only its first ${MOST_MENU_BUTTONS} buttons.`);
  const answers = answersOf(options.buttons.slice(0, MOST_MENU_BUTTONS), chosen);
  showList(
    { ...options, buttons: answers, cancel },
    (close) => answers.forEach((answer) => dialogButton(answer, close).width('100%').height(48)),
    { value: 'Cancel', fontColor: '#99000000', action: cancel },
  );
};

/** It fails when the user dismisses the dialog. */
const question = <Options>(
  ask: Ask<Options>,
  isValid: (options: Options) => boolean,
  usage: string,
): AsyncMethod<[options: Options], { index: number }> =>
  checkedMethod(asyncMethod, (options: Options) => {
    if (!isValid(options)) throw promptError(401, usage);
    return () =>
      new Promise<{ index: number }>((resolve, reject) =>
        ask(
          options,
          (index) => resolve({ index }),
          () => reject(new Error('cancel')),
        ),
      );
  });

export const hasButtons = (options: unknown): boolean => isObject(options) && Array.isArray(options.buttons);

export const showDialog = question<ShowDialogOptions>(
  askInDialog,
  isObject,
  'showDialog takes { title, message, buttons }.',
);
export const showActionMenu = question(
  askInMenu,
  hasButtons,
  'showActionMenu takes { title, buttons }, with a list of buttons.',
);
