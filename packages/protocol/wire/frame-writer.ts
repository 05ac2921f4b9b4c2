import { encodeChunk, encodeFrame, writeHeader, type EncodedFrame } from './frame-codec.js';
import { NO_BYTES, ONE_WAY_FLAG, type Frame } from './frames.js';
import type { RouteSignal } from './route-signals.js';

/** A batch goes out early once it is this large. */
const BATCH_BYTES = 64 * 1024;
/** Or holds this many frames, so that the next process works on them while this one makes more. */
const BATCH_FRAMES = 32;
const CHUNK_BYTES = 248 * 1024;
const FIRST_SLAB_BYTES = 8 * 1024;
const SLAB_BYTES = 256 * 1024;
/** Above the default capacity of a parcel, so that ordinary calls are never overtaken. */
export const LARGE_FRAME_BYTES = 256 * 1024;

/** `written` is called once the bytes have left this process. */
export type WriteBytes = (bytes: Buffer, written: () => void) => void;

export interface Pace {
  /** A longer frame goes in chunks. */
  largeBytes: number;
  /** Puts a flush off, so that more frames join the batch. */
  later(flush: () => void): void;
}

/** For a socket that many calls share. */
const SHARED_PACE: Pace = { largeBytes: LARGE_FRAME_BYTES, later: (flush) => setImmediate(flush) };

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

interface QueuedFrame {
  pieces: Buffer[];
  oneWayTarget: number | undefined;
  isTurn: boolean;
  written: (() => void) | undefined;
}

/**
 * Joins the frames of one event-loop turn into one write. A large frame goes in chunks, each after
 * the last has left, so that small calls and replies pass it.
 */
export class FrameWriter {
  readonly #write: WriteBytes;
  readonly #pace: Pace;
  /** Written from front to back. It is used again once the socket has let go of all its parts. */
  #slab = NO_BYTES;
  #slabView = viewOf(NO_BYTES);
  #batchStart = 0;
  #batchEnd = 0;
  #batchFrames = 0;
  #batchesLeaving = 0;
  #waitingForBatch: (() => void)[] = [];
  #flushIsScheduled = false;
  #queue: QueuedFrame[] = [];
  #queuedBytes = 0;
  #chunkIsLeaving = false;

  constructor(write: WriteBytes, pace = SHARED_PACE) {
    this.#pace = pace;
    this.#write = write;
  }

  /** Of large frames, and of what waits behind them. */
  get queuedBytes(): number {
    return this.#queuedBytes;
  }

  send(frame: Frame, written?: () => void): void {
    const encoded = encodeFrame(frame);
    if (encoded.length > this.#pace.largeBytes || (this.#queue.length > 0 && this.#mustNotOvertake(frame))) {
      this.#enqueue(frame, encoded, written);
      return;
    }
    this.#append(encoded);
    if (written) this.#waitingForBatch.push(written);
    if (++this.#batchFrames >= BATCH_FRAMES || this.#batchEnd - this.#batchStart >= BATCH_BYTES) {
      this.flush();
    } else if (!this.#flushIsScheduled) {
      this.#flushIsScheduled = true;
      this.#pace.later(this.#flushAtEndOfTurn);
    }
  }

  flush(): void {
    if (this.#batchEnd === this.#batchStart) return;
    const batch = this.#slab.subarray(this.#batchStart, this.#batchEnd);
    this.#batchStart = this.#batchEnd;
    this.#batchFrames = 0;
    const waiting = this.#waitingForBatch;
    if (waiting.length > 0) this.#waitingForBatch = [];
    const callbacks = waiting.length > 0 ? waiting : undefined;
    this.#batchesLeaving++;
    this.#write(batch, () => {
      this.#batchesLeaving--;
      callbacks?.forEach((written) => written());
    });
  }

  /** Sends the current batch and drops the large frames that have not left. */
  close(): void {
    this.#queue = [];
    this.flush();
  }

  readonly #flushAtEndOfTurn = (): void => {
    this.#flushIsScheduled = false;
    this.flush();
  };

  #mustNotOvertake(frame: Frame): boolean {
    switch (frame.kind) {
      case 'call':
        return this.#queue.some((queued) => queued.oneWayTarget === frame.target);
      // It may end a connection, an ability or an app, and with that whatever is still on its way.
      case 'control':
        return !frame.isUrgent;
      case 'signal':
        return this.#mustWait(frame.signal);
      case 'reply':
      case 'detour':
        return false;
      // A queued frame may name the object that these give up.
      case 'release':
      case 'death':
        return true;
    }
  }

  #mustWait(signal: RouteSignal): boolean {
    // A turn stands for the calls on a direct route, whatever their target.
    if (signal.type === 'turn')
      return this.#queue.some(({ oneWayTarget, isTurn }) => isTurn || oneWayTarget !== undefined);
    return signal.type === 'broken' || (signal.type === 'end' && signal.drains);
  }

  #append(frame: EncodedFrame): void {
    if (this.#batchesLeaving === 0 && this.#batchStart === this.#batchEnd)
      this.#batchStart = this.#batchEnd = 0;
    if (this.#batchEnd + frame.length > this.#slab.length) {
      this.flush();
      this.#slab = Buffer.allocUnsafeSlow(
        Math.max(FIRST_SLAB_BYTES, frame.length, Math.min(2 * this.#slab.length, SLAB_BYTES)),
      );
      this.#slabView = viewOf(this.#slab);
      this.#batchStart = this.#batchEnd = 0;
    }
    let offset = writeHeader(frame, this.#slabView, this.#batchEnd);
    for (const piece of frame.body) {
      if (piece.length === 0) continue;
      this.#slab.set(piece, offset);
      offset += piece.length;
    }
    this.#batchEnd = offset;
  }

  #enqueue(frame: Frame, encoded: EncodedFrame, written: (() => void) | undefined): void {
    // The sender may reuse its parcel at once, so all is copied but raw data, which never changes.
    const raw = 'payload' in frame ? frame.payload.raw : NO_BYTES;
    const head = Buffer.allocUnsafe(encoded.length - raw.length);
    let offset = writeHeader(encoded, viewOf(head), 0);
    for (const piece of encoded.body) if (piece !== raw) offset += piece.copy(head, offset);
    this.#queuedBytes += encoded.length;
    this.#queue.push({
      written,
      pieces: raw.length > 0 ? [head, raw] : [head],
      isTurn: frame.kind === 'signal' && frame.signal.type === 'turn',
      oneWayTarget: frame.kind === 'call' && frame.flags & ONE_WAY_FLAG ? frame.target : undefined,
    });
    this.#sendNextChunk();
  }

  #sendNextChunk(): void {
    const pieces = this.#queue[0]?.pieces;
    const piece = pieces?.[0];
    if (this.#chunkIsLeaving || !pieces || !piece) return;
    if (piece.length > CHUNK_BYTES) pieces[0] = piece.subarray(CHUNK_BYTES);
    else pieces.shift();
    const written = pieces.length === 0 ? this.#queue.shift()?.written : undefined;

    this.#queuedBytes -= Math.min(piece.length, CHUNK_BYTES);
    this.#chunkIsLeaving = true;
    this.#append(encodeChunk(piece.subarray(0, CHUNK_BYTES)));
    // A write can complete at once. Waiting a turn lets this process read, and answer, in between.
    this.#waitingForBatch.push(() => {
      written?.();
      setImmediate(() => {
        this.#chunkIsLeaving = false;
        this.#sendNextChunk();
      });
    });
    this.flush();
  }
}
