import type { FormManifest } from '../../protocol/index.js';

const HALF_HOUR_MS = 30 * 60_000;

/** When the manifest next wants a card refreshed, if ever. */
export function nextRefreshOf(
  {
    updateEnabled,
    updateDuration,
    scheduledUpdateTime,
  }: Pick<FormManifest, 'updateEnabled' | 'updateDuration' | 'scheduledUpdateTime'>,
  now: number,
): number | undefined {
  if (!updateEnabled) return undefined;
  if (updateDuration > 0) return now + updateDuration * HALF_HOUR_MS;
  if (scheduledUpdateTime === '') return undefined;
  const [hours = 0, minutes = 0] = scheduledUpdateTime.split(':').map(Number);
  const time = new Date(now);
  if (time.setHours(hours, minutes, 0, 0) <= now) time.setDate(time.getDate() + 1);
  return time.getTime();
}
