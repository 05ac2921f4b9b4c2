const WAIT_MS = { least: 400, forEachDevice: 150, most: 5000 };
/** A peer whose link keeps breaking must not put the others off for ever. */
const LONGEST_EXTENSION_MS = 15_000;

/**
 * How long the device with the higher id waits before it dials. A double dial costs a handshake, and in a crowd
 * those slow the other dials until they are doubled too. So the wait starts over whenever a link comes up.
 */
export class Courtesy {
  readonly #crowdSize: () => number;
  #linkedAt = -Infinity;

  constructor(crowdSize: () => number) {
    this.#crowdSize = crowdSize;
  }

  noteLink(): void {
    this.#linkedAt = performance.now();
  }

  /** Gives the length of a wait that begins now, by what is known when it is asked. */
  fromNow(): () => number {
    const since = performance.now();
    const { least, forEachDevice, most } = WAIT_MS;
    return () =>
      Math.max(least, Math.min(this.#crowdSize() * forEachDevice, most)) +
      Math.max(0, Math.min(this.#linkedAt - since, LONGEST_EXTENSION_MS));
  }
}
