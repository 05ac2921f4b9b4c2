import { EventEmitter, once } from 'node:events';
import Bonjour, { type Browser, type Service } from 'bonjour-service';
import { z } from 'zod';
import {
  DEVICE_ID_PATTERN,
  DEVICE_NAME_PATTERN,
  DEVICE_TYPES,
  failure,
  messageOf,
  settlesWithin,
  type DeviceInfo,
} from '../protocol/index.js';

export const LOOPBACK = '127.0.0.1';
const SERVICE_TYPE = 'softbus';
const FIRST_QUERY_GAP_MS = 500;
const LAST_QUERY_GAP_MS = 60_000;
const GOODBYE_MS = 200;

/** What mDNS says of a device. Anyone can say it, so it only tells us where to dial. */
export interface Hint extends DeviceInfo {
  host: string;
  port: number;
}

export interface Advertisement extends DeviceInfo {
  port: number;
  /** Only devices of one realm see each other. */
  realm: string;
  /** Changes the record at each start, so that browsers report it again. */
  boot: string;
}

const txtSchema = z.object({
  id: z.string().regex(DEVICE_ID_PATTERN),
  name: z.string().regex(DEVICE_NAME_PATTERN),
  type: z.enum(DEVICE_TYPES),
  realm: z.string(),
});

/** Announces this device by mDNS, and reports the others, on loopback alone. */
export class Discovery extends EventEmitter<{ found: [Hint]; gone: [id: string]; problem: [string] }> {
  readonly #self: Advertisement;
  #bonjour: Bonjour | undefined;
  #browser: Browser | undefined;
  #queryTimer: NodeJS.Timeout | undefined;

  constructor(self: Advertisement) {
    super();
    this.#self = self;
  }

  async start(): Promise<void> {
    const report = (error: unknown): boolean => this.emit('problem', messageOf(error));
    // Bound to the loopback address, the socket would hear no multicast. `interface` keeps it on loopback.
    const options = { interface: LOOPBACK, bind: '0.0.0.0' } as ConstructorParameters<typeof Bonjour>[0];
    const bonjour = new Bonjour(options, report);
    // Socket errors surface only on this private emitter.
    const { mdns } = (bonjour as unknown as { server: { mdns: EventEmitter } }).server;
    mdns.on('error', report);
    await once(mdns, 'ready').catch((error: unknown) => {
      bonjour.destroy();
      throw failure('discovery-failed', messageOf(error));
    });
    this.#bonjour = bonjour;

    const { id, name, type, port, realm, boot } = this.#self;
    // Named by id, which cannot clash, so the second of probing is saved. A DNS label holds 63 bytes.
    const label = id.slice(0, 40);
    const txt = { id, name, type, realm, boot };
    bonjour.publish({ name: label, host: `${label}.local`, type: SERVICE_TYPE, port, txt, probe: false });

    const onRecord = (service: Service): void => {
      const hint = this.#hintFrom(service);
      if (hint) this.emit('found', hint);
    };
    this.#browser = bonjour.find({ type: SERVICE_TYPE }, onRecord);
    this.#browser.on('srv-update', onRecord).on('txt-update', onRecord);
    this.#browser.on('down', (service: Service) => {
      const hint = this.#hintFrom(service);
      if (hint) this.emit('gone', hint.id);
    });
    this.search();
  }

  /** Asks again soon, then ever more rarely. The library itself asks only once. */
  search(gap = FIRST_QUERY_GAP_MS): void {
    clearTimeout(this.#queryTimer);
    if (!this.#browser) return;
    this.#queryTimer = setTimeout(() => {
      this.#browser?.update();
      this.search(Math.min(gap * 2, LAST_QUERY_GAP_MS));
    }, gap);
  }

  async stop(): Promise<void> {
    const bonjour = this.#bonjour;
    clearTimeout(this.#queryTimer);
    this.#browser?.stop();
    this.#bonjour = this.#browser = undefined;
    if (!bonjour) return;
    await settlesWithin(GOODBYE_MS, new Promise((resolve) => bonjour.unpublishAll(resolve)));
    bonjour.destroy();
  }

  #hintFrom(service: Service): Hint | undefined {
    const txt = txtSchema.safeParse(service.txt).data;
    // The record lists LAN addresses even here, and the socket also hears the LAN.
    const host = service.referer?.address;
    if (!txt || txt.realm !== this.#self.realm || txt.id === this.#self.id || host !== LOOPBACK)
      return undefined;
    return { id: txt.id, name: txt.name, type: txt.type, host, port: service.port };
  }
}
