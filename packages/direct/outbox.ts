import type { WriteBytes } from '../protocol/index.js';

/** TLS encrypts a whole write before it sends any. In pieces, the other end decrypts one while this end encrypts the next. */
const PIECE_BYTES = 64 * 1024;

interface Batch {
  /** Whole frames. */
  bytes: Buffer;
  handedOn: number;
  done: () => void;
}

/**
 * Hands a socket one write at a time. Node's TLS sends no second write until the event loop has turned,
 * and what waits here, unlike what waits there, can still be taken back.
 */
export class Outbox {
  waitingBytes = 0;
  readonly #write: WriteBytes;
  #batches: Batch[] = [];
  #isWriting = false;

  constructor(write: WriteBytes) {
    this.#write = write;
  }

  readonly add: WriteBytes = (bytes, done) => {
    this.waitingBytes += bytes.length;
    this.#batches.push({ bytes, handedOn: 0, done });
    if (!this.#isWriting) this.#writeNext();
  };

  /** Gives copies of the frames that have not left whole. An empty write then tells the other end to drop a begun one. */
  takeBack(): Buffer[] {
    const [batches, frames] = [this.#batches, new Array<Buffer>()];
    if (batches.length === 0) return frames;
    for (const { bytes, handedOn, done } of batches) {
      for (let start = 0, end; start < bytes.length; start = end) {
        end = start + bytes.readUInt32LE(start);
        if (end > handedOn) frames.push(Buffer.from(bytes.subarray(start, end)));
      }
      // A piece may still be on its way from these bytes.
      if (handedOn === 0) done();
    }
    const [first] = batches;
    this.waitingBytes = 0;
    this.#batches = first?.handedOn ? [{ bytes: Buffer.alloc(0), handedOn: 1, done: first.done }] : [];
    return frames;
  }

  #writeNext(): void {
    const [batch] = this.#batches;
    this.#isWriting = batch !== undefined;
    if (!batch) return;
    const { bytes, handedOn, done } = batch;
    const isLast = bytes.length - handedOn < 1.5 * PIECE_BYTES;
    const piece =
      isLast && handedOn === 0
        ? bytes
        : bytes.subarray(handedOn, isLast ? undefined : handedOn + PIECE_BYTES);
    batch.handedOn += piece.length;
    this.waitingBytes -= piece.length;
    if (isLast) this.#batches.shift();
    this.#write(piece, () => {
      if (isLast) done();
      this.#writeNext();
    });
  }
}
