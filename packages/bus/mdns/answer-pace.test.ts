import { expect, onTestFinished, test, vi } from 'vitest';
import { AnswerPace } from './answer-pace.js';

test('a few questions are answered at once, and a flood of them once a second, the last one too', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [pace, answer] = [new AnswerPace(), vi.fn()];
  const ask = (times) => Array.from({ length: times }, () => pace.give(answer));
  ask(30);
  expect(answer).toHaveBeenCalledTimes(4);
  vi.advanceTimersByTime(1000);
  ask(30);
  expect(answer).toHaveBeenCalledTimes(5);
  vi.advanceTimersByTime(5000);
  expect(answer).toHaveBeenCalledTimes(6);
  ask(5);
  pace.stop();
  vi.advanceTimersByTime(5000);
  expect(answer).toHaveBeenCalledTimes(10);
});
