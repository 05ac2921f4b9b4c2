import { EventEmitter } from 'node:events';
import type { Mesh } from '../../bus/index.js';
import {
  failure,
  type Channel,
  type DeviceInfo,
  type DeviceView,
  type LogEvent,
} from '../../protocol/index.js';
import type { Router } from '../routing/router.js';
import type { DeviceLog } from '../storage/device-log.js';
import { PeerLink, type LocalServices } from './peer-link.js';

interface Peer {
  info: DeviceInfo;
  slot: number;
  trusted: boolean;
  link?: PeerLink;
}

/** The other devices that this one has heard of since it started, and the links to those that are online. */
export class PeerDirectory extends EventEmitter<{ changed: [] }> {
  readonly #router: Router;
  readonly #local: LocalServices;
  readonly #log: DeviceLog;
  readonly #peers = new Map<string, Peer>();

  constructor(mesh: Mesh, router: Router, local: LocalServices, log: DeviceLog) {
    super();
    this.#router = router;
    this.#local = local;
    this.#log = log;
    mesh.on('found', (info) => {
      if (!this.#peers.has(info.id)) this.#announce(this.#peerFor(info), 'peer.found', 'was found by mDNS');
    });
    mesh.on('link', (info, channel) => this.#adopt(info, channel));
    mesh.on('refused', (who, reason) => {
      const message = `refused a link with ${who}: ${reason}. Only devices of one lab trust each other.`;
      log.problem({ event: 'peer.refused', message });
    });
    mesh.on('problem', (problem) => log.problem({ message: `mDNS failed: ${problem}` }));
  }

  list(): DeviceView['peers'] {
    return [...this.#peers.values()].map(({ info, slot, trusted, link }) => ({
      ...info,
      slot,
      trusted,
      online: link !== undefined,
    }));
  }

  links(): PeerLink[] {
    return [...this.#peers.values()].flatMap(({ link }) => link ?? []);
  }

  nameOf(id: string): string {
    return this.#peers.get(id)?.info.name ?? `device "${id}"`;
  }

  linkTo(id: string): PeerLink {
    const link = this.#peers.get(id)?.link;
    if (link) return link;
    const named = this.list().find(({ name }) => name === id);
    if (named) throw failure('name-for-id', id, named.id);
    const online = this.list().filter((peer) => peer.online);
    throw failure(
      'device-unreachable',
      this.nameOf(id),
      online.map(({ name }) => name),
    );
  }

  #peerFor(info: DeviceInfo): Peer {
    const peer = this.#peers.get(info.id) ?? { info, slot: this.#peers.size + 1, trusted: false };
    this.#peers.set(info.id, peer);
    return peer;
  }

  #adopt(info: DeviceInfo, channel: Channel): void {
    const peer = this.#peerFor(info);
    // What the peer says over the link replaces what mDNS said.
    peer.info = info;
    peer.trusted = true;
    peer.link = new PeerLink(channel, {
      peer: info,
      slot: peer.slot,
      router: this.#router,
      local: this.#local,
      closed: (reason) => {
        peer.link = undefined;
        this.#announce(peer, 'peer.offline', `is offline: ${reason}`);
      },
    });
    this.#announce(peer, 'peer.online', 'is online, over mutual TLS');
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
