import { EventEmitter, once } from 'node:events';
import type { LinkAddresses, Mesh } from '../../bus/index.js';
import {
  failure,
  LIMITS,
  ROUTES_FEATURE,
  toFailure,
  type Channel,
  type DeviceInfo,
  type DeviceView,
  type LinkFault,
  type LogEvent,
} from '../../protocol/index.js';
import type { Router } from '../routing/router.js';
import type { DeviceLog } from '../storage/device-log.js';
import { PeerLink, type LocalServices } from './peer-link.js';

const SHORTEST_ID_PREFIX = 6;

interface Peer {
  info: DeviceInfo;
  slot: number;
  /** It was paired or linked, so its name is its own word and not merely mDNS's. */
  isProven: boolean;
  link?: PeerLink;
}

/** The other devices that this one has paired with or heard of, and the links to those that are online. */
export class PeerDirectory extends EventEmitter<{ changed: []; linked: [link: PeerLink] }> {
  readonly #mesh: Mesh;
  readonly #router: Router;
  readonly #local: LocalServices;
  readonly #log: DeviceLog;
  readonly #peers = new Map<string, Peer>();

  constructor(mesh: Mesh, router: Router, local: LocalServices, log: DeviceLog) {
    super();
    this.#mesh = mesh;
    this.#router = router;
    this.#local = local;
    this.#log = log;
    for (const info of mesh.trust.paired) this.#peerFor(info).isProven = true;
    mesh.on('found', (info, how) => {
      if (!this.#peers.has(info.id)) this.#announce(this.#peerFor(info), 'peer.found', `was found ${how}`);
    });
    mesh.on('changed', () => this.emit('changed'));
    mesh.on('link', (...link) => this.#adopt(...link));
    mesh.on('refused', (who, reason) =>
      log.problem({ event: 'peer.refused', message: `refused a link with ${who}: ${reason}.` }),
    );
    mesh.on('problem', (message) => log.problem({ message }));
  }

  list(): DeviceView['peers'] {
    const mesh = this.#mesh;
    return [...this.#peers.values()].map(({ info, slot, isProven, link }) => {
      const pairable = mesh.isPairable(info.id);
      const trusted = isProven && !pairable && !mesh.trust.isUnpaired(info.id);
      return { ...info, slot, trusted, online: link !== undefined, pairable, ...mesh.faults.of(info.id) };
    });
  }

  links(): PeerLink[] {
    return [...this.#peers.values()].flatMap(({ link }) => link ?? []);
  }

  /** By the peers' ids. Each call starts the measurements that the next one gives. */
  measureRoundTrips(): Record<string, number> {
    return Object.fromEntries(
      [...this.#peers].flatMap(([id, { link }]) => {
        const milliseconds = link?.measureRoundTrip();
        return milliseconds === undefined ? [] : [[id, milliseconds]];
      }),
    );
  }

  nameOf(id: string): string {
    return this.#peers.get(id)?.info.name ?? `device "${id}"`;
  }

  /** The peer that a user means by a name, or by the start of an id. */
  find(reference: string): DeviceInfo {
    const all = [...this.#peers.values()].map(({ info }) => info);
    const [match, second] = all.filter(
      ({ id, name }) =>
        name === reference || (reference.length >= SHORTEST_ID_PREFIX && id.startsWith(reference)),
    );
    if (match && !second) return match;
    throw failure(
      'unknown-peer',
      reference,
      this.#mesh.self.name,
      all.map(({ id, name }) => `${name} (${id.slice(0, 12)})`),
    );
  }

  linkTo(id: string): PeerLink {
    const link = this.#peers.get(id)?.link;
    if (link) return link;
    const named = this.list().find(({ name }) => name === id);
    if (named) throw failure('name-for-id', id, named.id);
    const name = this.nameOf(id);
    if (this.#mesh.isPairable(id))
      throw failure('device-not-paired', name, `softbus pair ${this.#mesh.self.name} ${name}`);
    const online = this.list().filter((peer) => peer.online);
    throw failure(
      'device-unreachable',
      name,
      online.map((peer) => peer.name),
    );
  }

  async whenOnline(id: string): Promise<void> {
    const signal = AbortSignal.timeout(2 * LIMITS.handshakeMs);
    while (!this.#peers.get(id)?.link) {
      await once(this, 'changed', { signal }).catch(() => {
        throw failure('peer-not-near', this.nameOf(id), 'it is trusted, but no link came up');
      });
    }
  }

  paired(info: DeviceInfo): void {
    const peer = Object.assign(this.#peerFor(info), { isProven: true });
    this.#announce(peer, 'peer.paired', 'is paired');
    this.#mesh.reconsider(info.id);
  }

  /** Works for a device that is away too: that one is refused when it returns. */
  async unpair(info: DeviceInfo, how = 'was unpaired'): Promise<void> {
    await this.#mesh.trust.unpair(info.id);
    const peer = this.#peerFor(info);
    peer.link?.sayUnpaired();
    this.#announce(peer, 'peer.unpaired', how);
    this.#mesh.reconsider(info.id);
  }

  impair(info: DeviceInfo, change: Partial<LinkFault>): void {
    this.#mesh.faults.change(info.id, change);
    const { cut, delayMs } = this.#mesh.faults.of(info.id);
    const state = delayMs > 0 ? `delayed by ${delayMs} ms` : 'healed';
    this.#announce(this.#peerFor(info), 'peer.fault', `has its link ${cut ? 'cut' : state} by "softbus net"`);
  }

  #peerFor({ id, name, type }: DeviceInfo): Peer {
    const peer = this.#peers.get(id) ?? {
      info: { id, name, type },
      slot: this.#peers.size + 1,
      isProven: false,
    };
    this.#peers.set(id, peer);
    return peer;
  }

  #adopt(info: DeviceInfo, channel: Channel, features: string[], addresses: LinkAddresses): void {
    const hasFault = (): boolean => {
      const { cut, delayMs } = this.#mesh.faults.of(info.id);
      return cut || delayMs > 0;
    };
    const peer = Object.assign(this.#peerFor(info), { info, isProven: true });
    peer.link = new PeerLink(channel, {
      peer: info,
      features,
      slot: peer.slot,
      reach: features.includes(ROUTES_FEATURE) ? { ...addresses, hasFault } : undefined,
      router: this.#router,
      local: this.#local,
      unpaired: () =>
        void this.unpair(info, 'has unpaired this device').catch((error: unknown) =>
          this.#log.problem({
            message: `${info.name} has unpaired this device, which cannot store that. ${toFailure(error).message}`,
          }),
        ),
      closed: (reason) => {
        peer.link = undefined;
        this.#announce(peer, 'peer.offline', `is offline: ${reason}`);
      },
    });
    this.#announce(peer, 'peer.online', 'is online, over mutual TLS');
    this.emit('linked', peer.link);
  }

  #announce({ info }: Peer, event: LogEvent, what: string): void {
    this.#log.write({
      level: 'info',
      event,
      details: { peer: info.name, id: info.id },
      message: `${info.name} ${what}`,
    });
    this.emit('changed');
  }
}
