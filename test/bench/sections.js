// Each section adds samples, by name, to the results.
import { setTimeout as delay } from 'node:timers/promises';
import { rpc, startLab } from '../../dist/library.js';
import { SERVER, startPeer, startSoftbus } from './contenders.js';
import { compete } from './compete.js';
import { data } from './data-section.js';
import { cli, node, processorMs, residentMiB, scratchFolder, timed } from './machine.js';
import { release } from './release-section.js';
import { rpcClient } from './rpc-client.js';
import { ui } from './ui-section.js';
import { WORKLOADS } from './workloads.js';

export const PEERS = ['ws', 'socket.io', 'capnweb', 'grpc'];

const IDLE_MS = 10_000;

async function withSoftbus(use) {
  const softbus = await startSoftbus();
  await use(softbus).finally(() => softbus.lab.dispose());
}

const peers = (settings) =>
  withSoftbus(async ({ addDriver }) => {
    const certs = scratchFolder();
    await cli('certs', 'server', 'client', '--dir', certs);
    const contenders = { softbus: await addDriver('tv') };
    for (const name of PEERS) contenders[name] = await startPeer(name, certs);
    await compete(contenders, Object.keys(WORKLOADS), settings);
    for (const name of PEERS) contenders[name].stop();
  });

const routes = (settings) =>
  withSoftbus(async ({ lab, addDriver }) => {
    const workloads = ['oneAtATime', 'inFlight64'];
    const { remote } = await (await lab.join('laptop')).connect(`${SERVER}/Main`, { device: 'tv' });
    const client = rpcClient(rpc, remote);
    const library = {
      run: (workload, length) => WORKLOADS[workload](client, () => performance.now(), length),
    };
    await compete({ local: await addDriver('phone'), library }, workloads, settings);

    const apps = [];
    while (apps.length < 16) apps.push(await addDriver('tv'));
    async function run(workload, length) {
      const all = await Promise.all(apps.map((app) => app.run(workload, length)));
      const figures = (name) => all.map((result) => result[name]);
      const total = (name) => figures(name).reduce((sum, value) => sum + value);
      return { rate: total('rate'), p50: total('p50') / all.length, p99: Math.max(...figures('p99')) };
    }
    await compete({ sixteen: { run } }, ['oneAtATime'], settings);

    await lab.delay('phone', 'tv', 20);
    await compete({ delayed: apps[0] }, workloads, settings);
  });

/** One app echoes 100 MiB while another makes small calls, to the same Service over the same link. */
const transfer = ({ record, rounds, warmUpMs }) =>
  withSoftbus(async ({ addDriver }) => {
    const [bulk, small] = [await addDriver('tv'), await addDriver('tv')];
    await small.run('oneAtATime', { milliseconds: warmUpMs });
    await bulk.run('transfer100MiB');
    for (let round = 0; round < rounds; round++) {
      const calls = small.run('untilStopped');
      record('transfer ms', (await bulk.run('transfer100MiB')).milliseconds);
      await small.order('stop');
      record('transfer p99', (await calls).p99 / 1000);
    }
  });

async function starts({ record, rounds }) {
  for (let round = 0; round < rounds; round++) {
    const home = ['--home', scratchFolder()];
    try {
      record('up first', await timed(() => cli(...home, 'up', '--install', 'devices/cast', '--detach')));
      for (let turn = 0; turn < 3; turn++) {
        record('node', await timed(() => node('-e', '0')));
        record('status', await timed(() => cli(...home, 'status')));
      }
    } finally {
      await cli(...home, 'down');
    }
  }
  await withSoftbus(async ({ lab, wantOn, addDriver }) => {
    const driver = await addDriver();
    for (let round = 0; round < 3 * rounds; round++) {
      const since = new Date();
      const askedAt = await driver.order('start', await wantOn('tv'));
      const { message } = await lab.waitForLog({ message: 'started at', since });
      record('remote start', /\d+/.exec(message)[0] - askedAt);
      await lab.device('tv').stop(SERVER);
    }
  });
}

const memory = ({ record, millions }) =>
  withSoftbus(async ({ lab, addDriver }) => {
    const driver = await addDriver('tv');
    const { devices } = await lab.status();
    const appPids = devices.flatMap(({ apps }) => apps.flatMap(({ pid }) => pid ?? []));
    await driver.run('inFlight64', { count: 100 });
    await delay(IDLE_MS);
    for (const pid of appPids) record('app with a route MiB', residentMiB(pid));

    const pids = [...devices.map(({ pid }) => pid), ...appPids];
    for (let million = 0; million < millions; million++) {
      await driver.run('inFlight64', { count: 1e6 });
      record(
        'MiB by million',
        pids.reduce((sum, pid) => sum + residentMiB(pid), 0),
      );
    }
  });

async function crowd({ record }) {
  let lab;
  const devices = Array.from({ length: 30 }, (_, index) => `device${index}`);
  record('crowd linked', await timed(async () => (lab = await startLab({ devices }))));
  try {
    const pids = (await lab.status()).devices.map(({ pid }) => pid);
    const used = () => pids.reduce((sum, pid) => sum + processorMs(pid), 0);
    // Long enough for V8 to have finished tidying up after the start.
    await delay(3 * IDLE_MS);
    for (let round = 0; round < 3; round++) {
      const before = used();
      await delay(IDLE_MS);
      record('crowd cores', (used() - before) / IDLE_MS);
    }
  } finally {
    await lab.dispose();
  }
}

export const SECTIONS = { peers, release, routes, transfer, data, ui, starts, memory, crowd };
