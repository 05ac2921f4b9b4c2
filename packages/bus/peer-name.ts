import { lookup } from 'node:dns/promises';
import { LIMITS, messageOf, systemCodeOf } from '../protocol/index.js';

/** From the end of one lookup to the start of the next, so that a slow server is never asked twice at once. */
export const LOOKUP_MS = 2000;
/** Caches disagree for a while, and some servers give only a part of a long list. */
export const MISSES_TO_GO = 3;

/** Resolves with no address if the name has none, and rejects if that could not be found out. */
export type LookUp = (name: string) => Promise<string[]>;

export interface PeerNameEvents {
  changed(hosts: string[]): void;
  problem(message: string): void;
}

/**
 * The system's resolver knows hosts files and search domains, which Node's own does not. It blocks
 * a thread of libuv's pool, but libuv gives such work at most half of them, so the disk keeps the rest.
 */
export async function lookUpHosts(name: string): Promise<string[]> {
  const answers = await lookup(name, { all: true }).catch((error: unknown) => {
    if (systemCodeOf(error) === 'ENOTFOUND') return [];
    throw error;
  });
  // A device listens on IPv4. A name that has only IPv6 addresses may yet lead to one, through a tunnel.
  const ipv4 = answers.filter(({ family }) => family === 4);
  return (ipv4.length > 0 ? ipv4 : answers).map(({ address }) => address);
}

/** Follows the addresses that a name stands for. */
export class PeerName {
  readonly #name: string;
  readonly #on: PeerNameEvents;
  readonly #lookUp: LookUp;
  /** For each address, how many answers in a row have lacked it. */
  readonly #misses = new Map<string, number>();
  /** What has been reported since the last good answer. */
  readonly #problems = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  constructor(name: string, on: PeerNameEvents, lookUp: LookUp = lookUpHosts) {
    this.#name = name;
    this.#on = on;
    this.#lookUp = lookUp;
  }

  start(): void {
    void this.#lookUp(this.#name)
      .then(
        (answer) => this.#take(new Set(answer)),
        (error: unknown) =>
          this.#report(
            `could not be looked up (${systemCodeOf(error) ?? messageOf(error)}). Check the DNS server. Addresses that are known stay in use, and it will be asked again.`,
          ),
      )
      .finally(() => {
        if (!this.#isStopped) this.#timer = setTimeout(() => this.start(), LOOKUP_MS).unref();
      });
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  #take(answer: Set<string>): void {
    if (this.#isStopped) return;
    const most = LIMITS.addressesPerName;
    if (answer.size === 0)
      this.#report('has no address. Check its spelling. It will be looked up until it has one.');
    else if (answer.size > most) this.#report(`has over ${most} addresses. Only ${most} of them are used.`);
    else this.#problems.clear();

    const before = [...this.#misses.keys()].join();
    for (const [host, misses] of this.#misses) {
      if (answer.has(host)) this.#misses.set(host, 0);
      else if (misses + 1 < MISSES_TO_GO) this.#misses.set(host, misses + 1);
      else this.#misses.delete(host);
    }
    for (const host of answer) if (this.#misses.size < most) this.#misses.set(host, 0);
    const hosts = [...this.#misses.keys()];
    if (hosts.join() !== before) this.#on.changed(hosts);
  }

  #report(problem: string): void {
    if (this.#isStopped || this.#problems.has(problem)) return;
    this.#problems.add(problem);
    this.#on.problem(`the peer name ${this.#name} ${problem}`);
  }
}
