// What a direct route needs of the network. It is an interface, so that a thread loads TLS only for its first route.
import type { Channel } from './channel.js';
import type { Frame } from './frames.js';

export interface RouteSocket extends Pick<Channel, 'listen' | 'close'> {
  /** How many bytes wait their turn. */
  readonly backlog: number;
  readonly bytesRead: number;
  send(frame: Frame): void;
  /** Sends what it can before the event loop turns. It gives back the rest, which then never arrives. */
  sendNow(): Frame[];
  pause(): void;
  resume(): void;
}

/** `connected` must call `socket.listen` at once. */
export interface RouteAttempt {
  address: string;
  /** Of the one thread that may be at the other end. */
  peerKey: string;
  connected(socket: RouteSocket): void;
  failed(reason: string): void;
}

export interface RouteNetwork {
  /** This thread's. */
  key(): string;
  /** These two give a function that gives the attempt up, and frees what a failed one holds. */
  listen(attempt: RouteAttempt, listening: (port: number) => void): () => void;
  dial(attempt: RouteAttempt, port: number): () => void;
}
