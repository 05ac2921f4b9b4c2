// What a direct route needs of the network. It is an interface, so that a thread loads TLS only for its first route.
import type { Channel } from './channel.js';

export interface RouteSocket extends Pick<Channel, 'send' | 'flush' | 'listen' | 'close'> {
  /** How many written bytes have not left this process. */
  readonly backlog: number;
  readonly bytesRead: number;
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
