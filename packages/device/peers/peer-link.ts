import {
  abilityResultSchema,
  checkLinkMessage,
  failure,
  LIMITS,
  nextId,
  noResult,
  toFailure,
  TopicLine,
  type AbilityResult,
  type Channel,
  type ConnectAction,
  type ContinueOrder,
  type DeviceInfo,
  type Handlers,
  type LinkMessages,
  type RemoteCaller,
  type StartAction,
  type Want,
} from '../../protocol/index.js';
import type { AbilityManager } from '../abilities/ability-manager.js';
import { ConnectionTable } from '../abilities/connection-table.js';
import type { Connection, ConnectionClient } from '../abilities/connection.js';
import type { Caller } from '../abilities/start-rules.js';
import type { Pauses } from '../debugging/pauses.js';
import type { Reach } from '../routing/port.js';
import type { Router } from '../routing/router.js';
import { Session } from '../routing/session.js';
import type { Topics } from '../routing/topics.js';
import type { DeviceLog } from '../storage/device-log.js';
import { forFirstRelease } from './first-release.js';

/** A connection from an app here to a service on the peer. */
interface Outgoing {
  bundle: string;
  client: ConnectionClient;
  isConnected?: boolean;
}

/** What a peer may ask of this device. */
export interface LocalServices {
  abilities: AbilityManager;
  log: DeviceLog;
  pauses: Pauses;
  peerTopics: Topics<PeerLink>;
  continueMission(order: ContinueOrder, caller: Caller): Promise<void>;
}

export interface PeerLinkOptions {
  peer: DeviceInfo;
  /** What the peer's hello listed. */
  features: string[];
  slot: number;
  reach: Reach | undefined;
  router: Router;
  local: LocalServices;
  unpaired: () => void;
  closed: (reason: string) => void;
}

/** Starts and connections over one link, in both directions. */
export class PeerLink {
  readonly peer: DeviceInfo;
  /** Resolves with the reason. */
  readonly closed: Promise<string>;
  readonly #features: string[];
  readonly #session: Session<LinkMessages, LinkMessages>;
  readonly #incoming: ConnectionTable;
  readonly #outgoing = new Map<number, Outgoing>();
  #lastConnection = 0;
  #roundTripMs: number | undefined;
  #isMeasuring = false;

  constructor(
    channel: Channel,
    { peer, features, slot, reach, router, local, unpaired, closed }: PeerLinkOptions,
  ) {
    const { pauses } = local;
    const topics = local.peerTopics.on(() => this);
    let announceClose: (reason: string) => void;
    this.closed = new Promise((resolve) => (announceClose = resolve));
    this.peer = peer;
    this.#features = features;
    const tellOfPause = (): void => {
      if (features.includes('paused'))
        this.#session.control.interject('paused', { isPaused: pauses.isAppPaused });
    };
    this.#session = new Session<LinkMessages, LinkMessages>(router, channel, {
      party: { kind: 'link', label: peer.name, deviceSlot: slot, reach },
      handlers: { ...this.#handlers(peer, local), unpaired, topic: topics.handle },
      checkBody: topics.checking(checkLinkMessage),
      closed: (reason) => {
        pauses.off('changed', tellOfPause).ofPeer(this, false);
        closed(reason);
        topics.closed(reason);
        announceClose(reason);
        // To a service, a lost device is an ordinary disconnect.
        this.#incoming.releaseAll('disconnect');
        for (const id of this.#outgoing.keys()) this.#cutOff(id, failure('link-lost', reason));
      },
    });
    if (features.length === 0) this.#session.control.retell = forFirstRelease;
    this.#incoming = new ConnectionTable(this.#session, (message) => local.log.problem({ message }));
    pauses.on('changed', tellOfPause);
    if (pauses.isAppPaused) tellOfPause();
  }

  speaks(topic: string): boolean {
    return this.#features.includes(topic);
  }

  topic<Contract>(name: string): TopicLine<Contract> {
    if (!this.speaks(name)) throw failure('peer-too-old', this.peer.name, name);
    return new TopicLine(this.#session.control, name);
  }

  async start(action: StartAction, want: Want, caller: RemoteCaller): Promise<AbilityResult | null> {
    const answer = await this.#session.control.request('start', { action, want, caller });
    return action === 'startForResult' ? (abilityResultSchema.safeParse(answer).data ?? noResult()) : null;
  }

  continueMission(order: ContinueOrder, caller: RemoteCaller): Promise<void> {
    return this.#session.control.request('continueMission', { order, caller });
  }

  connect(action: ConnectAction, want: Want, caller: RemoteCaller, client: ConnectionClient): Connection {
    const connection = (this.#lastConnection = nextId(this.#lastConnection, this.#outgoing));
    this.#outgoing.set(connection, { bundle: caller.bundleName, client });
    this.#session.control.notify('connect', { connection, action, want, caller });
    return { release: () => this.#session.control.notify('disconnect', { connection }) };
  }

  /** Returns the last measurement, and starts the next. */
  measureRoundTrip(): number | undefined {
    if (this.#isMeasuring) return this.#roundTripMs;
    this.#isMeasuring = true;
    const sent = performance.now();
    const answered = (): void => {
      this.#roundTripMs = performance.now() - sent;
      this.#isMeasuring = false;
    };
    this.#session.control.request('echo', null).then(answered, () => undefined);
    return this.#roundTripMs;
  }

  /** Waits a moment for the peer to handle the one-way calls that it was sent. */
  async catchUp(): Promise<void> {
    await this.#session.port.oneWayCalls.handled(LIMITS.stopGraceMs / 2);
  }

  sayUnpaired(): void {
    this.#session.control.interject('unpaired', null);
  }

  /** Ends an app's connections at once. Returns how many. */
  revoke(bundle: string, refusal: unknown): number {
    const revoked = [...this.#outgoing].filter(([, outgoing]) => outgoing.bundle === bundle);
    for (const [connection] of revoked) {
      this.#session.control.notify('disconnect', { connection });
      this.#cutOff(connection, refusal);
    }
    return revoked.length;
  }

  #handlers(peer: DeviceInfo, local: LocalServices): Omit<Handlers<LinkMessages>, 'unpaired' | 'topic'> {
    return {
      start: ({ action, want, caller }) =>
        local.abilities.start(action, want, { ...caller, deviceName: peer.name }),
      continueMission: ({ order, caller }) =>
        local.continueMission(order, { ...caller, deviceName: peer.name }),
      connect: ({ connection, action, want, caller }) => {
        this.#incoming.open(connection, (client) =>
          local.abilities.connect(action, want, { ...caller, deviceName: peer.name }, client),
        );
      },
      disconnect: ({ connection }) => this.#incoming.release(connection),
      echo: () => undefined,
      paused: ({ isPaused }) => local.pauses.ofPeer(this, isPaused),
      connected: ({ connection, element, object: ref }) => {
        const object = this.#session.port.accept(ref);
        const outgoing = this.#outgoing.get(connection);
        if (object && outgoing && !outgoing.isConnected) {
          outgoing.isConnected = true;
          outgoing.client.connected({ ...element, deviceId: peer.id }, object);
        }
        object?.unpin();
      },
      refused: ({ connection, failure: refusal }) => this.#forget(connection)?.client.refused(refusal),
      disconnected: ({ connection }) => this.#forget(connection)?.client.disconnected(),
    };
  }

  #cutOff(connection: number, refusal: unknown): void {
    const outgoing = this.#forget(connection);
    if (outgoing?.isConnected) outgoing.client.disconnected();
    else outgoing?.client.refused(toFailure(refusal));
  }

  #forget(connection: number): Outgoing | undefined {
    const outgoing = this.#outgoing.get(connection);
    this.#outgoing.delete(connection);
    return outgoing;
  }
}
