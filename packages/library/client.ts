import { once } from 'node:events';
import { connect } from 'node:net';
import type { DeviceClient } from '../lab/index.js';
import {
  DATASYNC,
  failure,
  LIMITS,
  settlesWithin,
  socketChannel,
  SoftbusError,
  splitAbility,
  type Want,
} from '../protocol/index.js';
import type { rpc } from '../kits/index.js';
import { Guest, readWant } from '../runtime/index.js';
import { Disposal } from './disposal.js';

export interface ClientOptions {
  /** The app that the program appears as. If the device has one of that name, the program has its permissions. */
  bundle?: string;
  /** What it declares. The default is DISTRIBUTED_DATASYNC. */
  permissions?: string[];
  /** With false, it is refused until `grant`, as an app is. */
  grant?: boolean;
  /** Hears what is also logged about its parcels and requests, such as a read past the end. */
  onWarning?: (message: string) => void;
}

export interface Destination {
  /** A peer's name or id. The default is the client's own device. */
  device?: string;
  parameters?: Record<string, unknown>;
}

export interface Connection {
  remote: rpc.IRemoteObject;
  /** Resolves when the connection is over, whoever ended it. */
  closed: Promise<void>;
  disconnect(): Promise<void>;
}

interface Parts {
  guest: Guest;
  bundle: string;
  name: string;
  /** Until this time a peer that is not online may still be on its way. */
  patientUntil: number;
  close(): Promise<void>;
}

/** A Node program in the place of an app. It meets the same trust and permission checks. */
export class Client extends Disposal {
  readonly #parts: Parts;

  /** @internal */
  constructor(parts: Parts) {
    super();
    this.#parts = parts;
  }

  /** The app that it appears as. */
  get bundle(): string {
    return this.#parts.bundle;
  }

  /** The names of the trusted devices that are online. */
  get peers(): string[] {
    return this.#parts.guest.view.peers.flatMap(({ name, online }) => (online ? [name] : []));
  }

  /** Connects to a Service, named BUNDLE/ABILITY. A refusal rejects with its reason. */
  async connect(ability: string, destination: Destination = {}): Promise<Connection> {
    const want = await this.#wantFor(ability, destination);
    const { guest } = this.#parts;
    const id = guest.connections.newId();
    let end: () => void;
    const closed = new Promise<void>((resolve) => (end = resolve));
    const disconnect = (): Promise<void> => {
      guest.connections.close(id);
      return closed;
    };
    return new Promise((resolve, reject) => {
      guest.connections.open(id, 'connect', want, {
        connected: (_element, service) => resolve({ remote: service.open(), closed, disconnect }),
        refused: (refusal) => reject(new SoftbusError(refusal)),
        disconnected() {
          end();
          const { closedBecause } = guest;
          reject(
            closedBecause === undefined ? failure('no-object', ability) : failure('link-lost', closedBecause),
          );
        },
      });
    });
  }

  /** Starts a Page or a Service. As for an app, it resolves when the start has been accepted. */
  async start(ability: string, destination: Destination = {}): Promise<void> {
    const want = await this.#wantFor(ability, destination);
    await this.#parts.guest.device.request('start', { action: 'start', want });
  }

  /** Ends its connections, and its device if `join` made one. */
  dispose(): Promise<void> {
    return this.#parts.close();
  }

  async #wantFor(name: string, { device, parameters }: Destination): Promise<Want> {
    const { bundle: bundleName, ability: abilityName } = splitAbility(name);
    const deviceId = device === undefined || device === this.#parts.name ? '' : await this.#idOf(device);
    const { closedBecause } = this.#parts.guest;
    if (closedBecause !== undefined) throw failure('link-lost', closedBecause);
    return readWant({ deviceId, bundleName, abilityName, parameters });
  }

  async #idOf(device: string): Promise<string> {
    const { guest, name, patientUntil } = this.#parts;
    for (;;) {
      const named = guest.view.peers.filter((peer) => peer.name === device || peer.id === device);
      const peer = named.find(({ online }) => online) ?? named[0];
      const patience = Math.ceil(patientUntil - performance.now());
      if (peer && (peer.online || peer.pairable || patience <= 0)) return peer.id;
      if (patience <= 0)
        throw failure(
          'unknown-peer',
          device,
          name,
          guest.view.peers.map((each) => each.name),
        );
      await once(guest, 'view', { signal: AbortSignal.timeout(patience) }).catch(() => undefined);
    }
  }
}

let unnamedClients = 0;

/** Makes this process a guest of a running device. */
export async function attach(
  device: DeviceClient,
  {
    bundle = `softbus.client${process.pid}_${++unnamedClients}`,
    permissions = [DATASYNC],
    grant = true,
    onWarning,
  }: ClientOptions,
  { patienceMs = 0, stop }: { patienceMs?: number; stop?: () => Promise<void> } = {},
): Promise<Client> {
  const { socketPath, token, takesRoutes } = await device.command('admitGuest', {
    bundle,
    permissions,
    grant,
    takesRoutes: true,
  });
  const channel = socketChannel(connect(socketPath));
  const guest = new Guest(
    channel,
    token,
    takesRoutes ? async () => (await import('../direct/index.js')).network : undefined,
  );
  if (onWarning) guest.on('warning', onWarning);
  await new Promise<void>((resolve, reject) => {
    guest.once('view', resolve).once('closed', (reason) => reject(failure('link-lost', reason)));
  });

  // A local socket has no heartbeat, and a frozen device would leave every call waiting.
  const over = new AbortController();
  guest.once('closed', () => over.abort());
  if (!stop)
    device
      .watch({ detail: 'beats' }, () => undefined, over.signal)
      .catch(() => channel.close(`${device.name} stopped answering`));

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    await settlesWithin(LIMITS.stopGraceMs, guest.device.request('echo', null));
    channel.close('the client was closed');
    await stop?.();
  };
  return new Client({
    guest,
    bundle,
    name: device.name,
    patientUntil: performance.now() + patienceMs,
    close: () => (closing ??= close()),
  });
}
