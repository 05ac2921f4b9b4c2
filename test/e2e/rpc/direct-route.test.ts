// What users see of the direct route, with devices as they start by default.
import { beforeEach, expect, test } from 'vitest';
import { openLab, rpc } from '../../../dist/library.js';
import { eventually } from '../../support/processes.js';
import { CLIENT, rpcLabBy, SERVER, withRoute } from '../../support/rpc-lab.js';
import { TestLab } from '../../support/test-lab.js';

const context = rpcLabBy(undefined);
const [NEVER, DIED, DEAD] = [2, 29189, 32];
const HANDLER = ({ stub }, code, data, reply) => {
  if (code === 2) return (console.info('holding'), new Promise(() => {}));
  if (code === 4) console.info(`ran ${data.readInt()}`);
  else if (code === 5)
    reply.writeInt(new Uint8Array(data.readRawDataBuffer(1e6)).filter((byte) => byte === 7).length);
  else if (code === 3) reply.writeRemoteObject(stub(() => true));
  else reply.writeInt(data.readInt());
  return true;
};

const routeOf = async (bundle = CLIENT) =>
  (await context.lab.status('phone')).routes?.filter((each) => each.bundle === bundle).at(-1);
const expectRoute = (fields, bundle) =>
  eventually(async () => expect(await routeOf(bundle)).toMatchObject(fields));
const inClient = (script, input) => context.run('two devices', script, input);
const echo = (times) =>
  inClient(async ({ call, kept }, times) => {
    const answers = [];
    while (answers.length < times) {
      const { errCode, reply } = await call(kept.remote, 1, (data) => data.writeInt(answers.length));
      answers.push(errCode === 0 ? reply.readInt() : -errCode);
    }
    return answers;
  }, times);

async function hold() {
  await inClient(
    ({ call, kept, rpc }, code) =>
      void (kept.held = call(kept.remote, code, undefined, new rpc.MessageOption(0, 3000))),
    NEVER,
  );
  await context.lab.logged('tv', 'holding');
  return () => inClient(async ({ kept }) => [(await kept.held).errCode, kept.remote.isObjectDead()]);
}

beforeEach(async () => {
  await context.lab.reset();
  await inClient(
    async ({ serve, kept }, handler) => void (kept.remote = await serve(handler)),
    String(HANDLER),
  );
  await expectRoute({ peer: 'tv', descriptor: 'made', route: 'relay', reason: 'it has had few calls' });
  await echo(8);
  await expectRoute({ route: 'direct' });
  await echo(8);
});

test('status names the route, and a reply with an object still arrives', async () => {
  expect((await context.lab.ok('status')).stdout).toContain(`${CLIENT} calls "made" on tv: direct`);
  const errCode = await inClient(
    async ({ call, kept }) => (await call((await call(kept.remote, 3)).reply.readRemoteObject(), 1)).errCode,
  );
  expect(errCode).toBe(0);
});

test("the library's calls go directly too, and a frozen device holds them up", async () => {
  const lab = await openLab(context.lab.home);
  const client = await lab.device('phone').client();
  const ask = async (remote, write) => {
    const data = rpc.MessageSequence.create();
    write(data);
    return (await remote.sendMessageRequest(1, data, rpc.MessageSequence.create(), new rpc.MessageOption()))
      .reply;
  };
  const { remote: maker } = await client.connect(`${SERVER}/Puppet`, { device: 'tv' });
  const remote = (
    await ask(maker, (data) => data.writeStringArray([String(HANDLER), 'onRemoteMessageRequest']))
  ).readRemoteObject();
  const askTen = async () => {
    for (let number = 0; number < 10; number++)
      expect((await ask(remote, (data) => data.writeInt(number))).readInt()).toBe(number);
  };
  await askTen();
  await expectRoute({ route: 'direct' }, client.bundle);
  await askTen();
  await lab.device('tv').freeze();
  await expectRoute({ route: 'relay' }, client.bundle);
  await lab.device('tv').thaw();
  await expectRoute({ route: 'direct' }, client.bundle);
  await askTen();
  await client.dispose();
});

test('every call that a caller made before it crashed is run, in order', async () => {
  await inClient(async ({ call, kept }) => {
    for (let warm = 0; warm < 8; warm++) await call(kept.remote, 1, (data) => data.writeInt(0));
    setTimeout(() => {
      for (let index = 0; index < 102; index++) {
        call(kept.remote, 4, (data) => data.writeInt(index));
        if (index === 0) console.info('a log line flushes');
      }
      throw new Error('crash');
    });
  });
  await context.lab.expectSaid(
    'tv',
    Array.from({ length: 102 }, (_, index) => `ran ${index}`),
  );
});

test('a large call that is taken back for the relay arrives once, and whole', async () => {
  const lengths = await inClient(async ({ call, kept }) => {
    const lengths = [];
    for (let turn = 0; turn < 3; turn++) {
      for (let warm = 0; warm < 8; warm++) await call(kept.remote, 1, (data) => data.writeInt(0));
      void call(kept.remote, 1, (data) => data.writeInt(0));
      console.info('this takes the one write of the turn');
      const answer = call(kept.remote, 5, (data) =>
        data.writeRawDataBuffer(new Uint8Array(1e6).fill(7).buffer, 1e6),
      );
      if (turn < 2) console.info('a log line must have left, and so must all before it');
      lengths.push((await answer).reply.readInt());
    }
    return lengths;
  });
  expect(lengths).toEqual([1e6, 1e6, 1e6]);
  await expectRoute({ route: 'direct' });
});

test('a fault on the link applies to the next call, and healing it brings the route back', async () => {
  const lab = await openLab(context.lab.home);
  await lab.cut('phone', 'tv');
  await expectRoute({ route: 'relay', reason: expect.stringContaining('softbus net') });
  const errCode = await inClient(
    async ({ call, kept, rpc }) =>
      (await call(kept.remote, 1, (data) => data.writeInt(1), new rpc.MessageOption(0, 1))).errCode,
  );
  await lab.heal();
  expect(errCode).toBe(502);
  await context.lab.expectPeer('phone', 'tv', { online: true, cut: false });
});

test("the console's diagram gets every call", async () => {
  const [events, done] = [[], new AbortController()];
  void (await context.lab.lab.device('phone')).watch(
    { detail: 'everything' },
    (event) => events.push(event),
    done.signal,
  );
  await expectRoute({ route: 'relay', reason: 'a console is drawing its calls' });
  await echo(10);
  await eventually(() => expect(events.filter(({ trace }) => trace?.kind === 'call')).toHaveLength(10));
  done.abort();
  await expectRoute({ route: 'direct' });
});

test('a revocation fails the call in flight, and lets no other through', async () => {
  const outcome = await hold();
  await context.lab.ok('revoke', CLIENT, '-d', 'phone');
  expect([await outcome(), await echo(1)]).toEqual([[DIED, true], [-DEAD]]);
  await context.lab.logged('phone', `failed with ${DIED}: ${CLIENT} may no longer reach other devices`);
  await context.lab.ok('grant', CLIENT, '-d', 'phone');
});

test("a Service's death fails the call in flight", async () => {
  const outcome = await hold();
  await context.lab.killApp('tv', SERVER);
  expect(await outcome()).toEqual([DIED, true]);
});

test('a setting that is no route is refused', async () => {
  await expect(withRoute('fast', () => TestLab.host({ devices: ['phone'] }))).rejects.toMatchObject({
    code: 'bad-route',
  });
});

// Last, as the two devices then no longer trust each other.
test('unpairing ends the route', async () => {
  const outcome = await hold();
  await context.lab.ok('unpair', 'phone', 'tv');
  expect([await outcome(), await echo(1)]).toEqual([[DIED, true], [-DEAD]]);
});
