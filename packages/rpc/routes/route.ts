import {
  LIMITS,
  messageOf,
  type Frame,
  type ProcessName,
  type RouteAttempt,
  type RouteNetwork,
  type RouteSignal,
  type RouteSocket,
} from '../../protocol/index.js';
import { Lanes } from './lanes.js';

export const TICK_MS = 100;
/** A longer gap between ticks was this thread's own, for which nobody else is blamed. */
const LONGEST_TICK_MS = 500;
/** The socket of a process that is gone closes at once, unless its network went with it. */
const DRAIN_MS = 1000;
/** However steadily bytes come. It leaves a lifecycle step that was held up the time to run. */
const LONGEST_HOLD_MS = LIMITS.lifecycleCallbackMs / 2;

/** What a route needs of the thread's switchboard. */
export interface RouteBoard {
  network(): Promise<RouteNetwork>;
  toDevice(frame: Frame): void;
  /** Gives the thread a frame as if its device had sent it. */
  toThread(frame: Frame): void;
  warn(message: string): void;
  /** Turns the other routes to the same process to the relay, so that nothing on them is overtaken. */
  makeWayFor(route: Route): void;
  /** Frames from the device may no longer be held up. */
  retry(): void;
  remove(route: Route): void;
}

/** One end of a direct route: its socket, from the first attempt to the end, and the watch on it. */
export abstract class Route {
  readonly id: number;
  readonly lanes: Lanes;
  /** At the other end. */
  host: ProcessName | undefined;
  protected readonly board: RouteBoard;
  /** Runs only while something is awaited, and not while a debugger holds an app. */
  protected clockMs = 0;
  #giveUp: (() => void) | undefined;
  #socket: RouteSocket | undefined;
  #stage: 'opening' | 'open' | 'broken' | 'draining' | 'over' = 'opening';
  #endReason = '';
  #isPaused = false;
  #ticker: NodeJS.Timeout | undefined;
  #lastTick = 0;
  #announcedAt = 0;
  /** When it last held up nothing. */
  #freeAt = 0;
  #progress = { at: 0, bytesRead: 0 };

  constructor(board: RouteBoard, id: number, isEager: boolean) {
    this.board = board;
    this.id = id;
    this.lanes = new Lanes(isEager, {
      relay: (turn) => this.say(turn),
      turningDirect: () => board.makeWayFor(this),
      unsent: (frame) => this.relay(frame),
      arrived: (frame) => this.#stage === 'over' || this.arrived(frame),
      caughtUp: () => board.retry(),
    });
  }

  get isOpening(): boolean {
    return this.#stage === 'opening';
  }

  /** Whether the device's next frames must wait for some that come directly. */
  get holdsDevice(): boolean {
    return this.lanes.holdsRelay || this.#stage === 'draining';
  }

  hear(signal: RouteSignal): void {
    switch (signal.type) {
      case 'turn':
        this.lanes.fromRelay(signal);
        if (this.lanes.isBehind) this.watch();
        break;
      case 'state':
        [this.lanes.isSuspended, this.#isPaused] = [signal.isSuspended, signal.isPaused];
        break;
      case 'broken':
        this.lanes.relayEnded();
        this.say({ type: 'end', reason: signal.reason, drains: true });
        this.finish(signal.reason);
        break;
      case 'end':
        if (signal.drains) this.#drain(signal.reason);
        else this.finish(signal.reason);
        break;
      default:
    }
  }

  finish(reason: string): void {
    if (this.#stage === 'over') return;
    this.#stage = 'over';
    this.#stopTicking();
    this.#dropSocket();
    this.board.remove(this);
    this.ended(reason);
    this.board.retry();
  }

  protected abstract arrived(frame: Frame): void;

  /** Sends by the relay what was to go directly. */
  protected abstract relay(frame: Frame): void;

  protected abstract ended(reason: string): void;

  /** Says whether anything is still awaited. */
  protected abstract checkDeadlines(): boolean;

  protected say(signal: RouteSignal): void {
    this.board.toDevice({ kind: 'signal', route: this.id, signal });
  }

  /** `use` may give the function that gives its attempt up. */
  protected withNetwork(use: (network: RouteNetwork) => (() => void) | undefined): void {
    this.board
      .network()
      .then((network) => this.isOpening && (this.#giveUp = use(network)))
      .catch((error: unknown) => this.fail(messageOf(error)));
  }

  protected attemptFor(address: string, peerKey: string, connected?: () => void): RouteAttempt {
    return {
      address,
      peerKey,
      failed: (reason) => this.fail(reason),
      connected: (socket) => {
        [this.#stage, this.#giveUp] = ['open', undefined];
        this.lanes.use((this.#socket = socket));
        socket.listen({
          frame: (frame) => this.lanes.fromSocket(frame),
          closed: (reason) => this.fail(reason),
        });
        connected?.();
      },
    };
  }

  /** The route ends only once the other end has answered, after all that it sent by the relay. */
  protected fail(reason: string): void {
    if (this.#stage === 'draining') this.finish(this.#endReason);
    if (this.#stage !== 'open' && !this.isOpening) return;
    this.#stage = 'broken';
    this.#dropSocket();
    this.say({ type: 'broken', reason: `the direct route failed: ${reason}`.slice(0, 500) });
    this.board.retry();
  }

  protected watch(): void {
    if (this.#ticker || this.#stage === 'over') return;
    this.#lastTick = performance.now();
    this.#progress.at = this.clockMs;
    // What has arrived while this thread was busy is read before a tick judges it late.
    this.#ticker = setInterval(() => setImmediate(() => this.#ticker && this.#tick()), TICK_MS).unref();
  }

  #drain(reason: string): void {
    const isReadable = this.#socket !== undefined;
    [this.#stage, this.#endReason, this.#progress.at] = ['draining', reason, this.clockMs];
    this.lanes.relayEnded();
    if (isReadable) this.watch();
    else this.finish(reason);
  }

  #dropSocket(): void {
    const socket = this.#socket;
    this.lanes.use((this.#socket = undefined));
    this.#giveUp?.();
    this.#giveUp = undefined;
    socket?.close('the route has ended');
  }

  #tick(): void {
    const now = performance.now();
    if (!this.#isPaused) this.clockMs += Math.min(now - this.#lastTick, LONGEST_TICK_MS);
    this.#lastTick = now;
    if (this.clockMs - this.#announcedAt >= LIMITS.heartbeatMs) {
      this.#announcedAt = this.clockMs;
      this.lanes.announce();
    }
    const awaitsFrames = this.lanes.isBehind || this.#stage === 'draining';
    const bytesRead = this.#socket?.bytesRead ?? 0;
    if (!awaitsFrames || bytesRead !== this.#progress.bytesRead)
      this.#progress = { at: this.clockMs, bytesRead };
    if (this.clockMs - this.#progress.at >= (this.#stage === 'draining' ? DRAIN_MS : LIMITS.silenceMs))
      this.fail('what was sent on it did not arrive');
    if (!this.lanes.holdsRelay) this.#freeAt = this.clockMs;
    if (this.clockMs - this.#freeAt >= LONGEST_HOLD_MS) this.fail('what was sent on it came too slowly');
    if (this.checkDeadlines() || awaitsFrames || this.lanes.hasNews) return;
    this.#stopTicking();
  }

  #stopTicking(): void {
    clearInterval(this.#ticker);
    this.#ticker = undefined;
  }
}
