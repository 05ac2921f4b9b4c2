import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import {
  LIMITS,
  linkHelloSchema,
  PROTOCOL_VERSION,
  ProtocolError,
  type Channel,
  type DeviceInfo,
  type Frame,
  type LinkHello,
} from '../protocol/index.js';
import { dial, UntrustedPeerError } from './dial.js';
import { Discovery, LOOPBACK, type Hint } from './discovery.js';
import type { Identity } from './identity.js';
import { linkChannel } from './link-channel.js';
import { listenForLinks, type LinkServer } from './link-server.js';

const REDIAL_MS = 1000;
/** The device with the higher id waits this long before it dials, which saves most double dials. */
const COURTESY_MS = 400;

export interface MeshOptions {
  identity: Identity;
  name: string;
  type: DeviceInfo['type'];
  realm: string;
}

interface MeshEvents {
  found: [DeviceInfo];
  /** The listener must call `channel.listen` at once. */
  link: [DeviceInfo, Channel];
  refused: [who: string, reason: string];
  problem: [string];
}

/** Keeps exactly one link to each trusted device that can be found. */
export class Mesh extends EventEmitter<MeshEvents> {
  readonly #options: MeshOptions;
  readonly #boot = randomBytes(8).toString('hex');
  readonly #hints = new Map<string, Hint>();
  readonly #links = new Map<string, { channel: Channel; boot: string }>();
  readonly #channels = new Set<Channel>();
  readonly #dialTimers = new Map<string, NodeJS.Timeout>();
  #server: LinkServer | undefined;
  #discovery: Discovery | undefined;
  #isStopped = false;

  constructor(options: MeshOptions) {
    super();
    this.#options = options;
  }

  /** Resolves with the port on which links are accepted. */
  async start(): Promise<number> {
    const { identity, name, type, realm } = this.#options;
    this.#server = await listenForLinks(identity, LOOPBACK, {
      accepted: (socket, peerId) => this.#greet(socket, peerId),
      refused: (address, reason) => this.emit('refused', address, reason),
    });
    const { port } = this.#server;
    this.#discovery = new Discovery({ id: identity.id, name, type, port, realm, boot: this.#boot })
      .on('found', (hint) => {
        this.#hints.set(hint.id, hint);
        this.emit('found', { id: hint.id, name: hint.name, type: hint.type });
        this.#dialLater(hint.id, this.#decidesFor(hint.id) ? 0 : COURTESY_MS);
      })
      .on('gone', (id) => this.#hints.delete(id))
      .on('problem', (problem) => this.emit('problem', problem));
    await this.#discovery.start();
    return port;
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#server?.close();
    for (const timer of this.#dialTimers.values()) clearTimeout(timer);
    for (const channel of this.#channels) channel.close('shutting down');
    await this.#discovery?.stop();
  }

  #decidesFor(peerId: string): boolean {
    return this.#options.identity.id < peerId;
  }

  #dialLater(peerId: string, delay: number): void {
    if (this.#isStopped) return;
    clearTimeout(this.#dialTimers.get(peerId));
    this.#dialTimers.set(
      peerId,
      setTimeout(() => void this.#dial(peerId), delay),
    );
  }

  async #dial(peerId: string): Promise<void> {
    this.#dialTimers.delete(peerId);
    const hint = this.#hints.get(peerId);
    if (!hint || this.#links.has(peerId)) return;
    try {
      await dial(this.#options.identity, hint, (socket) => this.#greet(socket, peerId));
    } catch (error) {
      if (error instanceof UntrustedPeerError)
        this.emit('refused', `${hint.host}:${hint.port}`, error.message);
      this.#dialLater(peerId, REDIAL_MS);
    }
  }

  /**
   * The device with the higher id says hello first. The other answers on one socket only, so both
   * keep the same one when they dial each other at once.
   */
  #greet(socket: WebSocket, peerId: string): void {
    const { identity, name, type } = this.#options;
    const decides = this.#decidesFor(peerId);
    const channel = linkChannel(socket, { pings: decides, onClose: () => this.#forget(peerId, channel) });
    this.#channels.add(channel);
    if (this.#isStopped || peerId === identity.id) {
      channel.close(this.#isStopped ? 'shutting down' : 'both ends have the same key');
      return;
    }
    const hello: LinkHello = { version: PROTOCOL_VERSION, name, type, boot: this.#boot };
    const sayHello = (): void => channel.send({ kind: 'control', message: hello });
    const deadline = setTimeout(() => channel.close('no hello came'), LIMITS.handshakeMs);

    channel.listen({
      closed: () => clearTimeout(deadline),
      frame: (frame) => {
        clearTimeout(deadline);
        const peer = this.#readHello(frame, peerId, decides ? sayHello : undefined);
        const current = this.#links.get(peerId);
        if (decides && current?.boot === peer.boot) {
          channel.close('already linked');
          return;
        }
        current?.channel.close('a new link replaced it');
        if (decides) sayHello();
        this.#links.set(peerId, { channel, boot: peer.boot });
        this.emit('link', { id: peerId, name: peer.name, type: peer.type }, channel);
      },
    });
    if (!decides) sayHello();
  }

  /** On another version, our own hello still goes out, so that both logs can say why. */
  #readHello(frame: Frame, peerId: string, sayHello: (() => void) | undefined): LinkHello {
    const message = frame.kind === 'control' ? frame.message : undefined;
    const { version } = (message ?? {}) as { version?: unknown };
    if (typeof version === 'number' && version !== PROTOCOL_VERSION) {
      const reason = `it speaks protocol version ${version} and this device speaks ${PROTOCOL_VERSION}; upgrade the older softbus`;
      this.emit('refused', this.#hints.get(peerId)?.name ?? peerId, reason);
      sayHello?.();
      throw new ProtocolError(`protocol version ${version}`);
    }
    const hello = linkHelloSchema.safeParse(message).data;
    if (!hello) throw new ProtocolError('no valid hello');
    return hello;
  }

  #forget(peerId: string, channel: Channel): void {
    this.#channels.delete(channel);
    if (this.#links.get(peerId)?.channel === channel) {
      this.#links.delete(peerId);
      this.#discovery?.search();
    }
    this.#dialLater(peerId, REDIAL_MS);
  }
}
