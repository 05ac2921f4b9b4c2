// Damaged input for each decoder. A decoder may refuse it in its own way, and may do nothing else.
import { expect, test } from 'vitest';
import {
  checkDeviceMessage,
  checkLinkMessage,
  completeWant,
  EMPTY_PAYLOAD,
  FramedChannel,
  pack,
  ProtocolError,
  TunnelPeer,
  unpack,
} from '../../packages/protocol/index.js';
import { checking } from '../../packages/device/data/worker/checking.js';
import { checkSyncMessage } from '../../packages/device/data/worker/sync-messages.js';
import { Topics } from '../../packages/device/routing/topics.js';
import { MemoryShelf, Replica } from '../../packages/replica/index.js';
import { MessageParcel, MessageSequence } from '../../packages/kits/ipc/ohos.rpc.js';
import { ACCESS } from '../../packages/rpc/parcel/parcel-face.js';
import { isSoak, SEED, seeded } from '../support/soak.js';

const INPUTS = isSoak ? 1_000_000 : 20_000;
const options = { timeout: INPUTS * 3 };
const EDGES = [0, 1, -1, 0x7fffffff, -0x80000000, 0xffff, 0x10000000, 256 * 1024];

/** Calls `decode` with changed copies of the samples, and counts the outcomes that it names. */
function fuzz(samples, decode) {
  const random = seeded();
  const outcomes = {};
  for (let count = 0; count < INPUTS; count++) {
    let bytes = Buffer.from(samples[random(samples.length)]);
    for (let changes = 1 + random(3); changes > 0 && bytes.length > 4; changes--) {
      const at = random(bytes.length - 3);
      const how = random(8);
      if (how < 4) bytes[at] = random(256);
      else if (how < 6) bytes.writeInt32LE(EDGES[random(EDGES.length)], at & ~3);
      else if (how === 6) bytes = bytes.subarray(0, at);
      else bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(random(bytes.length))]);
    }
    try {
      const outcome = decode(bytes, random);
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    } catch (error) {
      throw new Error(`input ${count} of seed ${SEED}: ${bytes.toString('hex')}`, { cause: error });
    }
  }
  return outcomes;
}

const want = completeWant({
  bundleName: 'a.b',
  abilityName: 'C',
  parameters: { list: [1, 'two', { three: 3.5 }] },
});
const caller = { bundleName: 'a.b', permissions: ['p'] };
const MESSAGES = [
  { type: 'start', body: { action: 'start', want, caller } },
  { type: 'connect', body: { connection: 1, action: 'connect', want, caller } },
  { type: 'refused', body: { connection: 1, failure: { code: 'internal', message: 'm' } } },
  { type: 'publish', body: { object: { host: 'sender', id: 1, descriptor: 'd' } } },
  { type: 'log', body: { level: 'info', message: 'm', source: 'app' } },
];

test(`the frame decoder survives ${INPUTS} inputs`, options, () => {
  const payload = {
    data: Buffer.from('data'),
    raw: Buffer.from('raw!'),
    objects: [{ host: 'sender', id: 1, offset: 0, descriptor: 'd' }],
    files: [{ offset: 4, ticket: 'a'.repeat(24), flags: 2, isAshmem: false }],
  };
  const stamp = { pid: 1, uid: 2, tokenId: 3, deviceSlot: 0 };
  const samples = [
    { kind: 'call', callId: 1, target: 2, code: 3, flags: 0, waitSeconds: 8, caller: stamp, payload },
    { kind: 'reply', callId: 1, status: 0, payload: EMPTY_PAYLOAD },
    { kind: 'release', id: 1, count: 1 },
    { kind: 'death', id: 1 },
    { kind: 'signal', route: 1, signal: { type: 'turn', after: 1, waits: true } },
    { kind: 'detour', route: 1, callId: 1, status: 0, payload },
    { kind: 'control', message: MESSAGES[0] },
  ].flatMap((frame) => {
    let bytes;
    const channel = new FramedChannel({ write: (written) => (bytes = Buffer.from(written)), close() {} });
    channel.send(frame);
    channel.flush();
    const chunkHeader = Buffer.from(Uint32Array.of(bytes.length + 8, 6).buffer);
    return [bytes, Buffer.concat([chunkHeader, bytes])];
  });
  const outcomes = fuzz(samples, (bytes, random) => {
    let outcome = 'incomplete';
    const channel = new FramedChannel({ write() {}, close() {} });
    channel.listen({ frame: () => (outcome = 'delivered'), closed: () => (outcome = 'refused') });
    const split = random(bytes.length);
    channel.receive(bytes.subarray(0, split));
    channel.receive(bytes.subarray(split));
    return outcome;
  });
  expect(Object.keys(outcomes).sort()).toEqual(['delivered', 'incomplete', 'refused']);
});

test(`the message decoder survives ${INPUTS} inputs`, options, () => {
  const checks = {
    start: checkLinkMessage,
    connect: checkLinkMessage,
    refused: checkLinkMessage,
    publish: checkDeviceMessage,
    log: checkDeviceMessage,
  };
  const outcomes = fuzz(MESSAGES.map(pack), (bytes) => {
    try {
      const { type, body } = unpack(bytes) ?? {};
      if (typeof type !== 'string' || !Object.hasOwn(checks, type)) return 'refused';
      checks[type](type, body);
      return 'accepted';
    } catch (error) {
      if (error instanceof ProtocolError) return 'refused';
      throw error;
    }
  });
  expect(Object.keys(outcomes).sort()).toEqual(['accepted', 'refused']);
});

test(`the sync decoder survives ${INPUTS} inputs`, options, () => {
  const store = { kind: 'kv', name: 'notes', settings: { level: 2, byDevice: false } };
  const entries = [
    { key: 'a', value: Buffer.from('value'), stamp: 2 ** 50, writer: 'tv', seen: { phone: 5 } },
    { key: 'a', value: null, stamp: 7, writer: 'phone' },
  ];
  const samples = Object.entries({
    offer: { store, page: { from: 'theirs', to: 'ours', after: 0, through: 2, entries } },
    pull: { store, query: [{ step: 'prefix', prefix: 'a' }] },
    announce: { stores: [store] },
  }).map(([type, body]) => pack({ type: 'topic', body: { topic: 'sync', type, body } }));
  const outcomes = fuzz(samples, (bytes, random) => {
    let outcome = 'incomplete';
    const replica = new Replica(new MemoryShelf('ours'), { device: 'watch', now: () => 2 ** 40 });
    const accept = () => (outcome = 'accepted');
    const offer = ({ page }) => (replica.merge(page), (outcome = 'merged'));
    const topics = new Topics();
    topics.add('sync', checkSyncMessage, () => ({ handlers: { offer, pull: accept, announce: accept } }));
    const tunnel = { send() {}, close: ({ code }) => (outcome = code) };
    const warn = (problem) => expect(problem).toContain('is malformed');
    new TunnelPeer(tunnel, {
      mostBytes: 1000,
      handle: checking(
        topics.on(() => null),
        warn,
      ),
      closed() {},
    });
    const split = 1 + random(bytes.length);
    tunnel.listener.piece({ bytes: bytes.subarray(0, split), isLast: false });
    tunnel.listener.piece({ bytes: bytes.subarray(split), isLast: true });
    // Whatever was merged, the copy can still write over it.
    expect(replica.write([{ key: 'a', value: null }])[0].entry.stamp).toBeLessThan(Number.MAX_SAFE_INTEGER);
    return outcome;
  });
  expect(Object.keys(outcomes).sort()).toEqual(['accepted', 'bad-sync', 'merged']);
});

test(`the parcel decoder survives ${INPUTS} inputs`, options, () => {
  const samples = [
    (parcel) => [parcel.writeInterfaceToken('token'), parcel.writeString('text'), parcel.writeLong(5)],
    (parcel) => [
      parcel.writeStringArray(['a', 'bc']),
      parcel.writeIntArray([1, 2]),
      parcel.writeDoubleArray([0.5]),
    ],
    (parcel) => [
      parcel.writeByteArray([1, 2, 3]),
      parcel.writeRawData([1, 2], 2),
      parcel.writeBooleanArray([true]),
    ],
  ].map((write) => {
    const parcel = MessageSequence.create();
    write(parcel);
    return Buffer.from(parcel[ACCESS].parcel.content());
  });
  const readersOf = (parcel) => {
    const names = [];
    for (let level = parcel; level; level = Object.getPrototypeOf(level))
      names.push(...Object.getOwnPropertyNames(level));
    return [...new Set(names)].filter((name) => name.startsWith('read'));
  };
  const faces = [MessageSequence, MessageParcel].map((Face) => ({ Face, readers: readersOf(Face.create()) }));
  expect(faces[0].readers.length).toBeGreaterThan(25);
  const item = { unmarshalling: (parcel) => Boolean(parcel.readInt()) };
  const argumentFor = (name, random) => {
    if (/RawData|Buffer/.test(name)) return [random(9)];
    return /(Parcel|Sequence)able/.test(name) ? [name.endsWith('Array') ? [item] : item] : [];
  };
  const outcomes = fuzz(samples, (bytes, random) => {
    const { Face, readers } = faces[random(2)];
    const parcel = Face.create();
    parcel[ACCESS].parcel.adopt(bytes, Buffer.alloc(0));
    try {
      for (let reads = 0; reads < 3; reads++) {
        const name = readers[random(readers.length)];
        parcel[name](...argumentFor(name, random));
      }
      return 'read';
    } catch (error) {
      // Node's own errors, such as a read out of bounds, are the decoder's bugs.
      if (
        error instanceof TypeError ||
        String(error.code).startsWith('ERR_') ||
        /Invalid .* length/.test(error.message)
      )
        throw error;
      return 'refused';
    }
  });
  expect(Object.keys(outcomes).sort()).toEqual(['read', 'refused']);
});
