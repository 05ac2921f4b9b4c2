import type { Socket } from 'node:net';
import { ProtocolError } from '../errors.js';
import { chunkIn, decodeFrame } from './frame-codec.js';
import { FrameReader } from './frame-reader.js';
import { FrameWriter, LARGE_FRAME_BYTES, type WriteBytes } from './frame-writer.js';
import type { Frame } from './frames.js';
import { LIMITS } from '../limits.js';

export interface ChannelListener {
  /** Throwing a ProtocolError closes the channel. */
  frame(frame: Frame): void;
  /** Called once, whichever end closed. */
  closed(reason: string): void;
}

/** Carries frames between two ends. Nothing above this knows what lies beneath. */
export interface Channel {
  /** Does nothing once the channel is closed. `written` is called when the frame has left this process. */
  send(frame: Frame, written?: () => void): void;
  /** False while so much is unread that a frame of this size should be refused rather than sent. */
  hasRoomFor(bytes: number): boolean;
  /**
   * Sends what is batched now, not at the end of this event-loop turn. False if some of it leaves this
   * process only once the event loop turns.
   */
  flush(): boolean;
  /** Replaces the listener, starting with the very next frame. */
  listen(listener: ChannelListener): void;
  close(reason: string): void;
}

export interface Wire {
  write: WriteBytes;
  /** How many written bytes have not left this process. */
  backlog?(): number;
  close(reason: string): void;
}

// Above what one sender may have in flight, so that it meets its own limit first.
const ROOM = { small: 2 * LIMITS.queuedBytes, large: 2 * LIMITS.queuedLargeBytes };

/** A channel over any ordered byte stream. The stream's owner calls `receive` and `close`. */
export class FramedChannel implements Channel {
  readonly #wire: Wire;
  readonly #writer: FrameWriter;
  readonly #largeFrames = new FrameReader(LIMITS.frameBytes, (bytes) => this.#deliver(bytes));
  readonly #frames = new FrameReader(LARGE_FRAME_BYTES, (bytes) => {
    const chunk = chunkIn(bytes);
    if (chunk) this.#largeFrames.push(chunk);
    else this.#deliver(bytes);
  });
  #listener: ChannelListener | undefined;
  #isClosed = false;

  constructor(wire: Wire) {
    this.#wire = wire;
    this.#writer = new FrameWriter((bytes, written) => {
      wire.write(bytes, written);
      // Only frames that cannot be refused get this far.
      if ((wire.backlog?.() ?? 0) > 2 * ROOM.small || this.#writer.queuedBytes > 2 * ROOM.large)
        process.nextTick(() => this.close('it does not read what it is sent'));
    });
  }

  hasRoomFor(bytes: number): boolean {
    return bytes > LARGE_FRAME_BYTES
      ? this.#writer.queuedBytes < ROOM.large
      : (this.#wire.backlog?.() ?? 0) < ROOM.small;
  }

  send(frame: Frame, written?: () => void): void {
    if (!this.#isClosed) this.#writer.send(frame, written);
  }

  flush(): boolean {
    if (this.#isClosed) return true;
    this.#writer.flush();
    return this.#writer.queuedBytes === 0 && !this.#wire.backlog?.();
  }

  listen(listener: ChannelListener): void {
    this.#listener = listener;
  }

  receive(bytes: Buffer): void {
    if (this.#isClosed) return;
    try {
      this.#frames.push(bytes);
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.close(`it sent ${error.message}`);
    }
  }

  close(reason: string): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#writer.close();
    this.#wire.close(reason);
    this.#listener?.closed(reason);
  }

  #deliver(bytes: Buffer): void {
    if (!this.#isClosed) this.#listener?.frame(decodeFrame(bytes));
  }
}

export function socketChannel(socket: Socket): Channel {
  const channel = new FramedChannel({
    write: (bytes, written) => socket.write(bytes, written),
    backlog: () => socket.writableLength,
    close: () => socket.destroySoon(),
  });
  socket.on('data', (bytes) => channel.receive(bytes));
  // 'close' follows every error.
  socket.on('error', () => undefined);
  socket.on('close', () => channel.close('its socket closed'));
  return channel;
}

/** Two ends joined in memory, through the same codec as a socket. */
export function memoryChannels(): [Channel, Channel] {
  const wireTo = (other: () => FramedChannel): Wire => ({
    write: (bytes, written) =>
      setImmediate(() => {
        other().receive(Buffer.from(bytes));
        written();
      }),
    close: (reason) => setImmediate(() => other().close(reason)),
  });
  const left: FramedChannel = new FramedChannel(wireTo(() => right));
  const right: FramedChannel = new FramedChannel(wireTo(() => left));
  return [left, right];
}
