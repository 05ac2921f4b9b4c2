// The direct route's rules, frame by frame, on wires that deliver in any order.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CallStatus, EMPTY_PAYLOAD, LIMITS } from '../../../packages/protocol/index.js';
import { CALLER, OBJECT, payloadOf, PHONE_SLOT, RouteRig } from '../../support/route-rig.js';
import { isSoak, SEED, seeded } from '../../support/soak.js';

beforeEach(
  () => void vi.useFakeTimers({ toFake: ['setImmediate', 'setInterval', 'clearInterval', 'performance'] }),
);
afterEach(() => void vi.useRealTimers());

const RUNS = isSoak ? 2000 : 40;
const AN_OBJECT = [{ host: 'sender', id: 5, descriptor: 'o', offset: 0 }];
const numbersIn = (inbox) =>
  inbox.flatMap(
    ({ message, payload }) => message?.number ?? (payload?.data.length ? Number(payload.data) : []),
  );
const replies = ({ caller }) => caller.inbox.filter(({ kind }) => kind === 'reply');

async function opened() {
  const rig = new RouteRig();
  await rig.open();
  return rig;
}

/** Both threads send all kinds of frames, while the wires deliver at random. Gives what each sent, in order. */
async function traffic(rig, random, steps) {
  const sent = { byCaller: [], byService: [], calls: [] };
  const answered = new Set();
  let number = 0;
  const answer = () => {
    const waiting = rig.service.inbox.filter((frame) => frame.kind === 'call' && !answered.has(frame));
    const call = waiting[random(Math.min(waiting.length, 3))];
    if (!call) return false;
    answered.add(call);
    sent.byService.push(++number);
    const payload = payloadOf(number, random(20) === 0 ? AN_OBJECT : []);
    rig.service.board.send({ kind: 'reply', callId: call.callId, status: call.code, payload });
    return true;
  };
  for (let step = 0; step < steps; step++) {
    const choice = random(100);
    if (choice < 25) {
      sent.byCaller.push(++number);
      sent.calls.push(number);
      rig.call(number, [{ flags: 1 }, { payload: payloadOf(number, AN_OBJECT) }][random(30)]);
    } else if (choice < 50) answer();
    else if (choice < 52) {
      const [end, list] = choice === 50 ? [rig.caller, sent.byCaller] : [rig.service, sent.byService];
      list.push(++number);
      end.board.send({ kind: 'control', message: { number } });
    } else if (choice === 52) {
      rig.hasFault = random(3) === 0;
      [rig.phone, rig.tv][random(2)].routes.refresh();
    } else if (choice === 53) [rig.caller, rig.service][random(2)].board.flush();
    else await rig.step(random);
  }
  return {
    sent,
    finish: async () => {
      do await rig.settle(random);
      while (answer());
    },
  };
}

test(
  `whatever the wires do, each thread gets what the other sent once, in order (seed ${SEED})`,
  async () => {
    let directFrames = 0;
    for (let run = 0; run < RUNS; run++) {
      const [rig, random] = [await opened(), seeded(SEED + run)];
      const { sent, finish } = await traffic(rig, random, 300);
      await finish();
      expect(numbersIn(rig.service.inbox), `run ${run}`).toEqual(sent.byCaller);
      expect(numbersIn(rig.caller.inbox), `run ${run}`).toEqual(sent.byService);
      expect(replies(rig).filter(({ callId, status }) => callId !== status)).toEqual([]);
      directFrames += rig.directFrames;
    }
    expect(directFrames).toBeGreaterThan(RUNS * 20);
  },
  RUNS * 1000,
);

test.each([
  ['its socket is reset', (rig) => rig.sockets.forEach((end) => (end.queue.splice(0), end.close('reset')))],
  ['its socket loses everything', (rig) => rig.sockets.forEach((end) => (end.isLosing = true))],
  ['the link is lost', (rig) => rig.link.close('lost')],
  ['the permission is revoked', (rig) => rig.phone.revoke('caller')],
  ['the Service dies', (rig) => rig.service.board.close('died')],
])(
  'when %s, every call settles once, and none runs twice or out of order',
  async (_what, harm) => {
    for (let run = 0; run < RUNS / 4; run++) {
      const [rig, random] = [await opened(), seeded(SEED + run)];
      const { sent, finish } = await traffic(rig, random, 100);
      harm(rig);
      for (let call = 0; call < 10; call++) rig.call(sent.calls[sent.calls.push(2000 + call) - 1]);
      for (let second = 0; second < 7; second++) {
        await finish();
        await vi.advanceTimersByTimeAsync(1000);
      }
      await finish();
      const ran = numbersIn(rig.service.inbox);
      expect(ran, `run ${run}`).toEqual([...new Set(ran)].sort((a, b) => a - b));
      const settled = replies(rig).flatMap(({ callId }) => callId || []);
      expect(
        settled.sort((a, b) => a - b),
        `run ${run}`,
      ).toEqual(sent.calls);
    }
  },
  RUNS * 1000,
);

test('the last replies of a Service that dies come before its death, and its death before the failures', async () => {
  for (let run = 0; run < RUNS / 4; run++) {
    const rig = await opened();
    [1, 2].forEach((callId) => rig.call(callId));
    await rig.settle();
    rig.service.board.send({
      kind: 'reply',
      callId: rig.service.inbox[0].callId,
      status: 0,
      payload: EMPTY_PAYLOAD,
    });
    rig.service.board.close('died');
    await rig.settle(seeded(SEED + run));
    expect(rig.caller.inbox.slice(0, 3)).toMatchObject([
      { callId: 1, status: 0 },
      { kind: 'death' },
      { callId: 2, status: CallStatus.DIED_DURING_CALL },
    ]);
  }
});

test('a caller cannot choose its identity or its target, nor pass an object past the routers', async () => {
  const rig = await opened();
  const forged = {
    kind: 'call',
    callId: 9,
    target: 1,
    code: 1,
    flags: 0,
    waitSeconds: 8,
    caller: { pid: 1, uid: 0, tokenId: 0, deviceSlot: 0 },
  };
  rig.sockets[0].send({ ...forged, payload: EMPTY_PAYLOAD });
  rig.sockets[0].send({
    ...forged,
    payload: payloadOf(1, [{ host: 'receiver', id: 1, descriptor: '', offset: 0 }]),
  });
  await rig.settle();
  expect(rig.service.inbox).toMatchObject([
    { target: OBJECT, caller: { ...CALLER, deviceSlot: PHONE_SLOT } },
  ]);
  expect(rig.phone.routeStatus()).toMatchObject([
    { route: 'relay', reason: expect.stringContaining('only the relay may carry') },
  ]);
});

test('a Service can answer only the calls that it was sent', async () => {
  const rig = await opened();
  rig.call(1, { flags: 1 });
  rig.sockets[1].send({ kind: 'reply', callId: 1, status: 0, payload: EMPTY_PAYLOAD });
  await rig.settle();
  expect(replies(rig).map(({ callId }) => callId)).toEqual([0]);
});

test.each([
  { type: 'ask', handle: 99 },
  {
    type: 'open',
    key: 'a'.repeat(64),
    target: 1,
    caller: { ...CALLER, deviceSlot: 0 },
    address: '',
    isEager: false,
  },
  { type: 'state', isSuspended: false, isPaused: false },
  { type: 'offer', key: 'none' },
  { type: { toString: 1 } },
])('a thread that sends the false signal %j is cut off', async (signal) => {
  const rig = new RouteRig();
  rig.caller.channel.send({ kind: 'signal', route: 0, signal });
  await rig.settle();
  expect(rig.caller.port.isClosed).toBe(true);
});

test('a caller that floods its route loses it', async () => {
  const rig = await opened();
  for (let callId = 1; callId <= LIMITS.callsInFlight + 100; callId++) rig.call(callId);
  await rig.settle();
  expect(rig.service.inbox).toHaveLength(LIMITS.callsInFlight);
  expect(rig.phone.routeStatus()[0].reason).toContain('already in flight');
});

test('a direct call times out, and a release waits for it and then ends the route', async () => {
  const rig = await opened();
  rig.call(1, { waitSeconds: 2 });
  rig.caller.board.send({ kind: 'release', id: rig.handle, count: 1 });
  await rig.settle();
  await vi.advanceTimersByTimeAsync(1999);
  await rig.settle();
  expect([rig.caller.inbox, rig.phone.routeStatus()[0].route]).toEqual([[], 'direct']);
  await vi.advanceTimersByTimeAsync(200);
  await rig.settle();
  expect(rig.caller.inbox).toMatchObject([{ callId: 1, status: CallStatus.TIMED_OUT }]);
  expect(rig.warnings).toEqual([expect.stringContaining('tv did not reply within 2 s')]);
  expect([rig.phone.routeStatus(), vi.getTimerCount()]).toEqual([undefined, 0]);
});

test('a fault that only the Service’s device knows of sends calls by the relay', async () => {
  const rig = await opened();
  const before = rig.directFrames;
  rig.tv.routes.setFrozen(true);
  await rig.settle();
  rig.call(1);
  await rig.settle();
  expect([rig.directFrames, rig.service.inbox.length, rig.phone.routeStatus()[0].route]).toEqual([
    before,
    1,
    'relay',
  ]);
});

test('calls that have timed out no longer count against their route', async () => {
  const rig = await opened();
  const payload = { ...EMPTY_PAYLOAD, data: Buffer.alloc(LIMITS.parcelBytes) };
  for (let callId = 1; callId <= 80; callId++) {
    rig.call(callId, { payload, waitSeconds: 1 });
    await rig.settle();
    await vi.advanceTimersByTimeAsync(100);
  }
  expect(rig.phone.routeStatus()[0].route).toBe('direct');
});
