// Dialogs whose content the app builds: from a builder, known by a number, or from a ComponentContent.
import { Cell } from '../../arkui/index.js';
import { CommonState, definedIn, showDialog, type DialogOptions } from '../../components/index.js';
import { isObject } from '../../protocol/index.js';
import { asyncMethod, warn } from '../../runtime/index.js';
import { ComponentContent, describeContent } from '../ui-values/component-content.js';
import { BAD_CONTENT, CONTENT_IS_OPEN, CONTENT_NOT_FOUND, promptError } from './prompts.js';

/** By the controller that was given with each. */
const controlled = new WeakMap<object, { close(): void; isOpen: boolean }>();

export class CommonController {
  close(): void {
    controlled.get(this)?.close();
  }

  getState(): CommonState {
    const dialog = controlled.get(this);
    return !dialog
      ? CommonState.UNINITIALIZED
      : dialog.isOpen
        ? CommonState.APPEARED
        : CommonState.DISAPPEARED;
  }
}

export class DialogController extends CommonController {}

const openDialogs = new Map<number | ComponentContent, { close(): void; options: Cell }>();
let lastId = 0;

function open(
  key: number | ComponentContent,
  given: DialogOptions,
  describe: () => void,
  controller?: object,
): void {
  const options = new Cell(given);
  const close = showDialog(
    () => options.get() as DialogOptions,
    describe,
    undefined,
    () => {
      dialog.isOpen = false;
      openDialogs.delete(key);
    },
  );
  const dialog = { close, options, isOpen: true };
  openDialogs.set(key, dialog);
  if (controller) controlled.set(controller, dialog);
}

export function presentBuilder(
  builder: unknown,
  controller?: DialogController,
  options?: DialogOptions,
): number {
  if (typeof builder !== 'function')
    throw promptError(401, 'A custom dialog needs a builder, such as () => this.content().');
  const id = ++lastId;
  open(id, { ...options }, () => void Reflect.apply(builder, undefined, [id]), controller);
  return id;
}

export interface CustomDialogOptions extends DialogOptions {
  builder: () => void;
}

export const openBuilder = (options: CustomDialogOptions | undefined): number =>
  presentBuilder(options?.builder, undefined, options);

export function closeCustomDialog(id: number): void {
  if (typeof id !== 'number')
    throw promptError(401, 'closeCustomDialog takes the id that openCustomDialog gave.');
  if (!openDialogs.has(id)) warn(`closeCustomDialog does nothing, because the dialog ${id} is not open.`);
  openDialogs.get(id)?.close();
}

/** A sheet has the same errors under other numbers. */
export type ContentError = (code: number, reason: string) => Error;

export function checkedContent(content: unknown, error: ContentError = promptError): ComponentContent {
  if (!isObject(content)) throw promptError(401, 'The content is missing. Give a ComponentContent.');
  if (content instanceof ComponentContent && !content.isDisposed()) return content;
  throw error(BAD_CONTENT, 'The content is no ComponentContent, or is disposed.');
}

function found(content: unknown): { close(): void; options: Cell } {
  const dialog = openDialogs.get(checkedContent(content));
  if (!dialog) throw promptError(CONTENT_NOT_FOUND, 'That ComponentContent is not open.');
  return dialog;
}

export const contentDialogs = {
  open: asyncMethod((content: ComponentContent, options?: object, controller?: DialogController) => {
    if (openDialogs.has(checkedContent(content)))
      throw promptError(CONTENT_IS_OPEN, 'That ComponentContent is open already. Close it first.');
    open(content, { ...options, customStyle: true }, () => describeContent(content), controller);
  }),
  update: asyncMethod((content: ComponentContent, change: object) => {
    const { options } = found(content);
    options.set({ ...(options.get() as object), ...definedIn(change), customStyle: true });
  }),
  close: asyncMethod((content: ComponentContent) => found(content).close()),
};
