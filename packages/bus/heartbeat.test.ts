import { expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '../protocol/index.js';
import { FaultyLine } from './faults.js';
import { Heartbeat } from './heartbeat.js';

test('the gap that a new delay causes is not taken for silence, but what follows it is', () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const silence = vi.fn();
  const heartbeat = new Heartbeat({ beat() {}, silence });
  onTestFinished(() => heartbeat.stop());
  new FaultyLine({ pause() {}, resume() {} }, (gap) => heartbeat.excuse(gap)).suffer({
    cut: false,
    delayMs: 2000,
  });
  vi.advanceTimersByTime(5000);
  expect(silence).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1000);
  expect(silence).toHaveBeenCalled();
});

/** A device with a crowd of other links, whose peer answers every ping. */
function linkInCrowd() {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const link = { beats: [], isFrozen: false, silentAt: undefined };
  const start = (on) => {
    const heartbeat = new Heartbeat(on);
    onTestFinished(() => heartbeat.stop());
    return heartbeat;
  };
  for (let other = 0; other < LIMITS.crowdLinks; other++) start({ beat() {}, silence() {} });
  link.heartbeat = start({
    beat(isResting) {
      link.beats.push({ at: Date.now(), isResting });
      if (!link.isFrozen) link.heartbeat.heard();
    },
    silence: () => (link.silentAt ??= Date.now()),
  });
  link.gapsIn = (milliseconds) => {
    link.beats = link.beats.slice(-1);
    vi.advanceTimersByTime(milliseconds);
    return link.beats.slice(1).map(({ at }, index) => at - link.beats[index].at);
  };
  return link;
}

test('an unused link rests only if the peer understands, and wakes with no longer gap', () => {
  const link = linkInCrowd();
  expect(Math.max(...link.gapsIn(30_000))).toBe(2000);
  link.heartbeat.allowRest();
  link.gapsIn(6000);
  expect(link.gapsIn(8500)).toEqual([3000, 3000]);
  link.heartbeat.heardMessage();
  expect(link.gapsIn(7500)).toEqual([3000, 1000, 2000, 2000, 2000]);
  expect(link.silentAt).toBeUndefined();
});

test('a peer that freezes just after a resting beat is noticed within 5 s', () => {
  const link = linkInCrowd();
  link.heartbeat.allowRest();
  vi.advanceTimersByTime(30_000);
  expect(link.beats.at(-1)).toEqual({ at: 30_000, isResting: true });
  link.isFrozen = true;
  vi.advanceTimersByTime(5000);
  expect(link.silentAt).toBe(34_500);
});

test.each([
  [false, LIMITS.silenceMs],
  [true, LIMITS.crowdSilenceMs],
])('outside a crowd, after a beat that says resting is %s, silence lasts %i ms', (isResting, limitMs) => {
  vi.useFakeTimers({ now: 0 });
  const silence = vi.fn();
  const heartbeat = new Heartbeat({ beat() {}, silence });
  onTestFinished(() => (heartbeat.stop(), void vi.useRealTimers()));
  heartbeat.heardBeat(isResting);
  vi.advanceTimersByTime(limitMs - 1);
  expect(silence).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(silence).toHaveBeenCalled();
});
