import { expect, onTestFinished, test, vi } from 'vitest';
import { Courtesy } from './courtesy.js';
import { Dialler } from './dialler.js';

function waitingDevice() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const crowd = { size: 1 };
  const [courtesy, dial] = [new Courtesy(() => crowd.size), vi.fn(async () => {})];
  const dialler = new Dialler({ wantsLink: () => true, dial, refused() {} });
  dialler.add({ id: 'tv', host: '127.0.0.1', port: 1 }, false);
  dialler.dialSoon('tv', courtesy.fromNow());
  return { crowd, courtesy, dial };
}

test('the wait grows with a crowd that is heard of meanwhile, and starts over with each link', () => {
  const { crowd, courtesy, dial } = waitingDevice();
  crowd.size = 10;
  vi.advanceTimersByTime(1000);
  courtesy.noteLink();
  vi.advanceTimersByTime(1499);
  expect(dial).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(dial).toHaveBeenCalledOnce();
});

test('links that keep coming do not put a dial off for ever', () => {
  const { courtesy, dial } = waitingDevice();
  for (let turn = 0; turn < 200; turn++) {
    vi.advanceTimersByTime(100);
    courtesy.noteLink();
  }
  expect(dial).toHaveBeenCalledOnce();
});
