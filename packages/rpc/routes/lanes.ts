import {
  LIMITS,
  sizeOf,
  type Frame,
  type Payload,
  type RouteSignal,
  type RouteSocket,
} from '../../protocol/index.js';
import { Gate } from './gate.js';

/** Each change of lane costs a frame on the relay, so traffic that mixes the two stays there. */
const PLAIN_FRAMES_BEFORE_TURN = 4;

/** Objects and files need the routers, and so does what is large enough to be refused or to hold others up. */
export const isPlain = (payload: Payload): boolean =>
  payload.objects.length === 0 &&
  payload.files.length === 0 &&
  payload.data.length <= LIMITS.parcelBytes &&
  sizeOf(payload) <= LIMITS.routePayloadBytes;

export interface LaneEvents {
  /** Sends a signal to the other end, by the relay. */
  relay(signal: RouteSignal<'turn'>): void;
  /** Frames are about to go directly. */
  turningDirect(): void;
  /** A frame did not leave after all, and must take the relay. */
  unsent(frame: Frame): void;
  /** A frame that came directly, in its place among those of the relay. */
  arrived(frame: Frame): void;
  /** The relay no longer waits for this route. */
  caughtUp(): void;
}

/**
 * Makes one order out of a route's socket and the relay, in each direction. The sender marks each change of
 * lane with a turn, and the receiver reads on in the new lane only once it has read the old one up to there.
 */
export class Lanes {
  isSuspended = false;
  readonly #on: LaneEvents;
  readonly #patience: number;
  #socket: RouteSocket | undefined;

  #isDirect = false;
  #plainInARow = 0;
  #sent = 0;
  /** How many of the sent frames the other end has been told of, and told to wait for. */
  #announced = 0;
  #awaited = 0;
  #turnsSent = 0;

  #received = 0;
  #expected = 0;
  #relayWaitsFor = 0;
  #turnsHeard = 0;
  #socketWaitsFor = 0;
  readonly #incoming = new Gate<Frame>(
    () => this.#turnsHeard < this.#socketWaitsFor,
    (frame) => this.#take(frame),
  );

  constructor(isEager: boolean, on: LaneEvents) {
    this.#on = on;
    this.#patience = isEager ? 0 : PLAIN_FRAMES_BEFORE_TURN;
  }

  get holdsRelay(): boolean {
    return this.#received < this.#relayWaitsFor;
  }

  /** Frames are on their way, by the other end's word. */
  get isBehind(): boolean {
    return this.#received < this.#expected;
  }

  get hasNews(): boolean {
    return this.#announced < this.#sent;
  }

  /** Without a socket, everything takes the relay. */
  use(socket: RouteSocket | undefined): void {
    this.#socket = socket;
    if (!socket) this.#expected = this.#relayWaitsFor = 0;
  }

  /** Sends a frame with a plain payload directly. If not, the caller must send it by the relay. */
  send(frame: Frame): boolean {
    const socket = this.#socket;
    if (!socket || this.isSuspended || socket.backlog > LIMITS.routeBacklogBytes) {
      this.turnToRelay();
      return false;
    }
    if (!this.#isDirect) {
      if (this.#plainInARow++ < this.#patience) return false;
      this.#on.turningDirect();
      this.#isDirect = true;
      this.#turn(false);
      socket.send({
        kind: 'signal',
        route: 0,
        signal: { type: 'turn', after: this.#turnsSent, waits: true },
      });
    }
    this.#sent++;
    socket.send(frame);
    return true;
  }

  /** Call before anything takes the relay that must not overtake what went directly. */
  turnToRelay(): void {
    this.#leave(this.#isDirect ? this.#socket?.sendNow() : undefined);
  }

  /** Call when all must have left the process, as the app may spin or die next. */
  flush(): void {
    const unsent = this.#isDirect ? this.#socket?.sendNow() : undefined;
    if (unsent?.length) this.#leave(unsent);
  }

  /** Lets the other end notice if frames are being lost. */
  announce(): void {
    if (this.hasNews) this.#turn(false);
  }

  fromSocket(frame: Frame): void {
    this.#incoming.pass(frame);
    if (!this.#incoming.isEmpty) this.#socket?.pause();
  }

  fromRelay({ after, waits }: RouteSignal<'turn'>): void {
    this.#turnsHeard++;
    if (this.#socket) this.#expected = after;
    if (this.#socket && waits) this.#relayWaitsFor = after;
    this.#readOn();
  }

  /** The relay will bring no more turns. */
  relayEnded(): void {
    this.#turnsHeard = Infinity;
    this.#readOn();
  }

  #leave(takenBack: Frame[] = []): void {
    const unsent = takenBack.filter(({ kind }) => kind !== 'signal');
    [this.#isDirect, this.#plainInARow] = [false, 0];
    this.#sent -= unsent.length;
    if (this.#awaited !== this.#sent || this.#announced !== this.#sent) this.#turn(true);
    this.#awaited = this.#sent;
    for (const frame of unsent) this.#on.unsent(frame);
  }

  #turn(waits: boolean): void {
    this.#turnsSent++;
    this.#announced = this.#sent;
    this.#on.relay({ type: 'turn', after: this.#sent, waits });
  }

  #readOn(): void {
    this.#incoming.retry();
    if (this.#incoming.isEmpty) this.#socket?.resume();
  }

  #take(frame: Frame): void {
    if (frame.kind === 'signal' && frame.signal.type === 'turn') {
      this.#socketWaitsFor = Number.isSafeInteger(frame.signal.after) ? frame.signal.after : 0;
      return;
    }
    this.#on.arrived(frame);
    if (++this.#received === this.#relayWaitsFor) this.#on.caughtUp();
  }
}
