import { EventEmitter } from 'node:events';

/** A clock that stands still for as long as anything holds it. */
export class PauseClock {
  readonly #holders = new Set<object>();
  #stoodMs = 0;
  #stoppedAt: number | undefined;

  readonly now = (): number => (this.#stoppedAt ?? performance.now()) - this.#stoodMs;

  get isHeld(): boolean {
    return this.#holders.size > 0;
  }

  hold(holder: object, isHolding: boolean): void {
    if (isHolding) this.#holders.add(holder);
    else this.#holders.delete(holder);
    if (this.isHeld) this.#stoppedAt ??= performance.now();
    else if (this.#stoppedAt !== undefined) {
      this.#stoodMs += performance.now() - this.#stoppedAt;
      this.#stoppedAt = undefined;
    }
  }
}

/**
 * The clock of the deadlines that a device sets for apps. It stands still while a debugger holds an app here or
 * on a peer, because any app may be waiting for that one, through any number of others.
 */
export class Pauses extends EventEmitter<{ changed: []; clock: [] }> {
  readonly #clock = new PauseClock();
  readonly #apps = new Set<object>();
  readonly now = this.#clock.now;

  /** What peers are told. Their own pauses are left out, or two devices would hold each other for ever. */
  get isAppPaused(): boolean {
    return this.#apps.size > 0;
  }

  get isClockHeld(): boolean {
    return this.#clock.isHeld;
  }

  ofApp(app: object, isPaused: boolean): void {
    const before = this.isAppPaused;
    if (isPaused) this.#apps.add(app);
    else this.#apps.delete(app);
    this.#hold(app, isPaused);
    if (before !== this.isAppPaused) this.emit('changed');
  }

  ofPeer(link: object, isPaused: boolean): void {
    this.#hold(link, isPaused);
  }

  #hold(holder: object, isPaused: boolean): void {
    const before = this.isClockHeld;
    this.#clock.hold(holder, isPaused);
    if (before !== this.isClockHeld) this.emit('clock');
  }
}
