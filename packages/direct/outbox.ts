import type { WriteBytes } from '../protocol/index.js';

/**
 * Hands a socket one write at a time. Node's TLS sends no second write until the event loop has turned,
 * and what waits here, unlike what waits there, can still be taken back.
 */
export class Outbox {
  waitingBytes = 0;
  readonly #write: WriteBytes;
  readonly #batches: { bytes: Buffer; done: () => void }[] = [];
  #isWriting = false;

  constructor(write: WriteBytes) {
    this.#write = write;
  }

  readonly add: WriteBytes = (bytes, done) => {
    this.waitingBytes += bytes.length;
    this.#batches.push({ bytes, done });
    if (!this.#isWriting) this.#writeNext();
  };

  /** Gives a copy of what waits, which is then never written. */
  takeBack(): Buffer {
    const batches = this.#batches.splice(0);
    const bytes = Buffer.concat(batches.map((batch) => batch.bytes));
    this.waitingBytes = 0;
    for (const { done } of batches) done();
    return bytes;
  }

  #writeNext(): void {
    const batch = this.#batches.shift();
    this.#isWriting = batch !== undefined;
    if (!batch) return;
    this.waitingBytes -= batch.bytes.length;
    this.#write(batch.bytes, () => {
      batch.done();
      this.#writeNext();
    });
  }
}
