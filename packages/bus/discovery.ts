import { randomBytes } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import Bonjour, { type Browser, type Service } from 'bonjour-service';
import * as z from 'zod';
import { deviceInfoSchema, failure, messageOf, settlesWithin, type DeviceInfo } from '../protocol/index.js';
import type { Address } from './dial.js';
import { isOnSubnet, type LocalAddress } from './network-interface.js';

const SERVICE_TYPE = 'softbus';
const FIRST_QUERY_GAP_MS = 500;
const URGENT_QUERY_GAP_MS = 1000;
const LAST_QUERY_GAP_MS = 60_000;
const GOODBYE_MS = 200;

/** What mDNS says of a device. Anyone can say it, so it only tells us where to dial. */
export interface Hint extends DeviceInfo, Address {
  /** The mark of the authority that it honours. */
  authority: string;
}

export interface Advertisement extends Omit<Hint, 'host'> {
  /** Only devices of one realm see each other. */
  realm: string;
}

const txtSchema = deviceInfoSchema.extend({ realm: z.string(), authority: z.string().default('') });

/** Announces this device by mDNS on one interface, and reports the others on its subnet. */
export class Discovery extends EventEmitter<{ found: [Hint]; gone: [Hint]; problem: [string] }> {
  readonly #self: Advertisement | Pick<Advertisement, 'realm'>;
  readonly #local: LocalAddress;
  readonly #isUrgent: () => boolean;
  #bonjour: Bonjour | undefined;
  #browser: Browser | undefined;
  #lastQueryAt = 0;
  #queryTimer: NodeJS.Timeout | undefined;

  /** Given only a realm, it listens and announces nothing. */
  constructor(
    self: Advertisement | Pick<Advertisement, 'realm'>,
    local: LocalAddress,
    isUrgent: () => boolean,
  ) {
    super();
    this.#self = self;
    this.#local = local;
    this.#isUrgent = isUrgent;
  }

  async start(): Promise<void> {
    let lastProblem = '';
    const report = (error: unknown): void => {
      // An interface that is down fails every query.
      if (lastProblem !== messageOf(error)) this.emit('problem', (lastProblem = messageOf(error)));
    };
    // Bound to one address, the socket would hear no multicast. `interface` keeps it on that interface.
    const options = { interface: this.#local.address, bind: '0.0.0.0' } as ConstructorParameters<
      typeof Bonjour
    >[0];
    const bonjour = new Bonjour(options, report);
    // Socket errors surface only on this private emitter.
    const { mdns } = (bonjour as unknown as { server: { mdns: EventEmitter } }).server;
    mdns.on('error', report);
    mdns.on('query', ({ questions }: { questions: { name: string }[] }) => {
      if (questions.some(({ name }) => name === `_${SERVICE_TYPE}._tcp.local`))
        this.#lastQueryAt = performance.now();
    });
    await once(mdns, 'ready').catch((error: unknown) => {
      bonjour.destroy();
      throw failure('discovery-failed', messageOf(error));
    });
    this.#bonjour = bonjour;

    if ('id' in this.#self) announce(bonjour, this.#self);

    const onRecord = (service: Service): void => {
      const hint = this.#hintFrom(service);
      if (hint) this.emit('found', hint);
    };
    this.#browser = bonjour.find({ type: SERVICE_TYPE }, onRecord);
    this.#browser.on('srv-update', onRecord).on('txt-update', onRecord);
    this.#browser.on('down', (service: Service) => {
      const hint = this.#hintFrom(service);
      if (hint) this.emit('gone', hint);
    });
    this.search();
  }

  /** Asks again soon, then ever more rarely. The library itself asks only once. */
  search(gap = FIRST_QUERY_GAP_MS): void {
    clearTimeout(this.#queryTimer);
    if (!this.#browser) return;
    this.#queryTimer = setTimeout(() => {
      // Everyone hears the answers to another's question, and each costs everyone a parse (RFC 6762, 7.3).
      if (this.#isUrgent() || performance.now() - this.#lastQueryAt > 0.9 * gap) this.#browser?.update();
      this.search(Math.min(gap * 2, this.#isUrgent() ? URGENT_QUERY_GAP_MS : LAST_QUERY_GAP_MS));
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
    // The record lists the addresses of every interface, and the socket may hear every interface.
    const host = service.referer?.address;
    if (!txt || !host || txt.realm !== this.#self.realm || !isOnSubnet(this.#local, host)) return undefined;
    const { id, name, type, authority } = txt;
    return { id, name, type, authority, host, port: service.port };
  }
}

function announce(bonjour: Bonjour, { id, name, type, port, realm, authority }: Advertisement): void {
  // Named by id, which cannot clash, so the second of probing is saved. A DNS label holds 63 bytes.
  const label = id.slice(0, 40);
  // Browsers take no notice of a new address, but they do of a changed record.
  const txt = { id, name, type, realm, authority, boot: randomBytes(8).toString('hex') };
  bonjour.publish({ name: label, host: `${label}.local`, type: SERVICE_TYPE, port, txt, probe: false });
}
