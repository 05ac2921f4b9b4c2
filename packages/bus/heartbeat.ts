import { LIMITS } from '../protocol/index.js';

const TICK_MS = 500;

const running = new Set<Heartbeat>();
let timer: NodeJS.Timeout | undefined;
let lastRound = 0;

/** All links tick together, on the clock's multiples, so that a lab's processes wake once for all of them. */
function scheduleTick(): void {
  const wait = TICK_MS - (Date.now() % TICK_MS);
  // A timer can fire a little early, and a late one must not be followed at once by the next.
  timer = setTimeout(tickAll, wait < TICK_MS / 2 ? wait + TICK_MS : wait);
}

function tickAll(): void {
  scheduleTick();
  const isCrowd = running.size > LIMITS.crowdLinks;
  const round = Math.floor(
    (Date.now() + TICK_MS / 2) / (isCrowd ? LIMITS.crowdHeartbeatMs : LIMITS.heartbeatMs),
  );
  const isBeat = lastRound !== round;
  lastRound = round;
  for (const heartbeat of running) heartbeat.tick(isBeat, isCrowd ? LIMITS.crowdSilenceMs : LIMITS.silenceMs);
}

/** Notices a peer that has fallen silent. It counts ticks, not time, so that our own pause condemns nobody. */
export class Heartbeat {
  readonly #on: { beat(): void; silence(): void };
  #silentMs = 0;

  constructor(on: { beat(): void; silence(): void }) {
    this.#on = on;
    if (running.add(this).size === 1) scheduleTick();
  }

  tick(isBeat: boolean, limitMs: number): void {
    if ((this.#silentMs += TICK_MS) >= limitMs) this.#on.silence();
    else if (isBeat) this.#on.beat();
  }

  readonly heard = (): void => {
    this.#silentMs = 0;
  };

  /** For a silence that is known to come. */
  excuse(milliseconds: number): void {
    this.#silentMs -= milliseconds;
  }

  stop(): void {
    if (running.delete(this) && running.size === 0) clearTimeout(timer);
  }
}
