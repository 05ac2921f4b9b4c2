import { randomBytes } from 'node:crypto';
import {
  LIMITS,
  LINK_FEATURES,
  linkHelloSchema,
  PROTOCOL_VERSION,
  ProtocolError,
  versionMismatch,
  type Channel,
  type DeviceInfo,
  type Frame,
  type LinkHello,
} from '../protocol/index.js';
import type { OpenSocket } from './dial.js';
import type { Faults, FaultyLine } from './faults.js';
import { linkChannel } from './link-channel.js';

export interface LinkAddresses {
  ownAddress: string;
  peerAddress: string;
}

export interface LinkEvents {
  /** Must call `channel.listen` at once. */
  linked(peer: DeviceInfo, channel: Channel, features: string[], addresses: LinkAddresses): void;
  /** A socket closed, whether or not it had become the link. */
  closed(peerId: string): void;
  refused(peerId: string, reason: string): void;
}

/** Turns the sockets of trusted devices into exactly one link to each. */
export class Links {
  readonly #self: DeviceInfo;
  readonly #faults: Faults;
  readonly #on: LinkEvents;
  readonly #boot = randomBytes(8).toString('hex');
  readonly #links = new Map<string, { channel: Channel; epoch: string }>();
  readonly #timesLost = new Map<string, number>();
  readonly #sockets = new Map<Channel, { peerId: string; line: FaultyLine }>();

  constructor(self: DeviceInfo, faults: Faults, on: LinkEvents) {
    this.#self = self;
    this.#faults = faults;
    this.#on = on;
    faults.on('changed', (changed) => {
      for (const { peerId, line } of this.#sockets.values())
        if (peerId === changed) line.suffer(faults.of(peerId));
    });
  }

  has(peerId: string): boolean {
    return this.#links.has(peerId);
  }

  decidesFor(peerId: string): boolean {
    return this.#self.id < peerId;
  }

  /** Closes the sockets of one peer, or of all. */
  close(reason: string, only?: string): void {
    for (const [channel, { peerId }] of this.#sockets) if (peerId === (only ?? peerId)) channel.close(reason);
  }

  /**
   * The device with the higher id says hello first. The other answers on one socket only, so both
   * keep the same one when they dial each other at once.
   */
  greet({ webSocket, tls, peerId }: OpenSocket): void {
    const addresses = { ownAddress: tls.localAddress ?? '', peerAddress: tls.remoteAddress ?? '' };
    const decides = this.decidesFor(peerId);
    const { channel, line, heartbeat } = linkChannel(webSocket, {
      pings: decides,
      onClose: () => this.#forget(peerId, channel),
    });
    this.#sockets.set(channel, { peerId, line });
    line.suffer(this.#faults.of(peerId));
    const { name, type } = this.#self;
    const epoch = `${this.#boot}.${this.#timesLost.get(peerId) ?? 0}`;
    const hello: LinkHello = { version: PROTOCOL_VERSION, name, type, epoch, features: LINK_FEATURES };
    const sayHello = (): void => channel.send({ kind: 'control', message: hello });
    const deadline = setTimeout(() => channel.close('no hello came'), LIMITS.handshakeMs);

    channel.listen({
      closed: () => clearTimeout(deadline),
      frame: (frame) => {
        clearTimeout(deadline);
        const peer = this.#readHello(frame, peerId, decides ? sayHello : undefined);
        const current = this.#links.get(peerId);
        if (decides && current?.epoch === peer.epoch) {
          channel.close('already linked');
          return;
        }
        current?.channel.close('a new link replaced it');
        if (decides) sayHello();
        if (decides && peer.features?.includes('resting')) heartbeat.allowRest();
        this.#links.set(peerId, { channel, epoch: peer.epoch });
        this.#on.linked(
          { id: peerId, name: peer.name, type: peer.type },
          channel,
          peer.features ?? [],
          addresses,
        );
      },
    });
    if (!decides) sayHello();
  }

  /** On another version, our own hello still goes out, so that both logs can say why. */
  #readHello(frame: Frame, peerId: string, sayHello: (() => void) | undefined): LinkHello {
    const message = frame.kind === 'control' ? frame.message : undefined;
    const mismatch = versionMismatch(message);
    if (mismatch) {
      this.#on.refused(peerId, mismatch);
      sayHello?.();
      throw new ProtocolError('another protocol version');
    }
    const hello = linkHelloSchema.safeParse(message).data;
    if (!hello) throw new ProtocolError('no valid hello');
    return hello;
  }

  #forget(peerId: string, channel: Channel): void {
    this.#sockets.delete(channel);
    if (this.#links.get(peerId)?.channel === channel) {
      this.#links.delete(peerId);
      this.#timesLost.set(peerId, (this.#timesLost.get(peerId) ?? 0) + 1);
    }
    this.#on.closed(peerId);
  }
}
