import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { openLab, rpc } from '../../dist/library.js';
import { settlesWithin } from '../../packages/protocol/index.js';
import { LoneDevice } from '../support/lone-device.js';
import { eventually } from '../support/processes.js';
import { APP, routeChaosApp } from '../support/route-chaos-app.js';
import { withRoute } from '../support/rpc-lab.js';
import { isSoak, SEED, seeded } from '../support/soak.js';
import { TestLab } from '../support/test-lab.js';

const MODES = { a: 'direct', b: 'direct', c: 'auto' };
const NAMES = Object.keys(MODES);
const FAULTS = isSoak ? Number(process.env.SOFTBUS_FAULTS ?? 10_000) : 45;
const PATIENCE_MS = 30_000;

test(
  `through ${FAULTS} faults (seed ${SEED}) calls on direct routes settle, keep their order, run at most once and get their own replies`,
  { timeout: 60_000 + FAULTS * 1000 },
  async () => {
    const random = seeded();
    const host = await TestLab.host({ devices: NAMES, install: [routeChaosApp()], grant: true });
    const ids = Object.fromEntries((await host.lab.status()).devices.map(({ name, id }) => [name, id]));
    await host.lab.down();
    const processes = Object.fromEntries(NAMES.map((name) => [name, new LoneDevice(host, name)]));
    const boot = (name) => withRoute(MODES[name], () => processes[name].start());
    for (const name of NAMES) await boot(name);
    const lab = await openLab(host.home);
    const othersOf = (name) => NAMES.filter((other) => other !== name);

    const [clients, callers] = [{}, {}];
    const totals = { answered: 0, failed: 0, rounds: 0, roundsWithRoutes: 0 };
    async function getsThrough(name) {
      clients[name] ??= await lab.device(name).client();
      callers[name] ??= (await clients[name].connect(`${APP}/Caller`)).remote;
      const wants = othersOf(name).map((other) => ({
        deviceId: ids[other],
        bundleName: APP,
        abilityName: `${APP}.Judge`,
      }));
      const [data, reply] = [rpc.MessageSequence.create(), rpc.MessageSequence.create()];
      data.writeString(JSON.stringify({ wants, self: ids[name] }));
      const asked = callers[name].sendMessageRequest(1, data, reply, new rpc.MessageOption());
      if (!(await settlesWithin(PATIENCE_MS, asked))) {
        const lastWords = (await lab.logs()).slice(-60).map(({ device, message }) => `${device}: ${message}`);
        expect.fail(`A call of ${name} hangs, after ${JSON.stringify(totals)}:\n${lastWords.join('\n')}`);
      }
      for (const [key, count] of Object.entries(JSON.parse(reply.readString()))) totals[key] += count;
    }
    const appEnds = async (name, end) => {
      const { pid } = await host.app(name, APP);
      await end();
      // Its peers start it again.
      await eventually(async () => expect((await host.app(name, APP)).pid).not.toBe(pid));
      delete callers[name];
    };

    /** Each has its weight, and gives what mends it. */
    const faults = {
      cut: [250, async (name, other) => (await lab.cut(name, other), () => lab.heal(name, other))],
      delay: [
        200,
        async (name, other) => (await lab.delay(name, other, 1 + random(20)), () => lab.heal(name, other)),
      ],
      revoke: [200, async (name) => (await lab.device(name).revoke(APP), () => lab.device(name).grant(APP))],
      trace: [
        150,
        async (name) => {
          const [device, done] = [await host.lab.device(name), new AbortController()];
          await new Promise((began) => void device.watch({ detail: 'everything' }, began, done.signal));
          return () => done.abort();
        },
      ],
      freeze: [115, async (name) => (await lab.device(name).freeze(), () => lab.device(name).thaw())],
      killApp: [50, (name) => appEnds(name, () => host.killApp(name, APP))],
      stopApp: [20, (name) => appEnds(name, () => lab.device(name).stop(APP))],
      killDevice: [
        12,
        async (name) => {
          await processes[name].kill();
          [clients[name], callers[name]] = [];
          return () => boot(name);
        },
      ],
      lostLink: [
        3,
        async (name, other) => {
          await lab.cut(name, other);
          await host.expectPeer(name, other, { online: false });
          return () => lab.heal(name, other);
        },
      ],
    };
    const deck = Object.entries(faults).flatMap(([kind, [weight]]) => Array(weight).fill(kind));
    // A device that does not answer can be given no other fault.
    const silences = (kind) => Number(kind === 'freeze' || kind === 'killDevice');

    await Promise.all(NAMES.map(getsThrough));
    for (let done = 0; done < FAULTS; totals.rounds++) {
      const { routes = [] } = await host.status('a');
      if (routes.some(({ route }) => route === 'direct')) totals.roundsWithRoutes++;
      // Each device gets one at a time.
      const round = NAMES.slice(0, FAULTS - done)
        .map((name) => ({ name, kind: deck[random(deck.length)] }))
        .sort((x, y) => silences(x.kind) - silences(y.kind));
      const cures = [];
      for (const { name, kind } of round) {
        cures.unshift(await faults[kind][1](name, othersOf(name)[random(2)]));
        totals[kind] = (totals[kind] ?? 0) + 1;
        if (++done % 500 === 0) console.info(`${done} faults`);
      }
      for (const cure of cures) await cure?.();
      await Promise.all(NAMES.map(getsThrough));
    }

    console.info(totals);
    const complaints = readdirSync(host.home, { recursive: true }).filter(
      (path) => basename(path) === 'wrong',
    );
    expect(complaints.map((path) => readFileSync(join(host.home, path), 'utf8').slice(0, 2000))).toEqual([]);
    expect(totals.failed).toBeGreaterThan(0);
    expect(totals.roundsWithRoutes).toBeGreaterThan(0.9 * totals.rounds);
    await Promise.all(Object.values(clients).map((client) => client.dispose()));
  },
);
