import {
  callHandler,
  currentPlace,
  currentWindow,
  environment,
  instanceOf,
  lengthOf,
  make,
  optionsIn,
  part,
  warnOnce,
  windowOf,
  type Chain,
} from '../../arkui/index.js';
import { nameIn, valueIn } from '../enums/enums.js';
import { cornerOf } from '../enums/places.js';
import { backdrop } from './backdrop.js';
import { outwards } from './menu.js';
import { framed, SHADOW, styled } from './panel.js';
import type { Reason } from './presenting.js';
import { ACCENT } from './values.js';

const DIALOG_MASK = '#44000000';
const GUTTER = 16;

export enum CommonState {
  UNINITIALIZED = 0,
  INITIALIZED = 1,
  APPEARING = 2,
  APPEARED = 3,
  DISAPPEARING = 4,
  DISAPPEARED = 5,
}

export interface DialogOptions {
  cancel?: () => void;
  /** Whether a click beside it closes it. */
  autoCancel?: boolean;
  alignment?: unknown;
  offset?: { dx?: unknown; dy?: unknown };
  customStyle?: boolean;
  width?: unknown;
  height?: unknown;
  cornerRadius?: unknown;
  backgroundColor?: unknown;
  maskColor?: unknown;
  /** Beside this, the page can be used. */
  maskRect?: { x?: unknown; y?: unknown; width?: unknown; height?: unknown };
  isModal?: boolean;
  gridCount?: number;
  levelOrder?: { getOrder(): number };
  openAnimation?: { onFinish?: () => void };
  closeAnimation?: { onFinish?: () => void };
  /** With this, the back key and a click beside it only ask. */
  onWillDismiss?: (action: { reason: number; dismiss: () => void }) => void;
  onWillAppear?: () => void;
  onDidAppear?: () => void;
  onWillDisappear?: () => void;
  onDidDisappear?: () => void;
}

function tell(...callbacks: ((() => void) | undefined)[]): void {
  for (const callback of callbacks) if (callback) environment().callApp(callback);
}

/** As wide as that many columns of the screen's grid. */
function gridWidth(count = 0): number | undefined {
  const { width } = environment().screen;
  const columns = width < 600 ? 4 : width < 840 ? 8 : 12;
  return count >= 1
    ? (Math.min(Math.floor(count), columns) * (width - GUTTER)) / columns - GUTTER
    : undefined;
}

function placeOf(alignment: unknown): string {
  const known = environment();
  const isLow =
    (nameIn('DialogAlignment', alignment) ?? 'Default') === 'Default' &&
    known.screen.width < Math.min(600, known.screen.height) &&
    known.follows?.('dialogsStandLow') === true &&
    !known.follows('dialogsAreCentred');
  return cornerOf(isLow ? 'Bottom' : alignment, 'DialogAlignment').join(' ');
}

function panel(options: DialogOptions, describe: () => void): void {
  const { gridCount, width = gridWidth(gridCount), height, offset, isModal } = options;
  const { cornerRadius = 24, backgroundColor = '#fff' } = options;
  const chain = make('panel', 'Column')
    .width(width ?? '100%')
    .height(height)
    .constraintSize({ maxWidth: width === undefined ? 400 : '100%', maxHeight: '90%' })
    .offset({ x: offset?.dx, y: offset?.dy })
    .borderRadius(cornerRadius)
    .clip(true)
    .backgroundColor(backgroundColor)
    .$traits({ style: { pointerEvents: 'auto' } });
  framed(styled(chain, { shadow: isModal === false ? SHADOW : undefined }), { ...options }).$children(
    describe,
  );
}

function layer(options: DialogOptions, describe: () => void, clicked: () => void): Chain {
  const { alignment, customStyle, maskColor: color = DIALOG_MASK, maskRect, isModal, offset } = options;
  const [x = '0', y = '0', width = '100%', height = '100%'] = ['x', 'y', 'width', 'height'].map((name) =>
    lengthOf(optionsIn(maskRect)[name]),
  );
  const isPartial =
    isModal !== false &&
    [x, y, width, height].some((each, at) => (at < 2 ? parseFloat(each) !== 0 : each !== '100%'));
  const mode = isModal === false || isPartial ? 'open' : 'modal';
  const style = { placeItems: placeOf(alignment), padding: customStyle ? '0' : `${GUTTER}px` };
  return backdrop({ mode, color, clicked, style }).$children(() => {
    if (isPartial)
      part('mask', 'Mask', {
        style: { position: 'absolute', left: x, top: y, width, height, pointerEvents: 'auto' },
      })
        .backgroundColor(color)
        .onClick(clicked);
    if (!customStyle) panel(options, describe);
    else if (mode === 'modal' && !offset) describe();
    else
      part('custom', 'Stack', { layout: 'stack', style: { pointerEvents: 'auto' } })
        .offset({ x: offset?.dx, y: offset?.dy })
        .$children(describe);
  });
}

/** `options` is asked again at each build. Returns the function that closes the dialog. */
export function showDialog(
  options: () => DialogOptions,
  describe: () => void,
  owner?: object,
  closed?: () => void,
): () => void {
  const dismiss = (): void => {
    close();
    tell(options().cancel);
  };
  const ask = (why: Reason): void => {
    const { onWillDismiss } = options();
    if (onWillDismiss) callHandler(onWillDismiss, { reason: valueIn('DismissReason', why), dismiss });
    else dismiss();
  };
  if (options().levelOrder?.getOrder()) warnOnce('levelOrder has no effect: the newest dialog lies on top.');
  let state = CommonState.APPEARED;
  const dialog: OpenDialog = { close: () => close(), getState: () => state };
  const close: () => void = (owner ? windowOf(owner) : currentWindow()).showDialog(
    () =>
      layer(options(), describe, () => options().autoCancel !== false && ask('TOUCH_OUTSIDE')).$set(
        'openDialog',
        dialog,
      ),
    () => ask('PRESS_BACK'),
    owner && instanceOf(owner),
    () => {
      state = CommonState.DISAPPEARED;
      closed?.();
      tell(options().onWillDisappear, options().closeAnimation?.onFinish, options().onDidDisappear);
    },
  );
  // The caller has the means to close it by then.
  void Promise.resolve().then(() =>
    tell(options().onWillAppear, options().openAnimation?.onFinish, options().onDidAppear),
  );
  return close;
}

interface OpenDialog {
  close(): void;
  getState(): CommonState;
}

/** The dialog that a custom component is in, if it is in one. */
export const dialogAround = (struct: object): OpenDialog | undefined =>
  [...outwards(instanceOf(struct)?.host)].at(-1)?.draft.attribute('openDialog') as OpenDialog | undefined;

export interface CustomDialogOptions extends DialogOptions {
  builder: () => void;
  /** The compiler adds the component that made the controller. */
  $owner?: object;
}

export class CustomDialogController {
  readonly #options: CustomDialogOptions;
  #close: (() => void) | undefined;
  #wasOpened = false;

  constructor(options: CustomDialogOptions) {
    this.#options = options;
  }

  open(): void {
    const describe = (): void => {
      this.#options.builder();
      const { custom } = currentPlace().siblings.at(-1) ?? {};
      if (custom) custom.given.controller = this;
    };
    this.#wasOpened = true;
    this.#close ??= showDialog(
      () => this.#options,
      describe,
      this.#options.$owner,
      () => (this.#close = undefined),
    );
  }

  getState(): CommonState {
    if (this.#close) return CommonState.APPEARED;
    return this.#wasOpened ? CommonState.DISAPPEARED : CommonState.UNINITIALIZED;
  }

  close(): void {
    this.#close?.();
    this.#close = undefined;
  }
}

export interface AlertButton {
  value: unknown;
  fontColor?: unknown;
  backgroundColor?: unknown;
  style?: unknown;
  enabled?: boolean;
  action?: () => void;
}

export interface AlertOptions extends DialogOptions {
  title?: unknown;
  subtitle?: unknown;
  message?: unknown;
  buttonDirection?: unknown;
  confirm?: AlertButton;
  primaryButton?: AlertButton;
  secondaryButton?: AlertButton;
  buttons?: AlertButton[];
}

/** For content that may be higher than a dialog can be. */
export const SCROLLS_IN_DIALOG = { scrolls: true, style: { flexShrink: '1', minHeight: '0' } };

export function dialogHeading({ title, subtitle, message }: AlertOptions): void {
  if (title) make('title', 'Text', title).fontSize(20).fontWeight('Medium');
  if (subtitle) make('subtitle', 'Text', subtitle).fontSize(14).fontColor('#99000000');
  if (message) make('message', 'Text', message);
}

/** It closes its dialog before it acts. */
export function dialogButton(button: AlertButton, close: () => void): ReturnType<typeof make> {
  const isHighlighted = nameIn('DialogButtonStyle', button.style) === 'HIGHLIGHT';
  const { value, enabled, action, fontColor = isHighlighted ? '#fff' : ACCENT } = button;
  const { backgroundColor = isHighlighted ? ACCENT : '#00000000' } = button;
  return make('button', 'Button', value)
    .backgroundColor(backgroundColor)
    .fontColor(fontColor)
    .enabled(enabled)
    .onClick(() => {
      close();
      action?.();
    });
}

export const AlertDialog = {
  show(options: AlertOptions): void {
    const { confirm, primaryButton, secondaryButton, buttons = [], buttonDirection } = options;
    const answers = [confirm, primaryButton, secondaryButton, ...buttons].filter(
      (each) => each !== undefined,
    );
    const way = nameIn('DialogButtonDirection', buttonDirection);
    const isRow = way === 'HORIZONTAL' || (way !== 'VERTICAL' && answers.length <= 2);
    const button = (answer: AlertButton): unknown =>
      isRow ? dialogButton(answer, close).layoutWeight(1) : dialogButton(answer, close).width('100%');
    const close: () => void = showDialog(
      () => options,
      () =>
        make('alert', 'Column', { space: 12 })
          .width('100%')
          .padding({ top: 24, left: 24, right: 24, bottom: 16 })
          .alignItems('Start')
          .$traits(SCROLLS_IN_DIALOG)
          .$children(() => {
            dialogHeading(options);
            make('answers', isRow ? 'Row' : 'Column')
              .width('100%')
              .$children(() => answers.forEach(button));
          }),
    );
  },
};
