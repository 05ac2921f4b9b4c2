import * as z from 'zod';
import { deviceInfoSchema, toFailure } from '../protocol/index.js';
import type { Hint } from './discovery.js';
import { StoredFile } from './stored-file.js';

const VERSION = 1;
const hintSchema = deviceInfoSchema.extend({
  authority: z.string(),
  host: z.ipv4(),
  port: z.int().min(1).max(65535),
});

/**
 * Where this device's peers were. mDNS asks ever more rarely, so a device that starts while its
 * network is away would be slow to find them again, but it may dial as often as it likes.
 */
export class AddressBook {
  readonly #file: StoredFile<{ peers: Hint[] }>;
  readonly #problem: (message: string) => void;
  /** Those linked in this run, so that a peer that has left for good is forgotten. */
  readonly #peers = new Map<string, Hint>();
  #saved = Promise.resolve();
  #isUnreadable = false;

  constructor(path: string, problem: (message: string) => void) {
    this.#file = new StoredFile(path, VERSION, z.object({ peers: z.array(hintSchema) }));
    this.#problem = problem;
  }

  /** A damaged or newer file is reported and left alone. The device can do without it. */
  read(): Hint[] {
    try {
      return this.#file.read()?.peers ?? [];
    } catch (error) {
      this.#isUnreadable = true;
      this.#problem(toFailure(error).message);
      return [];
    }
  }

  note(hint: Hint): void {
    if (this.#isUnreadable || JSON.stringify(this.#peers.get(hint.id)) === JSON.stringify(hint)) return;
    this.#peers.set(hint.id, hint);
    // A static peer may have an IPv6 address, and is asked at each start anyway.
    const peers = [...this.#peers.values()].filter((peer) => hintSchema.safeParse(peer).success);
    this.#saved = this.#saved
      .then(() => this.#file.save({ peers }))
      .catch((error: unknown) =>
        this.#problem(`the peers' addresses were not saved: ${toFailure(error).message}`),
      );
  }

  saved(): Promise<void> {
    return this.#saved;
  }
}
