import { currentPlace, currentWindow, environment, instanceOf, make, windowOf } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';

const [PRESS_BACK, TOUCH_OUTSIDE] = [0, 1];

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
  const ask = (reason: number): void => {
    const { onWillDismiss } = options();
    tell(onWillDismiss ? () => onWillDismiss({ reason, dismiss }) : dismiss);
  };
  const panel = (): void => {
    const { width, height, offset, cornerRadius = 24, backgroundColor = '#fff' } = options();
    make('panel', 'Column')
      .width(width ?? '100%')
      .height(height)
      .constraintSize({ maxWidth: width === undefined ? 400 : '100%', maxHeight: '90%' })
      .offset({ x: offset?.dx, y: offset?.dy })
      .borderRadius(cornerRadius)
      .clip(true)
      .backgroundColor(backgroundColor)
      .$children(describe);
  };
  const scrim = (): void => {
    const { alignment, customStyle, maskColor, autoCancel = true } = options();
    make('scrim', 'Scrim', alignment)
      .padding(customStyle ? 0 : 16)
      .backgroundColor(maskColor)
      .onClick(() => autoCancel && ask(TOUCH_OUTSIDE))
      .$children(customStyle ? describe : panel);
  };
  const close = (owner ? windowOf(owner) : currentWindow()).showDialog(
    scrim,
    () => ask(PRESS_BACK),
    owner && instanceOf(owner),
    () => {
      closed?.();
      tell(options().onWillDisappear, options().onDidDisappear);
    },
  );
  // The caller has the means to close it by then.
  void Promise.resolve().then(() => tell(options().onWillAppear, options().onDidAppear));
  return close;
}

export interface CustomDialogOptions extends DialogOptions {
  builder: () => void;
  /** The compiler adds the component that made the controller. */
  $owner?: object;
}

export class CustomDialogController {
  readonly #options: CustomDialogOptions;
  #close: (() => void) | undefined;

  constructor(options: CustomDialogOptions) {
    this.#options = options;
  }

  open(): void {
    const describe = (): void => {
      this.#options.builder();
      const { custom } = currentPlace().siblings.at(-1) ?? {};
      if (custom) custom.given.controller = this;
    };
    this.#close ??= showDialog(
      () => this.#options,
      describe,
      this.#options.$owner,
      () => (this.#close = undefined),
    );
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

export function dialogHeading({ title, subtitle, message }: AlertOptions): void {
  if (title) make('title', 'Text', title).fontSize(20).fontWeight('Medium');
  if (subtitle) make('subtitle', 'Text', subtitle).fontSize(14).fontColor('#99000000');
  if (message) make('message', 'Text', message);
}

/** It closes its dialog before it acts. */
export function dialogButton(button: AlertButton, close: () => void): ReturnType<typeof make> {
  const { value, fontColor = '#007dff', backgroundColor = '#00000000', enabled, action } = button;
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
          .$children(() => {
            dialogHeading(options);
            make('answers', isRow ? 'Row' : 'Column')
              .width('100%')
              .$children(() => answers.forEach(button));
          }),
    );
  },
};
