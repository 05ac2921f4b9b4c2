import type { Duplex } from 'node:stream';
import {
  addressText,
  dialAsConsole,
  DialRefusal,
  lookForDevices,
  StaticPeers,
  type Address,
  type Identity,
  type NetworkOptions,
} from '../bus/index.js';
import { LIMITS, type DeviceInfo } from '../protocol/index.js';
import { CONSOLE_FOLDER, findCertificate } from './certificates.js';
import type { Door } from './control-request.js';
import { askStatus, DeviceClient } from './device-client.js';
import { chooseDevices, Fleet } from './fleet.js';

const RETRY_MS = 1000;
/** An announced address is asked this often. One that the user gave is asked for ever. */
const TRIES = 5;
/** A device that is still starting is no cause for a warning. */
const QUIET_TRIES = 8;

export interface NetworkFleetOptions extends Omit<NetworkOptions, 'port'> {
  /** The folder that `softbus certs --console` filled, or the console's own folder from it. */
  certs: string;
  warn?: (message: string) => void;
}

/** The devices on a network that let this console drive them. Only the authority's signature counts, not mDNS. */
export class NetworkFleet extends Fleet {
  readonly #identity: Identity;
  readonly #warn: NetworkFleetOptions['warn'];
  readonly #known = new Map<string, { info: DeviceInfo; door: Door }>();
  readonly #asking = new Set<string>();
  readonly #staticPeers: StaticPeers<Address>;
  #stopLooking: (() => Promise<void>) | undefined;
  #isStopped = false;

  private constructor({ certs, peers = [], warn }: NetworkFleetOptions) {
    super();
    this.#identity = findCertificate(certs, CONSOLE_FOLDER).identity;
    this.#warn = warn;
    this.#staticPeers = new StaticPeers(peers, {
      introduce: async (address) => {
        if (await this.#identify(address)) return address;
        throw new Error('no status came');
      },
      unanswered: (where) => this.#warnOfSilence(where),
      quietTries: QUIET_TRIES,
      problem: (message) => warn?.(message),
    });
  }

  static async open(options: NetworkFleetOptions): Promise<NetworkFleet> {
    const fleet = new NetworkFleet(options);
    fleet.#stopLooking = await lookForDevices(
      fleet.#identity,
      options.interface,
      (address) => fleet.#meet(address),
      options.warn,
    );
    fleet.#staticPeers.start();
    return fleet;
  }

  devices(names: string[] = []): Promise<DeviceClient[]> {
    return new Promise((resolve) =>
      resolve(
        chooseDevices(names, [...this.#known.keys()].sort()).flatMap((name) => this.#clientOf(name) ?? []),
      ),
    );
  }

  async close(): Promise<void> {
    this.#isStopped = true;
    this.#staticPeers.stop();
    await this.#stopLooking?.();
  }

  #clientOf(name: string): DeviceClient | undefined {
    const first = this.#known.get(name);
    return (
      first &&
      new DeviceClient(name, () => {
        const { info, door } = this.#known.get(name) ?? first;
        return Promise.resolve({
          door,
          fromOutside: () => ({ ...info, state: 'down', pid: null, port: null }),
        });
      })
    );
  }

  #meet(address: Address): void {
    const key = addressText(address);
    if (this.#asking.has(key) || this.#asking.size >= LIMITS.discoveredDevices) return;
    this.#asking.add(key);
    this.#ask(address, 1);
  }

  #ask(address: Address, attempt: number): void {
    void this.#identify(address).then((hasAnswered) => {
      if (!hasAnswered && attempt === TRIES) this.#warnOfSilence(addressText(address));
      if (hasAnswered || attempt === TRIES || this.#isStopped) this.#asking.delete(addressText(address));
      else setTimeout(() => this.#ask(address, attempt + 1), RETRY_MS).unref();
    });
  }

  /** Notes which device is at the address, and says whether one is. */
  async #identify(address: Address): Promise<boolean> {
    const status = await askStatus(this.#doorAt(address));
    if (!status) return false;
    const { id, name, type } = status;
    this.#known.set(name, { info: { id, name, type }, door: this.#doorAt(address, id) });
    return true;
  }

  #warnOfSilence(where: string): void {
    this.#warn?.(
      `The device at ${where} does not answer this console. If it is running, it needs --allow-console, and a certificate from the console's authority.`,
    );
  }

  /** With an id, the door opens to that device alone, so that a command never reaches one that took its address. */
  #doorAt(address: Address, id?: string): Door {
    return {
      ...address,
      createConnection: (_options, connected) => {
        dialAsConsole(this.#identity, address, id).then(
          (socket) => connected(null, socket),
          (error: unknown) => {
            if (error instanceof DialRefusal) this.#meet(address);
            connected(error as Error, undefined as unknown as Duplex);
          },
        );
        return undefined;
      },
    };
  }
}
