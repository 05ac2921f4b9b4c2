import { isObject } from '../host/app-want.js';
import { host, warn } from '../host/current-host.js';
import { textOf } from './log-format.js';
import { isResource, resourceManager, type Resource } from './resources.js';

export interface ShowToastOptions {
  message: string | Resource;
  duration?: number;
  bottom?: string | number;
}

/** The toast goes to the device's log. */
export function showToast(options: ShowToastOptions): void {
  if (isObject(options) && 'message' in options)
    host().toast(
      isResource(options.message) ? resourceManager.getStringSync(options.message) : textOf(options.message),
    );
  else warn('showToast takes { message }, so nothing is shown.');
}
