import { setTimeout as delay } from 'node:timers/promises';
import type { Fleet } from '../../lab/index.js';
import type { LogRecord } from '../../protocol/index.js';
import { describeRecord, print } from '../output.js';

const PATIENCE_MS = 20_000;
const POLL_MS = 20;

export class StepMissed extends Error {}

/** Tells the story only from what the devices report. */
export class Narrator {
  /** What the devices have logged since the story began. */
  readonly records: LogRecord[] = [];
  readonly #signal: AbortSignal;
  #step = 0;

  /** It listens until the signal aborts. */
  constructor(fleet: Fleet, signal: AbortSignal) {
    this.#signal = signal;
    void fleet.watch(
      { detail: 'log', since: new Date().toISOString() },
      (event) => event.type === 'log' && this.records.push(event.record),
      signal,
    );
  }

  step(title: string): void {
    this.#signal.throwIfAborted();
    print(`\n${++this.#step}. ${title}`);
  }

  /** Something that the demo does as the devices' user. */
  act(what: string): void {
    print(`   $ ${what}`);
  }

  /** Waits for a record and shows it. */
  witness(device: string, what: string, matches: (record: LogRecord) => boolean): Promise<void> {
    return this.await(`${device} did not log ${what}`, () => {
      const record = this.records.find((each) => each.device === device && matches(each));
      return Promise.resolve(record && describeRecord(record));
    });
  }

  /** Waits until `look` has a line to show. */
  async await(absence: string, look: () => Promise<string | undefined>): Promise<void> {
    for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline;) {
      const line = await look();
      if (line !== undefined) {
        print(`   ${line}`);
        return;
      }
      await delay(POLL_MS, undefined, { signal: this.#signal });
    }
    throw new StepMissed(`Step ${this.#step} did not happen: ${absence} in ${PATIENCE_MS / 1000} s.`);
  }
}
