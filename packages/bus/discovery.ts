import { randomBytes, randomInt } from 'node:crypto';
import type { RemoteInfo, Socket } from 'node:dgram';
import { EventEmitter } from 'node:events';
import Bonjour, { type Browser, type Service } from 'bonjour-service';
import * as z from 'zod';
import { deviceInfoSchema, messageOf, settlesWithin, type DeviceInfo } from '../protocol/index.js';
import { AnswerPace } from './mdns/answer-pace.js';
import type { Address } from './dial.js';
import { openMulticastSocket } from './mdns/multicast-socket.js';
import { isOnSubnet, LOOPBACK, type LocalAddress } from './network-interface.js';
import { QuerySchedule } from './mdns/query-schedule.js';
import { skipRepeatedAnswers } from './mdns/repeated-answers.js';

const SERVICE_TYPE = 'softbus';
const FIRST_QUERY_MS = { least: 20, most: 120 };
const ECHO_MS = 1000;
const REOPEN_MS = 5000;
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

interface Query {
  questions: { name: string; type: string }[];
}

interface DiscoveryEvents {
  found: [Hint];
  gone: [Hint];
  /** Multicast does not work here. Discovery goes on trying. */
  blocked: [reason: string];
  problem: [string];
}

/** Announces this device by mDNS on one interface, and reports the others on its subnet. */
export class Discovery extends EventEmitter<DiscoveryEvents> {
  readonly #self: Advertisement | Pick<Advertisement, 'realm'>;
  readonly #local: LocalAddress;
  readonly #queries = new QuerySchedule(() => this.#browser?.update());
  readonly #answers = new AnswerPace();
  #bonjour: Bonjour | undefined;
  #browser: Browser | undefined;
  #timer: NodeJS.Timeout | undefined;
  #blockage: string | undefined;
  #isStopped = false;

  /** Given only a realm, it listens and announces nothing. */
  constructor(self: Advertisement | Pick<Advertisement, 'realm'>, local: LocalAddress) {
    super();
    this.#self = self;
    this.#local = local;
  }

  /** Why multicast does not work, while it does not. */
  get blockage(): string | undefined {
    return this.#blockage;
  }

  async start(): Promise<void> {
    const socket = await openMulticastSocket(this.#local).catch((error: unknown) =>
      this.#block(messageOf(error)),
    );
    if (this.#isStopped) socket?.close();
    else if (socket) this.#startOn(socket);
    else this.#timer = setTimeout(() => void this.start(), REOPEN_MS);
  }

  /** Asks again soon, then ever more rarely. The library itself asks only once. */
  search(): void {
    if (this.#browser) this.#queries.restart();
  }

  async stop(): Promise<void> {
    const bonjour = this.#bonjour;
    this.#isStopped = true;
    clearTimeout(this.#timer);
    this.#queries.stop();
    this.#answers.stop();
    this.#browser?.stop();
    this.#bonjour = this.#browser = undefined;
    if (!bonjour) return;
    await settlesWithin(GOODBYE_MS, new Promise((resolve) => bonjour.unpublishAll(resolve)));
    bonjour.destroy();
  }

  #startOn(socket: Socket): void {
    let lastProblem = '';
    const report = (error: unknown): void => {
      // An interface that is down fails every answer.
      if (lastProblem !== messageOf(error)) this.emit('problem', (lastProblem = messageOf(error)));
    };
    // These go to multicast-dns, and make it leave the socket as it is.
    const options = { socket, bind: false, multicast: false } as ConstructorParameters<typeof Bonjour>[0];
    const bonjour = (this.#bonjour = new Bonjour(options, report));
    // Socket errors and others' queries surface only on this private emitter.
    const { mdns } = (bonjour as unknown as { server: { mdns: EventEmitter } }).server;
    mdns.on('error', report);
    const [answer] = mdns.listeners('query') as ((query: Query) => void)[];
    mdns.removeAllListeners('query').on('query', (query: Query, { address }: RemoteInfo) => {
      const isOurs = query.questions.some(({ name }) => name === `_${SERVICE_TYPE}._tcp.local`);
      if (isOurs && isOnSubnet(this.#local, address)) this.#queries.heardQuery();
      const [first, second] = query.questions;
      if (isOurs && first?.type === 'PTR' && !second) this.#answers.give(() => answer?.(query));
      else answer?.(query);
    });

    if ('id' in this.#self) announce(bonjour, this.#self);
    const browse = (): void => {
      this.#browse(bonjour, skipRepeatedAnswers(socket, mdns));
      this.#expectEcho(socket);
    };
    // Machines that start together should not ask together (RFC 6762, 5.2). Loopback has only one.
    if (this.#local.address === LOOPBACK) browse();
    else this.#timer = setTimeout(browse, randomInt(FIRST_QUERY_MS.least, FIRST_QUERY_MS.most));
  }

  #browse(bonjour: Bonjour, hearAllAgain: () => void): void {
    const tell = (event: 'found' | 'gone') => (service: Service) => {
      const hint = this.#hintFrom(service);
      if (hint) this.emit(event, hint);
    };
    this.#browser = bonjour.find({ type: SERVICE_TYPE }, tell('found'));
    this.#browser.on('srv-update', tell('found')).on('txt-update', tell('found')).on('down', tell('gone'));
    this.#browser.on('srv-update', hearAllAgain).on('txt-update', hearAllAgain);
    this.search();
  }

  /** A socket hears its own query, unless a firewall drops multicast without a word. */
  #expectEcho(socket: Socket): void {
    let isHeard = false;
    const hear = (_packet: Buffer, { address }: RemoteInfo): void => {
      if (address !== this.#local.address) return;
      socket.off('message', hear);
      isHeard = true;
      this.#blockage = undefined;
    };
    socket.on('message', hear);
    // After a stall, timers run before the packets that waited are read.
    const judge = (): void => {
      if (!isHeard) this.#block('its packets do not arrive');
    };
    this.#timer = setTimeout(() => setImmediate(judge), ECHO_MS);
  }

  #block(reason: string): undefined {
    if (!this.#isStopped && this.#blockage !== reason) this.emit('blocked', (this.#blockage = reason));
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
