import type { Lab } from '../../lab/index.js';
import type { LogRecord } from '../../protocol/index.js';
import { describeRecord, print } from '../output.js';

const PATIENCE_MS = 20_000;

export class StepMissed extends Error {}

/** Tells the story only from what the devices have logged. */
export class Narrator {
  readonly #lab: Lab;
  readonly #interrupted: AbortSignal;
  #step = 0;

  constructor(lab: Lab, interrupted: AbortSignal) {
    this.#lab = lab;
    this.#interrupted = interrupted;
  }

  step(title: string): void {
    this.#interrupted.throwIfAborted();
    print(`\n${++this.#step}. ${title}`);
  }

  /** Something that the demo does as the devices' user. */
  act(what: string): void {
    print(`   $ ${what}`);
  }

  /** Waits for a record and shows it. */
  async witness(device: string, what: string, matches: (record: LogRecord) => boolean): Promise<void> {
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
    try {
      const follow = AbortSignal.any([this.#interrupted, patience.signal]);
      for await (const record of this.#lab.logs({ devices: [device], follow })) {
        if (!matches(record)) continue;
        print(`   ${describeRecord(record)}`);
        return;
      }
    } finally {
      clearTimeout(timer);
    }
    this.#interrupted.throwIfAborted();
    throw new StepMissed(
      `Step ${this.#step} did not happen: ${device} did not log ${what} in ${PATIENCE_MS / 1000} s.`,
    );
  }
}
