import { EventEmitter } from 'node:events';
import type { TLSSocket } from 'node:tls';
import { failure, LIMITS, messageOf, type Channel, type DeviceInfo } from '../protocol/index.js';
import { AddressBook } from './address-book.js';
import { Courtesy } from './courtesy.js';
import { addressText, dial, type Address, type DialRefusal, type OpenSocket } from './dial.js';
import { Dialler } from './dialler.js';
import { Discovery, type Hint } from './discovery.js';
import { Faults } from './faults.js';
import { describeBlockedLab, Housemates, type Housemate } from './housemates.js';
import type { Identity } from './identity.js';
import { listenForLinks, type LinkServer } from './link-server.js';
import { Links, type LinkAddresses } from './links.js';
import {
  findInterface,
  followInterface,
  isOnSubnet,
  LOOPBACK,
  ON_LOOPBACK,
  type LocalAddress,
} from './network-interface.js';
import { PairingLine } from './pairing/pairing-line.js';
import { StaticPeers } from './static-peers.js';
import type { Trust } from './trust.js';

export interface NetworkOptions {
  /** By name or by address. Without one, the device stays on loopback. */
  interface?: string;
  port?: number;
  /** Devices that multicast may not reach. A name stands for all its addresses. */
  peers?: Address[];
}

export interface MeshOptions extends NetworkOptions {
  identity: Identity;
  trust: Trust;
  name: string;
  type: DeviceInfo['type'];
  realm: string;
  /** Lists the running devices of the home, for a device on loopback that multicast fails. */
  housemates?: () => Promise<Housemate[]>;
  /** Where a device on a network keeps its peers' addresses. */
  addressesFile?: string;
  /** Takes the connections of a console that this device's authority certified. */
  acceptConsole?: (socket: TLSSocket) => void;
}

interface MeshEvents {
  found: [DeviceInfo, how: string];
  /** Who is pairable may have changed. */
  changed: [];
  /** The listener must call `channel.listen` at once. */
  link: [peer: DeviceInfo, channel: Channel, features: string[], addresses: LinkAddresses];
  /** Until the listener calls `keep`, the line counts as unauthenticated. */
  pairingLine: [PairingLine, keep: () => void];
  moved: [Address];
  /** A peer name stands for other addresses. */
  resolved: [message: string];
  refused: [who: string, reason: string];
  problem: [string];
}

/** Finds devices, and keeps a link to each that is trusted. */
export class Mesh extends EventEmitter<MeshEvents> {
  readonly faults = new Faults();
  readonly trust: Trust;
  readonly self: DeviceInfo;
  readonly #options: MeshOptions;
  readonly #links: Links;
  readonly #dialler: Dialler;
  readonly #staticPeers: StaticPeers<Hint>;
  readonly #housemates: Housemates | undefined;
  readonly #addressBook: AddressBook | undefined;
  /** Addresses from the last run, until there is news of that peer. */
  readonly #recalled = new Map<string, Hint>();
  /** Those that refused us. They dial us if they change their minds. */
  readonly #distrustful = new Set<string>();
  readonly #heardOf = new Set<string>();
  readonly #courtesy = new Courtesy(() => this.#heardOf.size);
  #server: LinkServer | undefined;
  #discovery: Discovery | undefined;
  #stopFollowing: (() => void) | undefined;
  #isStopped = false;

  constructor(options: MeshOptions) {
    super();
    this.#options = options;
    this.trust = options.trust;
    this.self = { id: options.identity.id, name: options.name, type: options.type };
    this.#links = new Links(this.self, this.faults, {
      linked: (peer, channel, features, addresses) => {
        this.#distrustful.delete(peer.id);
        this.#courtesy.noteLink();
        this.#noteAddressOf(peer.id);
        this.emit('link', peer, channel, features, addresses);
      },
      closed: (peerId) => {
        this.#discovery?.search();
        this.#staticPeers.ask(({ id }) => id === peerId);
        this.#dialler.dialSoon(peerId);
      },
      refused: (peerId, reason) =>
        this.emit('refused', this.#dialler.hintsFor(peerId)[0]?.name ?? peerId, reason),
    });
    this.#dialler = new Dialler({
      wantsLink: (hint) => !this.#links.has(hint.id) && !this.faults.of(hint.id).cut && this.#expects(hint),
      dial: (hint) => dial(options, hint, 'link', (socket) => this.#offer(socket)),
      refused: (hint, refusal) => this.#learnFrom(hint, refusal),
    });
    const problem = (message: string): void => void this.emit('problem', message);
    const introduce = (address: Address): Promise<Hint> => this.#introduce(address);
    this.#staticPeers = new StaticPeers(options.peers ?? [], {
      introduce,
      isWatched: ({ id }) => id === this.self.id || this.#links.has(id),
      found: (hint, where) => this.#follow(hint, `at ${where}`, true),
      gone: (hint) => this.#forget(hint, true),
      unanswered: (where, reason) =>
        problem(`no device answers at ${where}: ${reason}. It will be tried until one does.`),
      resolved: (message) => this.emit('resolved', message),
      problem,
    });
    if (options.interface === undefined && options.housemates)
      this.#housemates = new Housemates({
        selfId: this.self.id,
        list: options.housemates,
        isKnown: ({ id, port }) => this.#dialler.hintsFor(id).some((hint) => hint.port === port),
        isMulticastBlocked: () => this.multicastBlockage !== undefined,
        introduce,
        found: (hint) => this.#follow(hint, 'in the home folder'),
        gone: (hint) => this.#forget(hint),
        problem,
      });
    if (options.interface !== undefined && options.addressesFile !== undefined)
      this.#addressBook = new AddressBook(options.addressesFile, problem);
    this.faults.on('changed', (peerId) => this.reconsider(peerId));
  }

  /** Why multicast does not work, while it does not. */
  get multicastBlockage(): string | undefined {
    return this.#discovery?.blockage;
  }

  /** Resolves with the port on which links are accepted. */
  async start(): Promise<number> {
    const { interface: named, port: wanted = 0 } = this.#options;
    const local = named === undefined ? ON_LOOPBACK : findInterface(named);
    const port = await this.#settleOn(local, wanted);
    if (local.address !== LOOPBACK)
      this.#stopFollowing = followInterface(
        local,
        (to) => this.#move(to, port),
        () => this.#discovery?.search(),
      );
    this.#recall(local);
    this.#staticPeers.start();
    return port;
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#stopFollowing?.();
    this.#staticPeers.stop();
    this.#housemates?.stop();
    this.#dialler.stop();
    await this.#leave('shutting down');
    await this.#addressBook?.saved();
  }

  /** It is near, and no link can be had with it before pairing. */
  isPairable(peerId: string): boolean {
    const hints = this.#dialler.hintsFor(peerId);
    return !this.#links.has(peerId) && hints.length > 0 && !hints.some((hint) => this.#expects(hint));
  }

  /** Acts on a change in what this device thinks of a peer. */
  reconsider(peerId: string): void {
    this.#distrustful.delete(peerId);
    if (this.trust.isUnpaired(peerId)) this.#links.close('they were unpaired', peerId);
    this.#dialler.dialSoon(peerId, this.#links.decidesFor(peerId) ? 0 : this.#courtesy.fromNow());
    this.emit('changed');
  }

  async openPairingLine(peer: DeviceInfo): Promise<PairingLine> {
    if (this.faults.of(peer.id).cut)
      throw failure('peer-not-near', peer.name, 'the link was cut with "softbus net cut"');
    let problem = 'it has not been found';
    for (const hint of this.#dialler.hintsFor(peer.id)) {
      try {
        return await dial(this.#options, hint, 'pairing', (socket) => new PairingLine(socket, peer.name));
      } catch (error) {
        problem = `at ${addressText(hint)}, ${messageOf(error)}`;
      }
    }
    throw failure('peer-not-near', peer.name, problem);
  }

  async #settleOn(local: LocalAddress, wantedPort: number): Promise<number> {
    this.#server = await listenForLinks(
      this.#options,
      { host: local.address, port: wantedPort },
      {
        accepted: (purpose, socket, keep) => {
          if (purpose === 'pairing') {
            this.#offerPairing(socket, keep);
            return;
          }
          keep();
          this.#offer(socket);
        },
        refused: (address, reason) => this.emit('refused', address, reason),
        console: this.#options.acceptConsole,
      },
    );
    const { port } = this.#server;
    const advertisement = {
      ...this.self,
      port,
      realm: this.#options.realm,
      authority: this.trust.authorityMark,
    };
    this.#discovery = new Discovery(advertisement, local)
      .on('found', (hint) => this.#follow(hint, 'by mDNS'))
      .on('gone', (hint) => this.#forget(hint))
      .on('blocked', (reason) => {
        this.#housemates?.look();
        this.emit(
          'problem',
          this.#housemates ? describeBlockedLab(reason) : failure('discovery-failed', reason).message,
        );
      })
      .on('problem', (problem) => this.emit('problem', `mDNS failed: ${problem}`));
    await this.#discovery.start();
    return port;
  }

  async #leave(reason: string): Promise<void> {
    this.#server?.close();
    this.#links.close(reason);
    await this.#discovery?.stop();
  }

  async #move(to: LocalAddress, port: number): Promise<void> {
    await this.#leave("this device's address changed");
    try {
      if (!this.#isStopped) this.emit('moved', { host: to.address, port: await this.#settleOn(to, port) });
      this.#staticPeers.ask(({ id }) => id === this.self.id);
    } catch (error) {
      this.emit('problem', messageOf(error));
      throw error;
    }
  }

  #expects(hint: Hint): boolean {
    return this.trust.expects(hint.id, hint.authority) && !this.#distrustful.has(hint.id);
  }

  #recall(local: LocalAddress): void {
    for (const hint of this.#addressBook?.read() ?? []) {
      if (this.#heardOf.has(hint.id) || !isOnSubnet(local, hint.host) || !this.#expects(hint)) continue;
      this.#recalled.set(hint.id, hint);
      this.#dialler.add(hint, false);
      this.#dialler.dialSoon(hint.id);
    }
  }

  #noteAddressOf(peerId: string): void {
    const [newest] = this.#dialler.hintsFor(peerId);
    if (newest) this.#addressBook?.note(newest);
  }

  #forget(hint: Hint, isStatic = false): void {
    this.#dialler.remove(hint.id, hint, isStatic);
    this.emit('changed');
  }

  #follow(hint: Hint, how: string, isStatic = false): void {
    const { id, name, type } = hint;
    if (id === this.self.id) return;
    const isWelcome = isStatic || this.#heardOf.has(id) || this.trust.paired.some((peer) => peer.id === id);
    if (!isWelcome && this.#heardOf.size >= LIMITS.discoveredDevices) {
      this.emit(
        'problem',
        `mDNS announces over ${LIMITS.discoveredDevices} devices. Reach further ones with --peer.`,
      );
      return;
    }
    this.#heardOf.add(id);
    const recalled = this.#recalled.get(id);
    if (recalled) this.#dialler.remove(id, recalled);
    this.#recalled.delete(id);
    this.#dialler.add(hint, isStatic);
    if (this.#links.has(id)) this.#noteAddressOf(id);
    this.emit('found', { id, name, type }, how);
    this.reconsider(id);
  }

  #learnFrom(hint: Hint, { kind, message }: DialRefusal): void {
    this.emit('refused', `${hint.name} at ${addressText(hint)}`, message);
    if (kind === 'distrusts-us') this.#distrustful.add(hint.id);
    if (kind === 'another-device') {
      this.#dialler.remove(hint.id, hint);
      this.#staticPeers.ask((peer) => addressText(peer) === addressText(hint));
    }
    this.emit('changed');
  }

  #isShutOut(peerId: string): boolean {
    return this.#isStopped || peerId === this.self.id || this.faults.of(peerId).cut;
  }

  #offer(socket: OpenSocket): void {
    const { peerId, webSocket } = socket;
    // Trust may have been withdrawn since the handshake.
    if (!this.#isShutOut(peerId) && !this.trust.isUnpaired(peerId)) {
      this.#links.greet(socket);
      return;
    }
    webSocket.terminate();
    setImmediate(() => this.#dialler.dialSoon(peerId));
  }

  #offerPairing(socket: OpenSocket, keep: () => void): void {
    const line = new PairingLine(socket, 'the other device');
    this.#housemates?.look();
    // A list of static peers may name this device too, and the hello shows it that.
    if (socket.peerId === this.self.id || !this.#isShutOut(socket.peerId))
      line.introduce(this.self, this.trust.authorityMark);
    if (this.#isShutOut(socket.peerId)) line.close();
    else this.emit('pairingLine', line, keep);
  }

  async #introduce(address: Address): Promise<Hint> {
    const line = await dial(
      this.#options,
      address,
      'pairing',
      (socket) => new PairingLine(socket, addressText(address)),
    );
    try {
      const { name, type, authority } = await line.expect(['hello'], LIMITS.handshakeMs);
      return { ...address, id: line.peerId, name, type, authority };
    } finally {
      line.close();
    }
  }
}
