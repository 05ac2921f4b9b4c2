import {
  CallStatus,
  CallTable,
  EMPTY_PAYLOAD,
  LIMITS,
  type CallFrame,
  type DetourFrame,
  type Frame,
  type ReleaseFrame,
  type ReplyFrame,
  type RouteSignal,
} from '../../protocol/index.js';
import { isPlain } from './lanes.js';
import { Route, TICK_MS, type RouteBoard } from './route.js';

interface DirectCall {
  /** The thread's own. The other end sees another, so it can answer no call but these. */
  callId: number;
  code: number;
  waitSeconds: number;
  deadline: number;
}

/** Sends one handle's calls directly, and does for them what the router would: it times them out, and fails them. */
export class CallerEnd extends Route {
  readonly handle: number;
  isReleased = false;
  readonly #invite: RouteSignal<'invite'>;
  readonly #calls = new CallTable<DirectCall>();
  readonly #releases: ReleaseFrame[] = [];
  #isObjectDead = false;

  constructor(board: RouteBoard, id: number, invite: RouteSignal<'invite'>) {
    super(board, id, invite.isEager);
    this.handle = invite.handle;
    this.#invite = invite;
    this.withNetwork((network) => void this.say({ type: 'offer', key: network.key() }));
    if (invite.isEager) this.watch();
  }

  /** An eager route keeps the proxy from the app until it is open. */
  override get holdsDevice(): boolean {
    return super.holdsDevice || (this.#invite.isEager && this.isOpening && this.clockMs < LIMITS.silenceMs);
  }

  override hear(signal: RouteSignal): void {
    if (signal.type === 'end') this.#isObjectDead = signal.isObjectDead === true;
    if (signal.type !== 'listening') return super.hear(signal);
    this.host = signal.host;
    const attempt = this.attemptFor(signal.address, signal.key, () => {
      this.say({ type: 'ready' });
      this.board.retry();
    });
    this.withNetwork((network) => network.dial(attempt, signal.port));
  }

  /** For a two-way call with a plain payload. False if it must take the relay. */
  call(frame: CallFrame): boolean {
    const { callId, code, flags, waitSeconds, caller, payload } = frame;
    const id = this.#calls.add({
      callId,
      code,
      waitSeconds,
      deadline: this.clockMs + TICK_MS + waitSeconds * 1000,
    });
    const isSent = this.lanes.send({
      kind: 'call',
      callId: id,
      target: 0,
      code,
      flags,
      waitSeconds,
      caller,
      payload,
    });
    if (isSent) this.watch();
    else this.#calls.take(id);
    return isSent;
  }

  /** A release ends the route, so it waits for the replies. */
  release(frame: ReleaseFrame): void {
    this.isReleased = true;
    this.#releases.push(frame);
    this.#releaseIfDone();
  }

  /** The reply to a call that has timed out is passed on as that of no call, so that its objects are given back. */
  answered({ callId, status, payload }: ReplyFrame | DetourFrame): void {
    this.board.toThread({ kind: 'reply', callId: this.#calls.take(callId)?.callId ?? 0, status, payload });
    if (this.#releases.length > 0) this.#releaseIfDone();
  }

  protected arrived(frame: Frame): void {
    if (frame.kind === 'reply' && isPlain(frame.payload)) this.answered(frame);
    else this.fail('the Service sent what only the relay may carry');
  }

  protected relay(frame: Frame): void {
    const call = frame.kind === 'call' && this.#calls.take(frame.callId);
    if (call) this.board.toDevice({ ...frame, callId: call.callId, target: this.handle });
  }

  protected ended(reason: string): void {
    // On the relay, an object is dead by the time that its calls fail. The device's own notice may come later.
    if (this.#isObjectDead) this.board.toThread({ kind: 'death', id: this.handle });
    for (const [id, call] of this.#calls.entries())
      this.#abort(id, call, CallStatus.DIED_DURING_CALL, reason);
  }

  protected checkDeadlines(): boolean {
    for (const [id, call] of this.#calls.entries()) {
      if (call.deadline > this.clockMs) continue;
      const late = `${this.#invite.peerLabel} did not reply within ${call.waitSeconds} s`;
      this.#abort(
        id,
        call,
        CallStatus.TIMED_OUT,
        `${late}. Make the handler return sooner, or raise the option's waitTime`,
      );
    }
    if (this.#releases.length > 0) this.#releaseIfDone();
    this.board.retry();
    return this.#calls.size > 0 || this.holdsDevice;
  }

  #abort(id: number, { code }: DirectCall, status: number, reason: string): void {
    this.board.warn(`request ${code} failed with ${status}: ${reason}.`);
    this.answered({ kind: 'reply', callId: id, status, payload: EMPTY_PAYLOAD });
  }

  #releaseIfDone(): void {
    if (this.#calls.size > 0) return;
    this.lanes.turnToRelay();
    for (const frame of this.#releases.splice(0)) this.board.toDevice(frame);
  }
}
