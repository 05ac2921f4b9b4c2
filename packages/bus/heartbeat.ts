import { LIMITS } from '../protocol/index.js';

/** Notices a peer that has fallen silent. It counts beats, not time, so that our own pause condemns nobody. */
export class Heartbeat {
  readonly #timer: NodeJS.Timeout;
  #silentBeats = 0;

  constructor(on: { beat(): void; silence(): void }) {
    this.#timer = setInterval(() => {
      if (++this.#silentBeats >= LIMITS.missedHeartbeats) on.silence();
      else on.beat();
    }, LIMITS.heartbeatMs);
  }

  readonly heard = (): void => {
    this.#silentBeats = 0;
  };

  /** For a silence that is known to come. */
  excuse(milliseconds: number): void {
    this.#silentBeats -= Math.ceil(milliseconds / LIMITS.heartbeatMs);
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
