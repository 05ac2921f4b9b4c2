import {
  checkLinkMessage,
  failure,
  nextId,
  toFailure,
  type Channel,
  type DeviceInfo,
  type Handlers,
  type LinkMessages,
  type RemoteCaller,
  type Want,
} from '../../protocol/index.js';
import type { AbilityManager } from '../abilities/ability-manager.js';
import { ConnectionTable } from '../abilities/connection-table.js';
import type { Connection, ConnectionClient } from '../abilities/connection.js';
import type { RoutedObject } from '../routing/port.js';
import type { Router } from '../routing/router.js';
import { Session } from '../routing/session.js';

/** A connection from an app here to a service on the peer. */
interface Outgoing {
  bundle: string;
  client: ConnectionClient;
  /** Pinned, so that a revocation can find it. */
  object?: RoutedObject;
}

export interface PeerLinkOptions {
  peer: DeviceInfo;
  slot: number;
  router: Router;
  abilities: AbilityManager;
  closed: (reason: string) => void;
}

/** Starts and connections over one link, in both directions. */
export class PeerLink {
  readonly #session: Session<LinkMessages, LinkMessages>;
  readonly #incoming: ConnectionTable;
  readonly #outgoing = new Map<number, Outgoing>();
  #lastConnection = 0;

  constructor(channel: Channel, { peer, slot, router, abilities, closed }: PeerLinkOptions) {
    this.#session = new Session(router, channel, {
      party: { kind: 'link', label: peer.name, deviceSlot: slot },
      handlers: this.#handlers(peer, abilities),
      checkBody: checkLinkMessage,
      closed: (reason) => {
        closed(reason);
        // To a service, a lost device is an ordinary disconnect.
        this.#incoming.releaseAll('disconnect');
        for (const id of this.#outgoing.keys()) this.#cutOff(id, failure('link-lost', reason));
      },
    });
    this.#incoming = new ConnectionTable(this.#session);
  }

  start(want: Want, caller: RemoteCaller): Promise<void> {
    return this.#session.control.request('start', { want, caller });
  }

  connect(want: Want, caller: RemoteCaller, client: ConnectionClient): Connection {
    const connection = (this.#lastConnection = nextId(this.#lastConnection, this.#outgoing));
    this.#outgoing.set(connection, { bundle: caller.bundleName, client });
    this.#session.control.notify('connect', { connection, want, caller });
    return { release: () => this.#session.control.notify('disconnect', { connection }) };
  }

  /** Ends an app's connections at once, and kills the proxies that they gave it. Returns how many. */
  revoke(bundle: string, refusal: unknown): number {
    const revoked = [...this.#outgoing].filter(([, outgoing]) => outgoing.bundle === bundle);
    for (const [connection, { client, object }] of revoked) {
      if (object) client.withdraw(object);
      this.#session.control.notify('disconnect', { connection });
      this.#cutOff(connection, refusal);
    }
    return revoked.length;
  }

  #handlers(peer: DeviceInfo, abilities: AbilityManager): Handlers<LinkMessages> {
    return {
      start: ({ want, caller }) => abilities.start(want, { ...caller, deviceName: peer.name }),
      connect: ({ connection, want, caller }) => {
        this.#incoming.open(connection, (client) =>
          abilities.connect(want, { ...caller, deviceName: peer.name }, client),
        );
      },
      disconnect: ({ connection }) => this.#incoming.release(connection),
      connected: ({ connection, element, object: ref }) => {
        const object = this.#session.port.accept(ref);
        const outgoing = this.#outgoing.get(connection);
        if (!object || !outgoing || outgoing.object) {
          object?.unpin();
          return;
        }
        outgoing.object = object;
        outgoing.client.connected({ ...element, deviceId: peer.id }, object);
      },
      refused: ({ connection, failure: refusal }) => this.#forget(connection)?.client.refused(refusal),
      disconnected: ({ connection }) => this.#forget(connection)?.client.disconnected(),
    };
  }

  #cutOff(connection: number, refusal: unknown): void {
    const outgoing = this.#forget(connection);
    if (outgoing?.object) outgoing.client.disconnected();
    else outgoing?.client.refused(toFailure(refusal));
  }

  #forget(connection: number): Outgoing | undefined {
    const outgoing = this.#outgoing.get(connection);
    this.#outgoing.delete(connection);
    outgoing?.object?.unpin();
    return outgoing;
  }
}
