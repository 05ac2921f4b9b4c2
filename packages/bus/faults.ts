import { EventEmitter } from 'node:events';
import { NO_FAULT, type LinkFault } from '../protocol/index.js';

/** The faults that the user has put on this device's links. They last until the device stops. */
export class Faults extends EventEmitter<{ changed: [peerId: string] }> {
  readonly #byPeer = new Map<string, LinkFault>();

  of(peerId: string): LinkFault {
    return this.#byPeer.get(peerId) ?? NO_FAULT;
  }

  change(peerId: string, change: Partial<LinkFault>): void {
    this.#byPeer.set(peerId, { ...this.of(peerId), ...change });
    this.emit('changed', peerId);
  }
}

/** Holds back what arrives on one socket, in order, as a slow or broken network does under TCP. */
export class FaultyLine {
  readonly #socket: { pause(): void; resume(): void };
  readonly #onGap: (milliseconds: number) => void;
  #fault = NO_FAULT;
  #held: { arrived: number; deliver: () => void }[] = [];
  #timer: NodeJS.Timeout | undefined;

  /** `onGap` hears of the silence that a longer delay causes. */
  constructor(socket: { pause(): void; resume(): void }, onGap: (milliseconds: number) => void) {
    this.#socket = socket;
    this.#onGap = onGap;
  }

  suffer(fault: LinkFault): void {
    if (fault.delayMs > this.#fault.delayMs) this.#onGap(fault.delayMs - this.#fault.delayMs);
    this.#fault = fault;
    // Paused, the socket neither answers pings nor fills memory.
    if (fault.cut) this.#socket.pause();
    else this.#socket.resume();
    this.#deliverDue();
  }

  pass(deliver: () => void): void {
    if (this.#held.length === 0 && !this.#fault.cut && this.#fault.delayMs === 0) deliver();
    else if (this.#held.push({ arrived: performance.now(), deliver }) === 1) this.#deliverDue();
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#held = [];
  }

  #deliverDue(): void {
    clearTimeout(this.#timer);
    for (let next = this.#held[0]; next && !this.#fault.cut; next = this.#held[0]) {
      const wait = next.arrived + this.#fault.delayMs - performance.now();
      if (wait > 0) {
        this.#timer = setTimeout(() => this.#deliverDue(), Math.ceil(wait));
        return;
      }
      this.#held.shift();
      next.deliver();
    }
  }
}
