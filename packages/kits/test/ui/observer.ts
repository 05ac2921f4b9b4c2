import { setTimeout as delay } from 'node:timers/promises';
import { elementsWithin } from '../../../protocol/index.js';
import { callApp, host } from '../../../runtime/index.js';
import { glance, BAD_ARGUMENT, POLL_MS, uiError } from './screen.js';

const PATIENCE_MS = 10_000;

export interface UIElementInfo {
  readonly bundleName: string;
  readonly type: string;
  readonly text: string;
}

/** `mark` tells one toast or dialog from the next. */
async function latest(isToast: boolean): Promise<{ mark: number | undefined; info: UIElementInfo }> {
  const [{ bundle, toasts }, all] = await Promise.all([host().device.request('uiFront', null), glance()]);
  const shown = all.findLast(({ type }) => type === (isToast ? 'Toast' : 'Scrim'));
  const text = (shown && [shown, ...elementsWithin(shown, all)].find((each) => each.text)?.text) ?? '';
  return {
    mark: shown && (isToast ? toasts : shown.id),
    info: { bundleName: bundle, type: isToast ? 'Toast' : 'Dialog', text },
  };
}

async function watch(type: string, callback: (info: UIElementInfo) => void): Promise<void> {
  const before = await latest(type === 'toastShow');
  for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; await delay(POLL_MS)) {
    const { mark, info } = await latest(type === 'toastShow');
    if (mark !== undefined && mark !== before.mark) return callApp(() => callback(info));
  }
  host().warn(`UiTest's observer saw no ${type} in ${PATIENCE_MS / 1000} s, and has stopped looking.`);
}

export class UIEventObserver {
  once(type: 'toastShow' | 'dialogShow', callback: (info: UIElementInfo) => void): void {
    if (!['toastShow', 'dialogShow'].includes(type) || typeof callback !== 'function')
      throw uiError(BAD_ARGUMENT, "once needs 'toastShow' or 'dialogShow', and a function.");
    void watch(type, callback);
  }
}
