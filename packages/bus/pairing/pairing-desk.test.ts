// The desk's clocks, over real TLS.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { LIMITS } from '../../protocol/index.js';
import { dial } from '../dial.js';
import { askToPair, issueIdentities, Mesh, PairingDesk, Trust } from '../index.js';
import { PairingLine } from './pairing-line.js';

const folder = mkdtempSync(join(tmpdir(), 'sbtest-'));
const usualLimits = { ...LIMITS };
let asker,
  asked,
  mesh,
  port,
  user,
  count = 0;

beforeAll(async () => {
  [asker, asked] = await issueIdentities(join(folder, 'ca'), [join(folder, 'a'), join(folder, 'b')]);
});
beforeEach(async () => {
  const trust = new Trust(asked, join(folder, `trust-${count++}.json`), false);
  mesh = new Mesh({ identity: asked, trust, name: 'tv', type: 'tv', realm: basename(folder) });
  user = { confirm: async (_peer, pin) => Boolean((user.pin = pin)), ended: vi.fn() };
  const desk = new PairingDesk(asked.id, trust, user);
  mesh.on('pairingLine', (line, keep) => desk.serve(line, keep));
  port = await mesh.start();
});
afterEach(async () => {
  vi.restoreAllMocks();
  Object.assign(LIMITS, usualLimits);
  await mesh.stop();
});
afterAll(() => rmSync(folder, { recursive: true }));

async function attempt(typePin) {
  const self = { identity: asker, trust: new Trust(asker, join(folder, 'none.json')) };
  const line = await dial(
    self,
    { host: '127.0.0.1', port },
    'pairing',
    (socket) => new PairingLine(socket, 'tv'),
  );
  return askToPair(line, { id: asker.id, name: 'phone', type: 'phone' }, { waiting() {}, typePin })
    .then(
      () => 'paired',
      (error) => error.message,
    )
    .finally(() => line.close());
}

const never = () => new Promise(() => {});

test.each([
  ['nobody confirms', 'pairingStepMs', () => (user.confirm = never)],
  ['nobody types', 'pairingStepMs', () => {}],
  ['the whole takes too long', 'pairingMs', () => {}],
])('a request expires when %s', async (_when, limit, prepare) => {
  LIMITS[limit] = 50;
  prepare();
  expect(await attempt(never)).toContain('expired');
  await vi.waitFor(() =>
    expect(user.ended.mock.calls).toMatchObject([[{ name: 'phone' }, { code: 'pairing-timeout' }]]),
  );
  expect(mesh.trust.paired).toEqual([]);
});

test('the rest doubles with each failed attempt, and a success ends it', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const failThenAsk = async () => {
    user.ended.mockClear();
    expect(await attempt(async () => 'wrong')).toContain('No try is left');
    await vi.waitFor(() => expect(user.ended).toHaveBeenCalled());
    const seconds = Number(/for (\d+) s/.exec(await attempt(never))[1]);
    now += seconds * 1000;
    return seconds;
  };
  expect([await failThenAsk(), await failThenAsk(), await failThenAsk()]).toEqual([5, 10, 20]);
  expect(await attempt(async () => user.pin)).toBe('paired');
  expect(await failThenAsk()).toBe(5);
});
