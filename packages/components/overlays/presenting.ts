// What menus, popups, sheets and covers have in common: their life, and how the user ends it.
import { callHandler, type Chain, type UiWindow, type Widget } from '../../arkui/index.js';
import { valueIn } from '../enums/enums.js';
import type { Options } from './values.js';

export interface Showing {
  window: UiWindow;
  /** The component that it belongs to, and whose @Provide it sees. */
  target?: Widget;
  /** Asked again at each build. */
  options(): Options;
  content(): void;
  closed?(): void;
}

/** Gives the function that closes what it shows. */
export type Show = (showing: Showing) => () => void;

export type Reason = 'PRESS_BACK' | 'TOUCH_OUTSIDE' | 'CLOSE_BUTTON' | 'SLIDE_DOWN';

export interface Ending {
  close(this: void): void;
  /** Closes it, unless the app has asked to decide that. */
  dismiss(this: void, reason: Reason): void;
}

/** `describe` gives the backdrop that it made. */
export function present(showing: Showing, describe: (ending: Ending) => Chain): () => void {
  const tell = (isVisible: boolean | undefined, ...names: string[]): void => {
    const options = showing.options();
    for (const name of names) callHandler(options[name]);
    if (isVisible !== undefined) callHandler(options.onStateChange, { isVisible });
  };
  const ending: Ending = {
    close: () => close(),
    dismiss(reason) {
      const { onWillDismiss, shouldDismiss } = showing.options();
      const decide = onWillDismiss ?? shouldDismiss;
      if (typeof decide === 'function')
        callHandler(decide, { reason: valueIn('DismissReason', reason), dismiss: close });
      else if (decide !== false) close();
    },
  };
  tell(undefined, 'aboutToAppear', 'onWillAppear');
  const close: () => void = showing.window.showDialog(
    () => describe(ending).$set('onAppear', () => tell(true, 'onAppear', 'onDidAppear')),
    () => ending.dismiss('PRESS_BACK'),
    showing.target?.owner,
    () => {
      tell(undefined, 'aboutToDisappear', 'onWillDisappear');
      showing.closed?.();
      tell(false, 'onDisappear', 'onDidDisappear');
    },
  );
  return close;
}
