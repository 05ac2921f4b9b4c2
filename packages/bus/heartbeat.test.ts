import { expect, onTestFinished, test, vi } from 'vitest';
import { FaultyLine } from './faults.js';
import { Heartbeat } from './heartbeat.js';

test('the gap that a new delay causes is not taken for silence, but what follows it is', () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const silence = vi.fn();
  const heartbeat = new Heartbeat({ beat() {}, silence });
  new FaultyLine({ pause() {}, resume() {} }, (gap) => heartbeat.excuse(gap)).suffer({
    cut: false,
    delayMs: 2000,
  });
  vi.advanceTimersByTime(5000);
  expect(silence).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1000);
  expect(silence).toHaveBeenCalled();
});
