import { isObject } from '../host/app-want.js';
import { host, warn } from '../host/current-host.js';
import { textOf } from './log-format.js';

export interface ShowToastOptions {
  message: string;
  duration?: number;
  bottom?: string | number;
}

/** The toast goes to the device's log. */
export function showToast(options: ShowToastOptions): void {
  if (isObject(options) && 'message' in options) host().toast(textOf(options.message));
  else warn('showToast takes { message }, so nothing is shown.');
}
