// Random sequences against a model of the Service rules, and the same rules under races.
import fc from 'fast-check';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { PROBE, probeService, PUPPETS, STAGE_PUPPETS } from '../support/apps.js';
import { eventually } from '../support/processes.js';
import { faProject, stageProject } from '../support/projects.js';
import { TestLab } from '../support/test-lab.js';

const SERVER = 'org.test.server';
const CLIENTS = [
  { device: 'tv', app: 'org.test.alice' },
  { device: 'tv', app: 'org.test.bob' },
  { device: 'phone', app: 'org.test.alice' },
];

let lab, want;
beforeAll(async () => {
  const projects = [
    faProject('org.test.alice', PUPPETS),
    faProject('org.test.bob', PUPPETS),
    faProject(SERVER, { S: probeService('S') }),
  ];
  lab = await TestLab.up('phone', 'tv', '--grant', ...projects.flatMap((project) => ['--install', project]));
  want = { deviceId: (await lab.status('tv')).id, bundleName: SERVER, abilityName: `${SERVER}.S` };
});
beforeEach(() => lab.reset());

const inside = ({ device, app }, script) => lab.inside(device, app, script, { want, PROBE });

/** The rules as a table would give them. `said` is what the Service must have logged. */
class Model {
  said = [];
  clients = new Set();
  isRunning = false;
  starts = 0;
  objects = 0;

  live() {
    if (!this.isRunning)
      Object.assign(this, { isRunning: true, starts: 0, objects: 0 }).said.push('S onStart');
  }

  leave(client, isTold) {
    this.clients.delete(client);
    if (this.clients.size > 0) return;
    if (isTold) this.said.push('S onDisconnect');
    if (this.starts === 0) this.end('S onStop');
  }

  end(...lastWords) {
    this.said.push(...lastWords);
    this.isRunning = false;
    return [...this.clients].filter((client) => this.clients.delete(client));
  }
}

const allAreTold = (clients) =>
  Promise.all(clients.map((client) => inside(client, ({ kept }) => kept.ended)));
const kill = async (device, bundle) => {
  process.kill((await lab.app(device, bundle)).pid, 'SIGKILL');
  await eventually(async () => expect((await lab.app(device, bundle)).pid).toBeNull());
};

const STEPS = {
  start: {
    fits: () => true,
    async run(model, client) {
      await inside(client, ({ particleAbility }, { want }) => particleAbility.startAbility({ want }));
      model.live();
      model.said.push(`S onCommand ${++model.starts}`);
    },
  },
  connect: {
    fits: (model, client) => !model.clients.has(client),
    async run(model, client) {
      const object = await inside(client, async ({ connect, call, kept }, { want, PROBE }) =>
        (await call(Object.assign(kept, await connect(want)).remote, PROBE.SERIAL)).reply.readInt(),
      );
      model.live();
      if (model.clients.size === 0) {
        model.objects++;
        model.said.push('S onConnect');
      }
      model.clients.add(client);
      expect(object).toBe(model.objects);
    },
  },
  disconnect: {
    fits: (model, client) => model.clients.has(client),
    async run(model, client) {
      await inside(client, ({ particleAbility, kept }) =>
        particleAbility.disconnectAbility(kept.id).then(() => kept.ended),
      );
      model.leave(client, true);
    },
  },
  terminate: {
    fits: (model, client) => model.clients.has(client),
    async run(model, client) {
      await inside(client, ({ call, kept }, { PROBE }) => void call(kept.remote, PROBE.TERMINATE));
      await allAreTold(model.end('S onStop'));
    },
  },
  killService: {
    fits: (model) => model.isRunning,
    async run(model) {
      await kill('tv', SERVER);
      await allAreTold(model.end());
    },
  },
  killClient: {
    fits: (model, client) => model.clients.has(client),
    async run(model, client) {
      const closed = async () =>
        (await lab.records('tv')).filter(({ event }) => event === 'connection.closed').length;
      const before = await closed();
      await kill(client.device, client.app);
      await eventually(async () => expect(await closed()).toBe(before + 1));
      model.leave(client, client.device !== 'tv');
    },
  },
};

test('random starts, connects, disconnects, terminations and kills keep to the model', async () => {
  const names = fc.constantFrom(...Object.keys(STEPS), 'connect', 'connect', 'disconnect');
  const steps = fc.sample(fc.tuple(names, fc.constantFrom(...CLIENTS)), {
    seed: 4,
    numRuns: 160,
    unbiased: true,
  });
  const model = new Model();
  const taken = [];
  for (const [name, client] of steps) {
    if (!STEPS[name].fits(model, client)) continue;
    taken.push(name);
    await STEPS[name].run(model, client);
    await lab.expectSaid('tv', model.said);
    await eventually(async () =>
      expect((await lab.app('tv', SERVER)).pid !== null, taken.join()).toBe(model.isRunning),
    );
  }
  expect(new Set(taken)).toEqual(new Set(Object.keys(STEPS)));
}, 300_000);

describe.each([CLIENTS[0], CLIENTS[2]])('a client on the $device', (client) => {
  test('that connects during a start gets one instance', async () => {
    await inside(
      client,
      async ({ particleAbility, connect }, { want }) =>
        void (await Promise.all([particleAbility.startAbility({ want }), connect(want)])),
    );
    await lab.expectSaid('tv', ['S onStart', 'S onCommand 1', 'S onConnect']);
  });

  test('that disconnects before it is connected leaves nothing running', async () => {
    await inside(
      client,
      ({ particleAbility }, { want }) =>
        new Promise((onDisconnect) =>
          particleAbility.disconnectAbility(
            particleAbility.connectAbility(want, { onConnect() {}, onDisconnect }),
          ),
        ),
    );
    await lab.expectSaid('tv', ['S onStart', 'S onConnect', 'S onDisconnect', 'S onStop']);
  });

  test('whose Service is stopped during the connect is told once, either way', async () => {
    await inside(client, ({ particleAbility, kept }, { want }) => {
      kept.heard = [];
      kept.over = new Promise((resolve) => {
        const over = (name) => () => resolve(kept.heard.push(name));
        particleAbility.connectAbility(want, {
          onConnect: () => kept.heard.push('connected'),
          onDisconnect: over('disconnected'),
          onFailed: over('failed'),
        });
      });
    });
    await eventually(async () =>
      expect(await lab.command('tv', 'stop', { bundle: SERVER })).toEqual({ wasRunning: true }),
    );
    expect([['connected', 'disconnected'], ['failed']]).toContainEqual(
      await inside(client, ({ kept }) => kept.over.then(() => kept.heard)),
    );
  });
});

test('a hundred clients at once share one object, and the last one out stops the Service', async () => {
  await lab.ok('install', stageProject('org.test.crowd', STAGE_PUPPETS));
  await lab.ok('grant', 'org.test.crowd', '-d', 'phone');
  const crowds = ['phone', 'tv'].map((device) => ({ device, app: 'org.test.crowd' }));
  const connectAll = async ({ connect, call, kept }, { want, PROBE }) => {
    kept.all = await Promise.all(Array.from({ length: 50 }, () => connect(want)));
    return Promise.all(
      kept.all.map(async ({ remote }) => (await call(remote, PROBE.SERIAL)).reply.readInt()),
    );
  };
  expect((await Promise.all(crowds.map((crowd) => inside(crowd, connectAll)))).flat()).toEqual(
    Array(100).fill(1),
  );
  await Promise.all(
    crowds.map((crowd) =>
      inside(crowd, ({ context, kept }) =>
        Promise.all(kept.all.map(({ id, ended }) => context.disconnectAbility(id).then(() => ended))),
      ),
    ),
  );
  await lab.expectSaid('tv', ['S onStart', 'S onConnect', 'S onDisconnect', 'S onStop']);
});
