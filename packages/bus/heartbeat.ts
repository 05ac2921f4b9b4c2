import { LIMITS } from '../protocol/index.js';

const TICK_MS = 500;

const running = new Set<Heartbeat>();
let timer: NodeJS.Timeout | undefined;
let lastTickAt = 0;

/** All links tick together, on the clock's multiples, so that a lab's processes wake once for all of them. */
function scheduleTick(): void {
  const wait = TICK_MS - (Date.now() % TICK_MS);
  // A timer can fire a little early, and a late one must not be followed at once by the next.
  timer = setTimeout(tickAll, wait < TICK_MS / 2 ? wait + TICK_MS : wait);
}

function tickAll(): void {
  scheduleTick();
  const isCrowd = running.size > LIMITS.crowdLinks;
  const [before, now] = [lastTickAt, (lastTickAt = Date.now() + TICK_MS / 2)];
  const isDue = (everyMs: number): boolean => Math.floor(before / everyMs) !== Math.floor(now / everyMs);
  const tick = {
    isCrowd,
    isBeat: isDue(isCrowd ? LIMITS.crowdHeartbeatMs : LIMITS.heartbeatMs),
    isRestingBeat: isDue(LIMITS.restingHeartbeatMs),
  };
  for (const heartbeat of running) heartbeat.tick(tick);
}

interface HeartbeatEvents {
  /** The peer is to be told when the next beat is a resting link's. */
  beat(isResting: boolean): void;
  silence(): void;
}

/**
 * Notices a peer that has fallen silent. It counts ticks, not time, so that our own pause condemns nobody.
 * In a crowd, a link that carries nothing rests: it beats less often.
 */
export class Heartbeat {
  readonly #on: HeartbeatEvents;
  #silentMs = 0;
  #unusedMs = 0;
  #mayRest = false;
  #isResting = false;
  #peerRests = false;

  constructor(on: HeartbeatEvents) {
    this.#on = on;
    if (running.add(this).size === 1) scheduleTick();
  }

  tick({ isCrowd, isBeat, isRestingBeat }: Record<'isCrowd' | 'isBeat' | 'isRestingBeat', boolean>): void {
    const limitMs = isCrowd || this.#isResting || this.#peerRests ? LIMITS.crowdSilenceMs : LIMITS.silenceMs;
    this.#unusedMs += TICK_MS;
    if ((this.#silentMs += TICK_MS) >= limitMs) {
      this.#on.silence();
    } else if (this.#isResting ? isRestingBeat : isBeat) {
      // The pace changes only at a beat, so that no gap is longer than the peer was told.
      this.#isResting = this.#mayRest && isCrowd && this.#unusedMs >= LIMITS.restAfterMs;
      this.#on.beat(this.#isResting);
    }
  }

  /** For the end that beats, once it knows that the other understands. */
  allowRest(): void {
    this.#mayRest = true;
  }

  readonly heard = (): void => {
    this.#silentMs = 0;
  };

  heardBeat(isResting: boolean): void {
    this.#silentMs = 0;
    this.#peerRests = isResting;
  }

  heardMessage(): void {
    this.#silentMs = this.#unusedMs = 0;
  }

  /** For a silence that is known to come. */
  excuse(milliseconds: number): void {
    this.#silentMs -= milliseconds;
  }

  stop(): void {
    if (running.delete(this) && running.size === 0) clearTimeout(timer);
  }
}
