// Two routers and a thread on each, joined by wires that deliver only when the test says so.
import { vi } from 'vitest';
import { Router } from '../../packages/device/routing/router.js';
import { EMPTY_PAYLOAD, FramedChannel } from '../../packages/protocol/index.js';
import { Switchboard } from '../../packages/rpc/index.js';

export const CALLER = { pid: 10, uid: 11, tokenId: 12 };
export const [OBJECT, PHONE_SLOT] = [77, 3];

export const payloadOf = (number, objects = []) => ({
  ...EMPTY_PAYLOAD,
  data: Buffer.from(`${number}`),
  objects,
});

export class RouteRig {
  /** Each direction of each wire, as a queue of deliveries. */
  queues = [];
  /** The two ends of the latest route's socket. */
  sockets = [];
  directFrames = 0;
  hasFault = false;
  warnings = [];
  #listening;

  constructor() {
    [this.phone, this.tv] = [0, 1].map(() => new Router(() => {}));
    const reach = { ownAddress: 'own', peerAddress: 'peer', hasFault: () => this.hasFault };
    const [toTv, toPhone] = this.#wire();
    const links = [
      this.#attach(this.phone, toTv, { kind: 'link', label: 'tv', deviceSlot: 1, reach }),
      this.#attach(this.tv, toPhone, { kind: 'link', label: 'phone', deviceSlot: PHONE_SLOT, reach }),
    ];
    this.link = toTv;
    this.caller = this.#thread(this.phone, 'caller', CALLER);
    this.service = this.#thread(this.tv, 'service', { pid: 20, uid: 21, tokenId: 22 });
    // Control messages go all the way, as a disconnect does.
    this.#passControl(this.caller.port, links[0]);
    this.#passControl(this.service.port, links[1]);

    const object = this.service.port.accept({ host: 'sender', id: OBJECT, descriptor: 'd' });
    this.handle = this.caller.port.give(links[0].accept(links[1].give(object)), 'caller').id;
  }

  call(callId, fields = {}) {
    const stamp = { pid: 666, uid: 666, tokenId: 666, deviceSlot: 0 };
    const frame = {
      kind: 'call',
      callId,
      target: this.handle,
      code: callId,
      flags: 0,
      waitSeconds: 8,
      caller: stamp,
    };
    this.caller.board.send({ ...frame, payload: payloadOf(callId), ...fields });
  }

  /** Delivers one write, from the wire that `random` picks. False if none waits. */
  async step(random = () => 0) {
    await vi.advanceTimersByTimeAsync(0);
    const busy = this.queues.filter((queue) => queue.length > 0 && !queue.isPaused);
    busy[random(busy.length)]?.shift()();
    return busy.length > 0;
  }

  async settle(random) {
    while ((await this.step(random)) || (await this.step(random)));
  }

  /** Makes calls, and answers them, until they go directly. */
  async open() {
    for (let callId = 1000; this.directFrames < 4; callId++) {
      this.call(callId);
      await this.settle();
      this.service.board.send({
        kind: 'reply',
        callId: this.service.inbox.pop().callId,
        status: 0,
        payload: EMPTY_PAYLOAD,
      });
      await this.settle();
      this.caller.inbox.pop();
    }
  }

  #wire() {
    const ends = [0, 1].map((side) => {
      const queue = [];
      this.queues.push(queue);
      const channel = new FramedChannel({
        write: (bytes, written) => {
          const copy = Buffer.from(bytes);
          if (!channel.isLosing) queue.push(() => ends[1 - side].receive(copy));
          written();
        },
        close: (reason) => channel.isLosing || queue.push(() => ends[1 - side].close(reason)),
      });
      return Object.assign(channel, { queue });
    });
    return ends;
  }

  #attach(router, channel, party) {
    const port = router.attach(channel, party);
    channel.listen({
      frame: (frame) => (frame.kind === 'control' ? port.onward.send(frame) : router.route(port, frame)),
      closed: (reason) => router.detach(port, reason),
    });
    return port;
  }

  #passControl(a, b) {
    [a.onward, b.onward] = [b.channel, a.channel];
  }

  #thread(router, bundle, stamp) {
    const [own, devices] = this.#wire();
    const party = {
      kind: 'thread',
      label: bundle,
      bundle,
      stamp: { ...stamp, deviceSlot: 0 },
      takesRoutes: true,
    };
    const board = new Switchboard(own, {
      network: async () => this.#network,
      warn: (text) => this.warnings.push(text),
    });
    const inbox = [];
    board.listen({ frame: (frame) => inbox.push(frame), closed() {} });
    return { board, inbox, channel: own, port: this.#attach(router, devices, party) };
  }

  #network = {
    key: () => 'a'.repeat(64),
    listen: (attempt, listening) => ((this.#listening = attempt), listening(1), () => {}),
    dial: (attempt) => {
      this.sockets = this.#wire();
      const waiting = [[], []];
      const socketAt = (side) => ({
        backlog: 0,
        bytesRead: 0,
        // As over TLS, only the first frame of a turn leaves before the turn's end.
        send: (frame) => {
          this.directFrames++;
          if (waiting[side].push(frame) === 1)
            queueMicrotask(() => waiting[side].splice(0).forEach((each) => this.sockets[side].send(each)));
        },
        sendNow: () => {
          const [first, ...rest] = waiting[side].splice(0);
          if (first) this.sockets[side].send(first);
          this.sockets[side].flush();
          return rest;
        },
        listen: (listener) => this.sockets[side].listen(listener),
        close: (reason) => this.sockets[side].close(reason),
        pause: () => (this.sockets[1 - side].queue.isPaused = true),
        resume: () => (this.sockets[1 - side].queue.isPaused = false),
      });
      this.#listening.connected(socketAt(1));
      attempt.connected(socketAt(0));
      return () => {};
    },
  };
}
