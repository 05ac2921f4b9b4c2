// Devices on separate hosts, with real mDNS and real packet loss.
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { PROBE, probeService, PUPPETS } from '../support/apps.js';
import { LoneDevice } from '../support/lone-device.js';
import { CLI, eventually, launch } from '../support/processes.js';
import { faProject, scratchFolder } from '../support/projects.js';
import { Bridge } from './network.js';

const APP = 'org.test.network';
const NOTICED_WITHIN_MS = 5000;
const BACK_WITHIN_MS = 3000;
let bridge, phone, tv, watch, certs;

beforeAll(async () => {
  bridge = new Bridge();
  [phone, tv, watch] = ['phone', 'tv', 'watch'].map((name, index) =>
    bridge.addHost(name, `10.77.0.${index + 1}`),
  );
  for (const host of [phone, tv]) host.ip('route', 'add', 'default', 'via', '10.77.0.254');
  certs = join(scratchFolder(), 'certs');
  await phone.ok('certs', 'phone', 'tv', 'watch', 'car', '--dir', certs);
  const project = faProject(APP, { ...PUPPETS, Probe: probeService('Probe') });
  for (const host of [phone, tv, watch]) {
    host.device = new LoneDevice(
      host,
      host.name,
      '--interface',
      host === phone ? phone.address : 'eth0',
      '--certs',
      certs,
    );
    await host.device.start('--install', project, '--grant');
    host.id = (await host.status()).id;
  }
});

afterEach(async () => {
  for (const host of [phone, tv, watch]) host.drop();
  for (const [host, peer] of [
    [phone, tv],
    [phone, watch],
    [tv, watch],
  ])
    await host.expectPeer(host.name, peer.name, { online: true });
});

/** Does something, and checks from each host's log how soon it saw the other change. */
async function expectAfter(action, event, limitMs, ...pairs) {
  const before = Date.now();
  const began = (await action()) ?? Date.now();
  for (const [host, peer] of pairs) {
    const { time } = await eventually(async () => {
      const records = await host.records(host.name);
      const found = records.find(
        (record) =>
          record.event === event && record.details.peer === peer.name && Date.parse(record.time) >= before,
      );
      expect(found, `${host.name} logs ${event} for ${peer.name}`).toBeDefined();
      return found;
    });
    console.info(`${host.name}: ${event} ${peer.name} after ${Date.parse(time) - began} ms`);
    expect(Date.parse(time) - began).toBeLessThan(limitMs);
  }
}

const bothWays = (a, b) => [
  [a, b],
  [b, a],
];
const noticed = (action, ...pairs) =>
  expectAfter(() => void action(), 'peer.offline', NOTICED_WITHIN_MS, ...pairs);
const back = (action, ...pairs) => expectAfter(() => void action(), 'peer.online', BACK_WITHIN_MS, ...pairs);

const addOn = (from, to, count = 1) =>
  from.inside(
    from.name,
    APP,
    async ({ connect, call, rpc }, { want, count, code }) => {
      const { remote } = await connect(want);
      const add = (index) =>
        call(
          remote,
          code,
          (data) => [data.writeInt(index), data.writeInt(100), data.writeString('x'.repeat(2000))],
          new rpc.MessageOption(0, 25),
        );
      return (await Promise.all(Array.from({ length: count }, (_, index) => add(index)))).map(
        ({ errCode, reply }) => (errCode === 0 ? reply.readInt() : `failed ${errCode}`),
      );
    },
    { want: { deviceId: to.id, bundleName: APP, abilityName: `${APP}.Probe` }, count, code: PROBE.ADD },
  );

test('hosts find each other by mDNS and call each other, one of them with no default route', async () => {
  expect(watch.ip('route', 'show', 'default')).toBe('');
  for (const [host, peer] of [...bothWays(phone, tv), ...bothWays(phone, watch)]) {
    await host.expectPeer(host.name, peer.name, { online: true });
    expect(await addOn(host, peer)).toEqual([100]);
  }
  // A device that is dialled before it hears the other's announcement never logs it as found.
  for (const other of [tv, watch]) {
    const hasFound = async ([host, peer]) =>
      (await host.records(host.name)).some(({ message }) =>
        message.includes(`${peer.name} was found by mDNS`),
      );
    expect(await Promise.all(bothWays(phone, other).map(hasFound))).toContain(true);
  }
});

test('calls arrive whole with one packet in twenty lost each way', async () => {
  for (const host of [phone, tv]) host.drop('numgen inc mod 20 == 0 counter');
  expect(await addOn(phone, tv, 500)).toEqual(Array.from({ length: 500 }, (_, index) => index + 100));
  expect(phone.ip('netns', 'exec', tv.namespace, 'nft', 'list', 'ruleset')).toMatch(/counter packets [1-9]/);
});

test('a partition of over a minute is noticed, and heals', { timeout: 150_000 }, async () => {
  const everyPair = [...bothWays(phone, tv), ...bothWays(watch, tv)];
  await noticed(
    () => [tv.drop(''), phone.drop(`ip saddr ${tv.address}`), watch.drop(`ip saddr ${tv.address}`)],
    ...everyPair,
  );
  expect(await addOn(phone, watch)).toEqual([100]);
  // The length of the outage is what is tested: by now TCP and mDNS would have backed off far.
  await delay(65_000);
  await back(() => [phone, tv, watch].map((host) => host.drop()), ...everyPair);
  expect(await addOn(phone, tv)).toEqual([100]);
});

test.each([0, 1])(
  'a one-way partition is noticed at both ends, and heals (direction %i)',
  async (direction) => {
    const [deaf, other] = bothWays(phone, tv)[direction];
    await noticed(() => deaf.drop(`ip saddr ${other.address}`), ...bothWays(phone, tv));
    await back(() => deaf.drop(), ...bothWays(phone, tv));
  },
);

test('a pulled cable is noticed, and heals', async () => {
  await noticed(() => watch.setCable('down'), ...bothWays(phone, watch));
  await back(() => watch.setCable('up'), ...bothWays(phone, watch));
});

test.each([0, 1])('a running device follows its changed address (host %i)', async (index) => {
  const [moving, other] = bothWays(phone, tv)[index];
  await back(() => moving.moveTo(`10.77.0.${50 + index}`), ...bothWays(moving, other), [watch, moving]);
  expect(await addOn(other, moving)).toEqual([100]);
});

test('a frozen device is noticed, and is back when it thaws', async () => {
  await noticed(() => tv.device.signal('SIGSTOP'), [phone, tv]);
  await back(() => tv.device.signal('SIGCONT'), ...bothWays(phone, tv));
});

test('a device that restarted on another address and port, unheard, is back when the network is', async () => {
  await noticed(
    () => [watch.drop(''), phone.drop(''), tv.drop(''), watch.device.signal('SIGKILL')],
    [phone, watch],
  );
  watch.moveTo('10.77.0.60');
  await watch.device.start();
  // The length of the outage is what is tested: its next announcement and query are now over 3 s off.
  await delay(7500);
  await back(() => [phone, tv, watch].map((host) => host.drop()), ...bothWays(phone, watch));
});

test('where multicast does not reach, a static peer does, whichever starts first', async () => {
  const car = bridge.addHost('car', '10.77.0.70');
  const speaker = bridge.addHost('speaker', '10.77.0.71');
  for (const host of [car, speaker]) host.drop('udp dport 5353');
  await new LoneDevice(
    car,
    'car',
    '--interface',
    'eth0',
    '--certs',
    certs,
    '--peer',
    `${speaker.address}:7400`,
  ).start();
  await car.logged('car', `no device answers at ${speaker.address}:7400`);
  await new LoneDevice(speaker, 'speaker', '--interface', 'eth0', '--port', '7400').start();
  await car.logged('car', `speaker was found at ${speaker.address}:7400`);

  const asking = launch(
    ['netns', 'exec', car.namespace, process.execPath, CLI, '--home', car.home, 'pair', 'car', 'speaker'],
    { stdio: 'pipe' },
    'ip',
  );
  const showing = speaker.spawn('pair', 'car', 'speaker');
  asking.child.stdin.end(await eventually(() => /PIN: (\d{6}\n)/.exec(showing.output.stdout)[1]));
  expect([await asking.finished, await showing.finished]).toMatchObject([{ code: 0 }, { code: 0 }]);
  await speaker.expectPeer('speaker', 'car', { online: true });
});

test('calls go directly between hosts, and by the relay where only the ports of links get through', async () => {
  const want = { deviceId: tv.id, bundleName: APP, abilityName: `${APP}.Probe` };
  const errCodesOf = (count) =>
    phone.inside(
      'phone',
      APP,
      async ({ connect, call, rpc, kept }, { want, count, code }) => {
        kept.remote ??= (await connect(want)).remote;
        const errCodes = new Set();
        while (count-- > 0)
          errCodes.add((await call(kept.remote, code, undefined, new rpc.MessageOption(0, 3000))).errCode);
        return [...errCodes];
      },
      { want, count, code: PROBE.ADD },
    );
  const expectRoute = (fields) =>
    eventually(async () => expect((await phone.status()).routes).toMatchObject([fields]));
  const linkPorts = `{ ${phone.device.port}, ${tv.device.port}, ${watch.device.port} }`;

  await phone.ok('stop', APP, '-d', 'phone');
  expect(await errCodesOf(8)).toEqual([0]);
  await expectRoute({ route: 'direct' });
  expect(await errCodesOf(8)).toEqual([0]);

  tv.drop(`tcp dport != ${linkPorts} tcp sport != ${linkPorts}`);
  expect(await errCodesOf(8)).toEqual([29189, 0]);
  await expectRoute({ route: 'relay', reason: expect.stringContaining('did not arrive') });

  await phone.ok('stop', APP, '-d', 'phone');
  expect(await errCodesOf(8)).toEqual([0]);
  await expectRoute({ route: 'relay', reason: expect.stringContaining('cannot be reached') });
  await phone.logged('phone', 'take the slower relay');
  expect(await errCodesOf(8)).toEqual([0]);
});
