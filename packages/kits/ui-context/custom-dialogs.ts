// Dialogs whose content the app builds: from a builder, known by a number, or from a ComponentContent.
import { Cell } from '../../arkui/index.js';
import { showDialog, type DialogOptions } from '../../components/index.js';
import { isObject } from '../../protocol/index.js';
import { asyncMethod, warn, type AsyncMethod } from '../../runtime/index.js';
import { ComponentContent, describeContent } from '../ui-values/component-content.js';
import { BAD_CONTENT, CONTENT_IS_OPEN, CONTENT_NOT_FOUND, promptError } from './prompts.js';

export enum CommonState {
  UNINITIALIZED = 0,
  INITIALIZED = 1,
  APPEARING = 2,
  APPEARED = 3,
  DISAPPEARING = 4,
  DISAPPEARED = 5,
}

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

/** A sheet has the same three errors under other numbers. */
type ContentError = (code: number, reason: string) => Error;

function checked(content: unknown, error: ContentError): ComponentContent {
  if (!isObject(content)) throw promptError(401, 'The content is missing. Give a ComponentContent.');
  if (content instanceof ComponentContent && !content.isDisposed()) return content;
  throw error(BAD_CONTENT, 'The content is no ComponentContent, or is disposed.');
}

export interface ContentDialogs {
  open: AsyncMethod<[content: ComponentContent, options?: object, controller?: DialogController], void>;
  update: AsyncMethod<[content: ComponentContent, options: object, isPartial?: boolean], void>;
  close: AsyncMethod<[content: ComponentContent], void>;
}

/** `adapt` turns the options of a popup, a menu or a sheet into those of a dialog. */
export function contentDialogs(
  adapt: (options: Record<string, unknown>) => object,
  error: ContentError = promptError,
): ContentDialogs {
  const found = (content: unknown): { close(): void; options: Cell } => {
    const dialog = openDialogs.get(checked(content, error));
    if (!dialog) throw error(CONTENT_NOT_FOUND, 'That ComponentContent is not open.');
    return dialog;
  };
  return {
    open: asyncMethod((content: ComponentContent, options?: object, controller?: DialogController) => {
      if (openDialogs.has(checked(content, error)))
        throw error(CONTENT_IS_OPEN, 'That ComponentContent is open already. Close it first.');
      open(content, adapt({ ...options }), () => describeContent(content), controller);
    }),
    update: asyncMethod((content: ComponentContent, change: object, _isPartial?: boolean) => {
      const { options } = found(content);
      const defined = Object.entries(adapt({ ...change })).filter(([, value]) => value !== undefined);
      options.set({ ...(options.get() as object), ...Object.fromEntries(defined) });
    }),
    close: asyncMethod((content: ComponentContent) => found(content).close()),
  };
}
