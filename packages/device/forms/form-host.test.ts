import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FormHost } from './form-host.js';

const HOUR_MS = 3_600_000;

/** Adds a card at 9:00, and gives the times of its refreshes. */
async function refreshesOf(schedule, hours, meanwhile = () => {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sbforms-'));
  vi.useFakeTimers({ now: new Date(2024, 0, 1, 9) });
  onTestFinished(() => (vi.useRealTimers(), rmSync(folder, { recursive: true })));
  const form = {
    name: 'card',
    updateEnabled: true,
    updateDuration: 0,
    scheduledUpdateTime: '',
    ...schedule,
    defaultDimension: '2*2',
  };
  const ability = { name: 'Form', type: 'form', forms: [form] };
  const app = { manifest: { bundleName: 'app', abilities: [ability] } };
  const times = [];
  const host = new FormHost(join(folder, 'forms.json'), {
    store: { all: () => [app], target: () => ({ app, ability }) },
    abilities: {
      askProvider: async (_target, callback) =>
        callback === 'onUpdate' && times.push(new Date().toTimeString().slice(0, 5)),
    },
    renderers: { draw() {}, problemOf() {}, stop() {} },
    log: { write() {} },
  });
  await meanwhile(host, (await host.add({ bundle: 'app', ability: 'Form' })).id);
  await vi.advanceTimersByTimeAsync(hours * HOUR_MS);
  await host.stop();
  return times;
}

test('updateDuration counts half hours, and wins over the time of day', async () => {
  expect(await refreshesOf({ updateDuration: 3, scheduledUpdateTime: '10:00' }, 4)).toEqual([
    '10:30',
    '12:00',
  ]);
});

test('scheduledUpdateTime comes once a day', async () => {
  expect(await refreshesOf({ scheduledUpdateTime: '8:15' }, 48)).toEqual(['08:15', '08:15']);
});

test("the provider's own time comes once, even with updates off", async () => {
  const refreshSoon = (host, id) => host.refreshIn(id, 7, 'app');
  expect(await refreshesOf({ updateEnabled: false, updateDuration: 1 }, 2, refreshSoon)).toEqual(['09:07']);
});
