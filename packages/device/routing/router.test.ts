import { expect, test } from 'vitest';
import { EMPTY_PAYLOAD, LIMITS, ProtocolError } from '../../protocol/index.js';
import { Router } from './router.js';

const FORGED = { pid: 666, uid: 666, tokenId: 666, deviceSlot: 666 };
const stampOf = (pid) => ({ pid, uid: pid + 1, tokenId: pid + 2, deviceSlot: 0 });
const carrying = (...refs) => ({
  ...EMPTY_PAYLOAD,
  objects: refs.map((ref) => ({ descriptor: 'd', offset: 0, ...ref })),
});

function setUp() {
  const explanations = [];
  const router = new Router((_caller, message) => explanations.push(message));
  const end = (party) => {
    const inbox = [];
    const port = router.attach(
      { send: (frame) => inbox.push(frame), hasRoomFor: () => true },
      { label: 'end', ...party },
    );
    const send = (frame) => router.route(port, frame);
    const call = (target, payload = EMPTY_PAYLOAD) =>
      send({ kind: 'call', callId: 5, target, code: 1, flags: 0, waitSeconds: 8, caller: FORGED, payload });
    /** Gives `holder` a handle on this end's object. */
    const share = (id, holder) => {
      const object = port.accept({ host: 'sender', id, descriptor: 'd' });
      const ref = holder.port.give(object);
      object.unpin();
      return ref.id;
    };
    return { port, inbox, send, call, share };
  };
  const thread = (pid) => end({ kind: 'thread', bundle: 'b', stamp: stampOf(pid) });
  return { router, explanations, thread, link: (deviceSlot) => end({ kind: 'link', deviceSlot }) };
}

test('a call reaches the object behind the handle, stamped by the router, and its reply returns', () => {
  const { thread, router } = setUp();
  const [client, service] = [thread(10), thread(20)];
  client.call(service.share(77, client));
  expect(service.inbox).toMatchObject([{ kind: 'call', target: 77, caller: stampOf(10) }]);
  service.send({ kind: 'reply', callId: service.inbox[0].callId, status: 4, payload: EMPTY_PAYLOAD });
  expect(client.inbox).toMatchObject([{ kind: 'reply', callId: 5, status: 4 }]);
  expect(router.size.calls).toBe(0);
});

test("a peer cannot claim another device's identity, directly or through a relay", () => {
  const { thread, link } = setUp();
  const [peer, service, third] = [link(3), thread(20), link(4)];
  peer.call(service.share(1, peer));
  peer.call(third.share(1, peer));
  expect(service.inbox[0].caller).toEqual({ ...FORGED, deviceSlot: 3 });
  expect(third.inbox[0].caller).toMatchObject({ pid: 0, tokenId: 0 });
});

test('a handle works only for the end that was given it', () => {
  const { thread } = setUp();
  const [client, stranger, service] = [thread(10), thread(30), thread(20)];
  const handle = service.share(1, client);
  expect(() => stranger.call(handle)).toThrow(ProtocolError);
  expect(() => client.call(handle, carrying({ host: 'receiver', id: 9 }))).toThrow(ProtocolError);
  expect(service.inbox).toEqual([]);
});

test('only the callee can answer a call', () => {
  const { thread } = setUp();
  const [client, stranger, service] = [thread(10), thread(30), thread(20)];
  client.call(service.share(1, client));
  stranger.send({ kind: 'reply', callId: service.inbox[0].callId, status: 0, payload: EMPTY_PAYLOAD });
  expect(client.inbox).toEqual([]);
});

test('an object is released when every reference to it has been given back', () => {
  const { thread, router } = setUp();
  const [client, service] = [thread(10), thread(20)];
  const handle = service.share(7, client);
  expect(service.share(7, client)).toBe(handle);
  client.send({ kind: 'release', id: handle, count: 1 });
  expect(service.inbox).toEqual([]);
  client.send({ kind: 'release', id: handle, count: 1 });
  expect(service.inbox).toEqual([{ kind: 'release', id: 7, count: 2 }]);
  expect(router.size).toEqual({ handles: 0, objects: 0, calls: 0 });
});

test('a reference is translated for its receiver, and goes home under its own number', () => {
  const { thread } = setUp();
  const [client, service] = [thread(10), thread(20)];
  const handle = service.share(7, client);
  client.call(handle, carrying({ host: 'sender', id: 40 }, { host: 'receiver', id: handle }));
  expect(service.inbox[0].payload.objects).toMatchObject([
    { host: 'sender', id: 1 },
    { host: 'receiver', id: 7 },
  ]);
});

test('when an end goes, its objects die, its calls fail and what it held is released', () => {
  const { thread, router, explanations } = setUp();
  const [client, service] = [thread(10), thread(20)];
  const handle = service.share(7, client);
  client.call(handle, carrying({ host: 'sender', id: 40 }));
  router.detach(service.port, 'killed');
  client.call(handle);
  expect(client.inbox).toMatchObject([
    { kind: 'death', id: handle },
    { kind: 'release', id: 40, count: 1 },
    { kind: 'reply', status: 29189 },
    { kind: 'reply', status: 32 },
  ]);
  expect(explanations[0]).toContain('killed');
  expect(router.size).toEqual({ handles: 0, objects: 0, calls: 0 });
});

test('a parcel over the limit is refused, with the code for its route', () => {
  const { thread, link } = setUp();
  const client = thread(10);
  const payload = { ...EMPTY_PAYLOAD, data: Buffer.alloc(LIMITS.parcelBytes + 1) };
  client.call(thread(20).share(1, client), payload);
  client.call(link(1).share(1, client), payload);
  expect(client.inbox.map(({ status }) => status)).toEqual([29201, 505]);
});
