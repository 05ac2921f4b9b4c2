import { setTimeout as delay } from 'node:timers/promises';
import { callsSettled, currentPage, host } from '../../runtime/index.js';
import { isAskingUser } from '../ability/permissions/permissions.js';

const [PATIENCE_MS, POLL_MS] = [500, 4];

/**
 * On a device a page's first frame comes after quick calls have been answered, and apps rely on it: they await
 * one in `aboutToAppear`, and then fill in what `onReady` draws. A question about permissions counts as one.
 */
export async function firstFrame(): Promise<void> {
  const [instance, now] = [currentPage(), (): number => performance.now()];
  for (let deadline = now() + PATIENCE_MS; ; await delay(POLL_MS)) {
    await callsSettled(instance, deadline, now);
    if (isAskingUser()) deadline = now() + PATIENCE_MS;
    if (!host().device.isWaiting || now() >= deadline) return;
  }
}
