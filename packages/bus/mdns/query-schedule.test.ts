import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { QuerySchedule } from './query-schedule.js';

let schedule, seconds;

beforeEach(() => {
  vi.useFakeTimers();
  const start = performance.now();
  seconds = [];
  schedule = new QuerySchedule(() => {
    seconds.push((performance.now() - start) / 1000);
    schedule.heardQuery();
  });
  schedule.restart();
});
afterEach(() => vi.useRealTimers());

test('gaps double from a second, and stay at an hour', () => {
  vi.advanceTimersByTime(4 * 3600_000);
  expect(seconds.map((time, index) => time - (seconds[index - 1] ?? 0))).toEqual([
    1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 3600, 3600,
  ]);
});

test('restarts neither put a query off nor bring two within a second', () => {
  for (let step = 0; step < 30; step++) {
    vi.advanceTimersByTime(100);
    schedule.restart();
  }
  expect(seconds).toEqual([1, 2, 3]);
});

test("another's query takes the place of one of ours", () => {
  vi.advanceTimersByTime(2000);
  schedule.heardQuery();
  vi.advanceTimersByTime(5000);
  schedule.stop();
  vi.advanceTimersByTime(60_000);
  expect(seconds).toEqual([1, 7]);
});
