import type { TLSSocket } from 'node:tls';
import type { WebSocket } from 'ws';
import {
  decodeFrame,
  FrameReader,
  FrameWriter,
  LIMITS,
  ProtocolError,
  type ChannelListener,
  type Frame,
  type RouteSocket,
} from '../protocol/index.js';
import { Outbox } from './outbox.js';

/** With room for the header, and for the batch that it may join. */
const LARGEST_FRAME_BYTES = LIMITS.routePayloadBytes + 128 * 1024;
const CLOSE_GRACE_MS = 1000;
/** An idle route sends nothing, and a firewall may forget it. */
const KEEP_ALIVE_MS = 15_000;

export const SOCKET_OPTIONS = { maxPayload: LARGEST_FRAME_BYTES, perMessageDeflate: false } as const;

/** No frame passes another. A batch leaves when the code that made it has run, without a turn of the event loop. */
const PACE = { largeBytes: LARGEST_FRAME_BYTES, later: (flush: () => void) => process.nextTick(flush) };

const readerFor = (onFrame: (frame: Frame) => void): FrameReader =>
  new FrameReader(LARGEST_FRAME_BYTES, (bytes) => onFrame(decodeFrame(bytes)));

/** A stream of frames over an open WebSocket. */
export class WebRouteSocket implements RouteSocket {
  readonly #webSocket: WebSocket;
  readonly #tls: TLSSocket;
  readonly #outbox = new Outbox((bytes, written) => this.#webSocket.send(bytes, written));
  readonly #writer = new FrameWriter(this.#outbox.add, PACE);
  readonly #reader = readerFor((frame) => this.#listener?.frame(frame));
  /** Undefined once it is closed. */
  #listener: ChannelListener | undefined;

  constructor(webSocket: WebSocket, tls: TLSSocket) {
    this.#webSocket = webSocket;
    // The device's socket is what keeps a program running.
    this.#tls = tls.setKeepAlive(true, KEEP_ALIVE_MS).unref();
    webSocket.on('message', (bytes: Buffer) => this.#receive(bytes));
    webSocket.on('error', (error) => this.close(error.message));
    webSocket.on('close', () => this.close('its socket closed'));
  }

  get backlog(): number {
    return this.#outbox.waitingBytes;
  }

  get bytesRead(): number {
    return this.#tls.bytesRead;
  }

  listen(listener: ChannelListener): void {
    this.#listener = listener;
  }

  send(frame: Frame): void {
    this.#writer.send(frame);
  }

  sendNow(): Frame[] {
    this.#writer.flush();
    const unsent: Frame[] = [];
    readerFor((frame) => unsent.push(frame)).push(this.#outbox.takeBack());
    return unsent;
  }

  pause(): void {
    this.#webSocket.pause();
  }

  resume(): void {
    if (this.#webSocket.isPaused) this.#webSocket.resume();
  }

  close(reason: string): void {
    const listener = this.#listener;
    if (!listener) return;
    this.#listener = undefined;
    this.#webSocket.close();
    this.resume();
    setTimeout(() => this.#webSocket.terminate(), CLOSE_GRACE_MS).unref();
    listener.closed(reason);
  }

  #receive(bytes: Buffer): void {
    try {
      this.#reader.push(bytes);
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.close(`it sent ${error.message}`);
    }
  }
}
