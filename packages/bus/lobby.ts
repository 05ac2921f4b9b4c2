import type { Socket } from 'node:net';
import { LIMITS } from '../protocol/index.js';

/** A TLS socket and the TCP socket beneath it are two objects with one address. */
const keyOf = (socket: Socket): string => `${socket.remoteAddress ?? ''} ${socket.remotePort ?? 0}`;

/** The connections that have not earned their place yet. They are limited in number and in time. */
export class Lobby {
  readonly #waiting = new Map<string, { socket: Socket; host: string; deadline: NodeJS.Timeout }>();
  readonly #evicted: (host: string, reason: string) => void;

  constructor(evicted: (host: string, reason: string) => void) {
    this.#evicted = evicted;
  }

  enter(socket: Socket): void {
    const key = keyOf(socket);
    const deadline = setTimeout(() => socket.destroy(), LIMITS.handshakeMs).unref();
    this.#waiting.set(key, { socket, host: socket.remoteAddress ?? 'an unknown address', deadline });
    socket.once('close', () => this.#remove(key));
    if (this.#waiting.size > LIMITS.unauthenticatedConnections) this.#evict();
  }

  admit(socket: Socket): void {
    this.#remove(keyOf(socket));
  }

  #remove(key: string): void {
    clearTimeout(this.#waiting.get(key)?.deadline);
    this.#waiting.delete(key);
  }

  /** The oldest connection of the host that has most goes, so that a flood keeps nobody else out. */
  #evict(): void {
    const counts = new Map<string, number>();
    for (const { host } of this.#waiting.values()) counts.set(host, (counts.get(host) ?? 0) + 1);
    const most = Math.max(...counts.values());
    for (const [key, { socket, host }] of this.#waiting) {
      if (counts.get(host) !== most) continue;
      this.#remove(key);
      socket.destroy();
      this.#evicted(
        host,
        `over ${LIMITS.unauthenticatedConnections} connections were waiting to authenticate`,
      );
      return;
    }
  }
}
