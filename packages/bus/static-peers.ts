import { messageOf } from '../protocol/index.js';
import { addressText, type Address } from './dial.js';
import type { Hint } from './discovery.js';

const RETRY_MS = 500;

export interface StaticPeerEvents {
  introduce(address: Address): Promise<Hint>;
  found(hint: Hint): void;
  problem(message: string): void;
}

/** Finds out who is at the addresses that the user gave, which mDNS would otherwise have told. */
export class StaticPeers {
  readonly #addresses: Address[];
  readonly #on: StaticPeerEvents;
  readonly #asking = new Set<Address>();
  #isStopped = false;

  constructor(addresses: Address[], on: StaticPeerEvents) {
    this.#addresses = addresses;
    this.#on = on;
  }

  /** Asks at every address, or at this one if it is among them, until somebody answers. */
  ask(only?: Address): void {
    for (const address of this.#addresses) {
      if (this.#asking.has(address) || (only && addressText(only) !== addressText(address))) continue;
      this.#asking.add(address);
      this.#try(address, '');
    }
  }

  stop(): void {
    this.#isStopped = true;
  }

  #try(address: Address, lastProblem: string): void {
    if (this.#isStopped) return;
    this.#on.introduce(address).then(
      (hint) => {
        this.#asking.delete(address);
        this.#on.found(hint);
      },
      (error: unknown) => {
        const problem = messageOf(error);
        if (problem !== lastProblem)
          this.#on.problem(
            `no device answers at ${addressText(address)} (${problem}). It will be tried until one does.`,
          );
        setTimeout(() => this.#try(address, problem), RETRY_MS).unref();
      },
    );
  }
}
