import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { PROBE, probeService, PUPPETS } from '../support/apps.js';
import { eventually } from '../support/processes.js';
import { faProject } from '../support/projects.js';
import { TestLab } from '../support/test-lab.js';

const [ALICE, BOB, SERVER] = ['org.test.alice', 'org.test.bob', 'org.test.server'];

let lab;
beforeAll(async () => {
  const projects = [
    faProject(ALICE, PUPPETS),
    faProject(BOB, PUPPETS),
    faProject(SERVER, { S: probeService('S') }),
  ];
  lab = await TestLab.up('phone', 'tv', '--grant', ...projects.flatMap((project) => ['--install', project]));
});
beforeEach(() => lab.reset());

describe.each([
  ['on one device', 'phone'],
  ['across devices', 'tv'],
])('a Service %s', (_route, server) => {
  const isRemote = server === 'tv';
  let want;
  beforeAll(async () => {
    want = {
      deviceId: isRemote ? (await lab.status('tv')).id : '',
      bundleName: SERVER,
      abilityName: `${SERVER}.S`,
    };
  });

  const inside = (app, script, parameters = {}) =>
    lab.inside('phone', app, script, { want: { ...want, parameters }, PROBE });
  const start = (app) =>
    inside(app, ({ particleAbility }, { want }) => particleAbility.startAbility({ want }));
  const connect = (app, parameters) =>
    inside(
      app,
      async ({ connect, call, kept }, { want, PROBE }) => {
        Object.assign(kept, await connect(want));
        return { element: kept.element, serial: (await call(kept.remote, PROBE.SERIAL)).reply.readInt() };
      },
      parameters,
    );
  const disconnect = (app) =>
    inside(app, async ({ particleAbility, kept }) => [
      await particleAbility.disconnectAbility(kept.id),
      await kept.ended,
    ]);
  const ended = (app) => inside(app, ({ kept }) => kept.ended);
  const element = () => ({ ...want, moduleName: 'entry' });

  test('starts once, and counts its commands from 1', async () => {
    expect([await start(ALICE), await start(BOB)]).toEqual([0, 0]);
    await lab.expectSaid(server, ['S onStart', 'S onCommand 1', 'S onCommand 2']);
    await lab.command(server, 'stop', { bundle: SERVER, ability: 'S' });
    await start(ALICE);
    await lab.expectSaid(server, [
      'S onStart',
      'S onCommand 1',
      'S onCommand 2',
      'S onStop',
      'S onStart',
      'S onCommand 1',
    ]);
  });

  test('gives all clients one object, and stops with the last of them', async () => {
    expect(await connect(ALICE, { mark: 'first' })).toEqual({ element: element(), serial: 1 });
    expect(await connect(BOB, { mark: 'latest' })).toEqual({ element: element(), serial: 1 });
    expect(await disconnect(BOB)).toEqual([0, element()]);
    expect(await lab.said(server)).toEqual(['S onStart', 'S onConnect']);
    await disconnect(ALICE);
    await lab.expectSaid(server, ['S onStart', 'S onConnect', 'S onDisconnect latest', 'S onStop']);
    await eventually(async () => expect((await lab.app(server, SERVER)).pid).toBeNull());
  });

  test('that was started outlives its clients, and makes a new object for the next', async () => {
    await start(ALICE);
    await connect(ALICE);
    await disconnect(ALICE);
    expect((await connect(ALICE)).serial).toBe(2);
    await lab.expectSaid(server, [
      'S onStart',
      'S onCommand 1',
      'S onConnect',
      'S onDisconnect',
      'S onConnect',
    ]);
  });

  test('that terminates itself runs only onStop, and all its clients are told', async () => {
    await connect(ALICE);
    await connect(BOB);
    await inside(ALICE, async ({ call, kept }, { PROBE }) => void (await call(kept.remote, PROBE.TERMINATE)));
    expect([await ended(ALICE), await ended(BOB)]).toEqual([element(), element()]);
    expect(await lab.said(server)).toEqual(['S onStart', 'S onConnect', 'S onStop']);
  });

  test('that is killed fails the waiting call, and its proxies die', async () => {
    await connect(ALICE);
    await inside(ALICE, ({ call, kept }, { PROBE }) => {
      kept.died = new Promise((resolve) => kept.remote.addDeathRecipient({ onRemoteDied: resolve }, 0));
      kept.waiting = call(kept.remote, PROBE.NEVER);
    });
    await lab.logged(server, 'S is holding a call');
    process.kill((await lab.app(server, SERVER)).pid, 'SIGKILL');

    const seen = await inside(ALICE, async ({ call, kept }, { PROBE }) => {
      await Promise.all([kept.died, kept.ended]);
      return [
        (await kept.waiting).errCode,
        kept.remote.isObjectDead(),
        (await call(kept.remote, PROBE.ADD)).errCode,
      ];
    });
    expect(seen).toEqual([29189, true, 32]);
    await lab.logged(server, `${SERVER} ended: its process was killed by SIGKILL`);
    expect((await lab.app(server, SERVER)).pid).toBeNull();
  });

  test('whose last client dies stops, and hears onDisconnect only if that client was remote', async () => {
    await connect(ALICE);
    process.kill((await lab.app('phone', ALICE)).pid, 'SIGKILL');
    await lab.expectSaid(server, [
      'S onStart',
      'S onConnect',
      ...(isRemote ? ['S onDisconnect'] : []),
      'S onStop',
    ]);
  });

  test('that returns null from onConnect gives its client only onDisconnect', async () => {
    const result = await inside(ALICE, ({ connect }, { want }) => connect(want), { refuse: true });
    expect(result).toEqual({ id: 0, onlyDisconnected: true });
    await lab.expectSaid(server, ['S onStart', 'S onConnect', 'S onStop']);
    await lab.logged(server, 'Return an rpc.RemoteObject from onConnect');
  });

  test('has one connection id for each client, and one disconnect ends all its connects', async () => {
    const seen = await inside(ALICE, async ({ connect, particleAbility }, { want }) => {
      const [first, second] = await Promise.all([connect(want), connect(want)]);
      const third = await connect(want);
      await particleAbility.disconnectAbility(first.id);
      await Promise.all([first.ended, second.ended, third.ended]);
      const again = particleAbility.disconnectAbility(first.id);
      return [first.id, second.id, third.id, again === undefined, (await connect(want)).id];
    });
    expect(seen).toEqual([0, 0, 0, true, 1]);
    expect(
      await inside(`${ALICE}/PagePuppet`, async ({ connect }, { want }) => (await connect(want)).id),
    ).toBe(2);
  });

  test('knows its caller, across an await', async () => {
    await connect(ALICE);
    const { who, info } = await inside(ALICE, async ({ call, kept, bundle }, { PROBE }) => ({
      who: JSON.parse((await call(kept.remote, PROBE.WHO)).reply.readString()),
      info: await bundle.getApplicationInfo('org.test.alice', 0),
    }));
    expect(who).toEqual({
      pid: (await lab.app('phone', ALICE)).pid,
      uid: info.uid,
      token: info.accessTokenId,
      device: isRemote ? (await lab.status('phone')).id : '',
      local: !isRemote,
    });
  });

  test("calls back a client's object, and sends it home as itself", async () => {
    await connect(ALICE);
    const seen = await inside(ALICE, async ({ call, kept, rpc }, { PROBE }) => {
      const listener = new rpc.RemoteObject('listener');
      listener.onRemoteRequest = (code, data, reply) => reply.writeString(`${data.readString()} pong`);
      const write = (data) => data.writeRemoteObject(listener);
      return [
        (await call(kept.remote, PROBE.CALL_BACK, write)).reply.readString(),
        (await call(kept.remote, PROBE.ECHO_OBJECT, write)).reply.readRemoteObject() === listener,
        kept.remote.getDescriptor(),
      ];
    });
    expect(seen).toEqual(['ping pong', true, 'probe']);
  });

  test('gives each of many calls at once its own reply', async () => {
    await connect(ALICE);
    const sums = await inside(ALICE, ({ call, kept }, { PROBE }) =>
      Promise.all(
        Array.from({ length: 2000 }, async (_, n) => {
          const { reply } = await call(kept.remote, PROBE.ADD, (data) =>
            [n, 7].forEach((each) => data.writeInt(each)),
          );
          return reply.readInt();
        }),
      ),
    );
    expect(sums).toEqual(Array.from({ length: 2000 }, (_, n) => n + 7));
  });

  test('whose handler throws fails that call with 4, logs the line, and goes on', async () => {
    await connect(ALICE);
    const codes = await inside(ALICE, async ({ call, kept }, { PROBE }) => [
      (await call(kept.remote, PROBE.THROW)).errCode,
      (await call(kept.remote, PROBE.SERIAL)).errCode,
    ]);
    expect(codes).toEqual([4, 0]);
    await lab.logged(server, /the handler broke\n.*entry\/src\/main\/ets\/S\/service\.ts:\d+/);
  });

  test('that throws outside a handler ends its app, and its clients are told', async () => {
    await connect(ALICE);
    await inside(ALICE, async ({ call, kept }, { PROBE }) => void (await call(kept.remote, PROBE.CRASH)));
    expect(await ended(ALICE)).toEqual(element());
    expect(await lab.logged(server, 'the service broke')).toMatchObject({
      event: 'app.crashed',
      bundle: SERVER,
    });
  });

  if (!isRemote) return;
  test('that does not reply in time fails the call with 502', async () => {
    await connect(ALICE);
    const code = await inside(ALICE, async ({ call, kept, rpc }, { PROBE }) => {
      return (await call(kept.remote, PROBE.NEVER, undefined, new rpc.MessageOption(0, 1))).errCode;
    });
    expect(code).toBe(502);
    await lab.logged('phone', 'tv did not reply within 1 s');
  });
});
