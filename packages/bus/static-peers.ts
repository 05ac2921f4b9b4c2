import { isIP } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../protocol/index.js';
import { addressText, type Address } from './dial.js';
import { PeerName, type LookUp } from './peer-name.js';

export const RETRY_MS = 500;
/** Without a link, nothing tells of a device that gives its address up to another. */
export const RECHECK_MS = 10_000;

export interface StaticPeerOptions<Peer> {
  introduce(address: Address): Promise<Peer>;
  /** Whether `ask` will be called if that peer leaves. */
  isWatched?(peer: Peer): boolean;
  /** `where` is for the log: the address, and the name that gave it. */
  found?(peer: Peer, where: string): void;
  /** Its address is no longer named, or another answers there. */
  gone?(peer: Peer): void;
  /** Nobody has ever answered there. Called once for each reason, after `quietTries`. */
  unanswered(where: string, reason: string): void;
  quietTries?: number;
  problem(message: string): void;
  /** Called with a line for the log when a name's addresses have changed. */
  resolved?(message: string): void;
  lookUp?: LookUp;
}

interface Place<Peer> {
  address: Address;
  where: string;
  /** Who answered last. */
  peer?: Peer;
  isAsking: boolean;
  failures: number;
  reported: Set<string>;
  timer?: NodeJS.Timeout;
}

const HOSTS_IN_A_LINE = 8;

function listOf(hosts: string[]): string {
  const more = hosts.length - HOSTS_IN_A_LINE;
  return `${hosts.slice(0, HOSTS_IN_A_LINE).join(', ') || 'no address'}${more > 0 ? ` and ${more} more` : ''}`;
}

/** Finds out who is at the addresses and names that the user gave, which mDNS would otherwise have told. */
export class StaticPeers<Peer> {
  readonly #options: StaticPeerOptions<Peer>;
  /** What each `--peer` stands for now. */
  readonly #hosts: Map<Address, string[]>;
  readonly #names: PeerName[] = [];
  readonly #places = new Map<string, Place<Peer>>();

  constructor(given: Address[], options: StaticPeerOptions<Peer>) {
    this.#options = options;
    const distinct = new Map(given.map((address) => [addressText(address), address])).values();
    this.#hosts = new Map(
      [...distinct].map((address) => [address, isIP(address.host) ? [address.host] : []]),
    );
  }

  start(): void {
    for (const given of this.#hosts.keys()) if (!isIP(given.host)) this.#follow(given);
    this.#update();
  }

  /** Asks again, until somebody answers, wherever such a peer was found. */
  ask(isInDoubt: (peer: Peer) => boolean): void {
    for (const place of this.#places.values())
      if (place.peer !== undefined && isInDoubt(place.peer)) this.#ask(place);
  }

  stop(): void {
    for (const name of this.#names) name.stop();
    for (const { timer } of this.#places.values()) clearTimeout(timer);
    this.#hosts.clear();
    this.#places.clear();
  }

  #follow(given: Address): void {
    const changed = (hosts: string[]): void => {
      this.#options.resolved?.(`the peer name ${given.host} now stands for ${listOf(hosts)}`);
      this.#hosts.set(given, hosts);
      this.#update();
    };
    const problem = (message: string): void => this.#options.problem(message);
    const name = new PeerName(given.host, { changed, problem }, this.#options.lookUp);
    this.#names.push(name);
    name.start();
  }

  #update(): void {
    const named = new Set<string>();
    for (const [given, hosts] of this.#hosts)
      for (const host of hosts) {
        const address = { host, port: given.port };
        const key = addressText(address);
        named.add(key);
        if (this.#places.has(key)) continue;
        const where = host === given.host ? key : `${key} (${given.host})`;
        const place = { address, where, isAsking: false, failures: 0, reported: new Set<string>() };
        this.#places.set(key, place);
        this.#ask(place);
      }
    for (const [key, { timer, peer }] of this.#places) {
      if (named.has(key)) continue;
      clearTimeout(timer);
      this.#places.delete(key);
      if (peer !== undefined) this.#options.gone?.(peer);
    }
  }

  #ask(place: Place<Peer>): void {
    if (place.isAsking) return;
    place.isAsking = true;
    clearTimeout(place.timer);
    this.#try(place);
  }

  #try(place: Place<Peer>): void {
    const isCurrent = (): boolean => this.#places.get(addressText(place.address)) === place;
    this.#options.introduce(place.address).then(
      (peer) => isCurrent() && this.#answered(place, peer),
      (error: unknown) => isCurrent() && this.#failed(place, messageOf(error)),
    );
  }

  #answered(place: Place<Peer>, peer: Peer): void {
    const before = place.peer;
    place.peer = peer;
    place.isAsking = false;
    place.timer = setInterval(() => this.#options.isWatched?.(peer) || this.#ask(place), RECHECK_MS).unref();
    if (isDeepStrictEqual(before, peer)) return;
    if (before !== undefined) this.#options.gone?.(before);
    this.#options.found?.(peer, place.where);
  }

  #failed(place: Place<Peer>, reason: string): void {
    place.timer = setTimeout(() => this.#try(place), RETRY_MS).unref();
    const isQuiet = ++place.failures <= (this.#options.quietTries ?? 0);
    if (isQuiet || place.peer !== undefined || place.reported.has(reason)) return;
    place.reported.add(reason);
    this.#options.unanswered(place.where, reason);
  }
}
