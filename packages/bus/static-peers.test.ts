import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LIMITS } from '../protocol/index.js';
import { addressText } from './dial.js';
import { LOOKUP_MS, lookUpHosts, MISSES_TO_GO } from './peer-name.js';
import { RECHECK_MS, RETRY_MS, StaticPeers } from './static-peers.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
const [A, B, C] = ['10.0.0.1', '10.0.0.2', '10.0.0.3'];
const SERVER_DOWN = Object.assign(new Error('getaddrinfo EAI_AGAIN'), { code: 'EAI_AGAIN' });

/** `names` and `devices` are the network, which a test may change. */
async function watch(given, names, devices, options = {}) {
  const seen = { present: new Set(), log: [], problems: [], asked: [], lookups: 0 };
  const peers = new StaticPeers(
    given.map((host) => ({ host, port: 7400 })),
    {
      async lookUp(name) {
        seen.lookups++;
        if (names[name] instanceof Error) throw names[name];
        return names[name] ?? [];
      },
      async introduce({ host }) {
        seen.asked.push(host);
        if (!devices[host]) throw new Error('refused');
        return `${await devices[host]}@${host}`;
      },
      isWatched: () => true,
      found: (peer) => seen.present.add(peer),
      gone: (peer) => seen.present.delete(peer),
      unanswered: (where, reason) => seen.problems.push(`${where}: ${reason}`),
      problem: (message) => seen.problems.push(message),
      resolved: (message) => seen.log.push(message),
      ...options,
    },
  );
  peers.start();
  await pass(0);
  return { peers, seen, present: () => [...seen.present].sort() };
}

test('a name means all its addresses, each asked once however often and in whatever order it is given', async () => {
  const names = { lab: [A, B, A], tv: [B] };
  const { seen, present } = await watch(['lab', 'tv', 'lab', A], names, { [A]: 'phone', [B]: 'tv' });
  names.lab = [B, A];
  await pass(60_000);
  expect(present()).toEqual([`phone@${A}`, `tv@${B}`]);
  expect(seen.asked).toEqual([A, B]);
  expect(seen.log).toEqual([
    `the peer name lab now stands for ${A}, ${B}`,
    `the peer name tv now stands for ${B}`,
  ]);
});

test('an address is never looked up', async () => {
  const { seen, present } = await watch([A], {}, { [A]: 'phone' });
  expect([present(), seen.lookups]).toEqual([[`phone@${A}`], 0]);
});

test('addresses come at the next lookup, and go once several answers have lacked them', async () => {
  const names = { lab: [A, B] };
  const { present } = await watch(['lab'], names, { [A]: 'phone', [B]: 'tv', [C]: 'tv' });
  names.lab = [A, C];
  await pass(LOOKUP_MS);
  expect(present()).toEqual([`phone@${A}`, `tv@${B}`, `tv@${C}`]);
  await pass((MISSES_TO_GO - 1) * LOOKUP_MS);
  expect(present()).toEqual([`phone@${A}`, `tv@${C}`]);
});

test('answers that take turns lose nobody', async () => {
  const names = { lab: [A] };
  const { seen } = await watch(['lab'], names, { [A]: 'phone', [B]: 'tv' });
  for (let turn = 0; turn < 10; turn++) {
    names.lab = [turn % 2 ? A : B];
    await pass(LOOKUP_MS);
  }
  expect(seen.asked).toEqual([A, B]);
});

test('an address stays while anything names it, and is then left alone', async () => {
  const names = { lab: [A, B, C], tv: [B] };
  const { seen, present } = await watch(['lab', 'tv'], names, { [A]: 'phone', [B]: 'tv' });
  names.lab = [];
  await pass(MISSES_TO_GO * LOOKUP_MS);
  expect(present()).toEqual([`tv@${B}`]);
  seen.asked.length = 0;
  await pass(60_000);
  expect(seen.asked).toEqual([]);
});

test('a name without an address is reported once each time, and used when it has one', async () => {
  const names = {};
  const { seen, present } = await watch(['lab'], names, { [A]: 'phone' });
  await pass(60_000);
  expect(seen.problems).toEqual([expect.stringContaining('the peer name lab has no address')]);
  names.lab = [A];
  await pass(LOOKUP_MS);
  expect(present()).toEqual([`phone@${A}`]);
  delete names.lab;
  await pass(60_000);
  expect([present(), seen.problems.length]).toEqual([[], 2]);
});

test('while the server is down, what is known is kept, and that is said once', async () => {
  const names = { lab: [A] };
  const { seen, present } = await watch(['lab'], names, { [A]: 'phone' });
  names.lab = SERVER_DOWN;
  await pass(60_000);
  expect(present()).toEqual([`phone@${A}`]);
  expect(seen.problems).toEqual([expect.stringContaining('lab could not be looked up (EAI_AGAIN)')]);
});

test('a slow server is asked one question at a time, and holds no other name up', async () => {
  const names = { slow: new Promise(() => undefined) };
  const { seen } = await watch(['slow'], names, {});
  await pass(60_000);
  expect(seen.lookups).toBe(1);
  const { present } = await watch(['slow', 'lab'], { ...names, lab: [A] }, { [A]: 'phone' });
  expect(present()).toEqual([`phone@${A}`]);
});

test('a silent address is reported once, with its name, and tried until it answers', async () => {
  const devices = {};
  const { seen, present } = await watch(['lab'], { lab: [A] }, devices, { quietTries: 2 });
  await pass(RETRY_MS);
  expect(seen.problems).toEqual([]);
  await pass(60_000);
  expect(seen.problems).toEqual([`${A}:7400 (lab): refused`]);
  devices[A] = 'phone';
  await pass(RETRY_MS);
  expect(present()).toEqual([`phone@${A}`]);
});

test('an address whose device has left is watched until another takes it', async () => {
  const devices = { [A]: 'phone', [B]: 'tv' };
  const { peers, seen, present } = await watch(['lab'], { lab: [A, B] }, devices);
  delete devices[B];
  peers.ask((peer) => peer.startsWith('tv'));
  await pass(60_000);
  devices[B] = 'watch';
  await pass(RETRY_MS);
  expect(present()).toEqual([`phone@${A}`, `watch@${B}`]);
  expect([seen.asked.filter((host) => host === A), seen.problems]).toEqual([[A], []]);
});

test('a device that nothing watches is checked now and then, and reported only when it is another', async () => {
  const devices = { [A]: 'phone' };
  const found = vi.fn();
  await watch([A], {}, devices, { isWatched: () => false, found });
  await pass(3 * RECHECK_MS);
  devices[A] = 'tv';
  await pass(RECHECK_MS);
  expect(found.mock.calls.map(([peer]) => peer)).toEqual([`phone@${A}`, `tv@${A}`]);
});

test('of too many addresses the same ones stay in use, and the log line is short', async () => {
  const most = LIMITS.addressesPerName;
  const names = { lab: Array.from({ length: most + 50 }, (_, index) => `10.1.${index >> 8}.${index & 255}`) };
  const { seen } = await watch(['lab'], names, Object.fromEntries(names.lab.map((host) => [host, 'phone'])));
  names.lab.reverse();
  await pass(60_000);
  expect(seen.asked).toHaveLength(most);
  expect(seen.problems).toEqual([expect.stringContaining(`has over ${most} addresses`)]);
  expect(seen.log).toEqual([expect.stringMatching(new RegExp(`10.1.0.7 and ${most - 8} more$`))]);
});

test('nothing is asked or reported after a stop, though answers are on their way', async () => {
  const later = (value) => new Promise((resolve) => setTimeout(resolve, 100, value));
  const { peers, seen } = await watch(['lab', A, B], { lab: later([C]) }, { [A]: later('phone') });
  peers.stop();
  await pass(60_000);
  expect(seen).toMatchObject({ present: new Set(), log: [], asked: [A, B], lookups: 1 });
  expect(vi.getTimerCount()).toBe(0);
});

test('a name with both kinds of address stands for those of IPv4', async () => {
  expect(await lookUpHosts('localhost')).toContain('127.0.0.1');
  expect(await lookUpHosts('localhost')).not.toContain('::1');
  expect(addressText({ host: '::1', port: 7400 })).toBe('[::1]:7400');
});
