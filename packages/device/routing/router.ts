import {
  CallStatus,
  EMPTY_PAYLOAD,
  LIMITS,
  nextId,
  ONE_WAY,
  type CallerStamp,
  type CallFrame,
  type Channel,
  type Payload,
  type ReplyFrame,
  type RpcFrame,
} from '../../protocol/index.js';
import { passFiles } from './file-passing.js';
import { Port, type Party } from './port.js';

const DEADLINE_CHECK_MS = 100;
/** A call that one device passes on to another is made in the name of no app. */
const RELAY_STAMP: CallerStamp = { pid: 0, uid: 1024, tokenId: 0, deviceSlot: 0 };

interface PendingCall {
  caller: Port;
  callerCallId: number;
  callee: Port;
  code: number;
  waitSeconds: number;
  deadline: number;
}

/** Says why a caller got a bare status. */
export type ExplainFailure = (caller: Party, message: string) => void;

const crossesLink = (a: Port, b: Port): boolean => a.party.kind === 'link' || b.party.kind === 'link';

/** Moves calls between ports as Binder does: by handle, with references translated and the caller stamped. */
export class Router {
  readonly #explain: ExplainFailure;
  readonly #ports = new Set<Port>();
  readonly #pending = new Map<number, PendingCall>();
  #lastCallId = 0;
  #checkIsScheduled = false;

  constructor(explain: ExplainFailure) {
    this.#explain = explain;
  }

  get size(): { handles: number; objects: number; calls: number } {
    const total = { handles: 0, objects: 0, calls: this.#pending.size };
    for (const { size } of this.#ports) {
      total.handles += size.handles;
      total.objects += size.objects;
    }
    return total;
  }

  attach(channel: Channel, party: Party): Port {
    const port = new Port(channel, party);
    this.#ports.add(port);
    return port;
  }

  /** Everything that the port hosted dies, and every call that waits for it fails. */
  detach(port: Port, reason: string): void {
    this.#ports.delete(port);
    port.close();
    for (const [id, call] of this.#pending) {
      if (call.caller === port) {
        this.#pending.delete(id);
      } else if (call.callee === port) {
        this.#pending.delete(id);
        this.#fail(
          call,
          CallStatus.DIED_DURING_CALL,
          `${port.party.label} went away before it replied: ${reason}`,
        );
      }
    }
  }

  route(sender: Port, frame: RpcFrame): void {
    switch (frame.kind) {
      case 'call':
        this.#routeCall(sender, frame);
        break;
      case 'reply':
        this.#routeReply(sender, frame);
        break;
      case 'release':
        sender.released(frame.id, frame.count);
        break;
      case 'death':
        sender.hostedObjectDied(frame.id);
        break;
    }
  }

  #routeCall(caller: Port, frame: CallFrame): void {
    const target = caller.resolve(frame.target);
    const { callId: callerCallId, code, waitSeconds } = frame;
    if (!target || isTooLarge(frame.payload)) {
      this.#carry(frame.payload, caller, undefined);
      const call = { caller, callerCallId, code };
      if (target) this.#failAsTooLarge(call, target.host, frame.payload);
      else this.#fail(call, CallStatus.DEAD_OBJECT, 'the remote object is dead. Connect again');
      return;
    }

    const callee = target.host;
    const payload = this.#carry(frame.payload, caller, callee);
    let callId = ONE_WAY;
    if (callerCallId !== ONE_WAY) {
      // As on the platform, only a call between devices can time out.
      const deadline = crossesLink(caller, callee) ? deadlineFor(caller, waitSeconds) : Infinity;
      callId = this.#lastCallId = nextId(this.#lastCallId, this.#pending);
      this.#pending.set(callId, { caller, callerCallId, callee, code, waitSeconds, deadline });
      if (deadline !== Infinity) this.#checkDeadlinesSoon();
    }
    callee.channel.send({
      ...frame,
      callId,
      target: target.id,
      caller: stampOf(caller, callee, frame),
      payload,
    });
  }

  #routeReply(callee: Port, frame: ReplyFrame): void {
    const found = this.#pending.get(frame.callId);
    const call = found?.callee === callee ? found : undefined;
    const tooLarge = isTooLarge(frame.payload);
    const payload = this.#carry(frame.payload, callee, tooLarge ? undefined : call?.caller);
    if (!call) return;
    this.#pending.delete(frame.callId);
    if (tooLarge) this.#failAsTooLarge(call, callee, frame.payload);
    else
      call.caller.channel.send({ kind: 'reply', callId: call.callerCallId, status: frame.status, payload });
  }

  /** Makes a payload the receiver's. Without a receiver, gives back what it refers to. */
  #carry(payload: Payload, sender: Port, receiver: Port | undefined): Payload {
    const translated = sender.translate(payload, receiver);
    if (payload.files.length === 0) return translated;
    if (receiver?.party.kind === 'link') {
      const what = `a file descriptor or Ashmem from ${sender.party.label} cannot cross to ${receiver.party.label}`;
      this.#explain(sender.party, `${what}, so reading it there fails. Send the content with writeRawData.`);
    }
    return { ...translated, files: passFiles(payload.files, sender.party, receiver?.party) };
  }

  #checkDeadlinesSoon(): void {
    if (this.#checkIsScheduled) return;
    this.#checkIsScheduled = true;
    setTimeout(() => {
      this.#checkIsScheduled = false;
      const now = performance.now();
      for (const [id, call] of this.#pending) {
        if (call.deadline <= now) {
          this.#pending.delete(id);
          const reason = `${call.callee.party.label} did not reply within ${call.waitSeconds} s`;
          this.#fail(
            call,
            CallStatus.TIMED_OUT,
            `${reason}. Make the handler return sooner, or raise the option's waitTime`,
          );
        } else if (call.deadline !== Infinity) {
          this.#checkDeadlinesSoon();
        }
      }
    }, DEADLINE_CHECK_MS).unref();
  }

  #failAsTooLarge(call: FailedCall, callee: Port, payload: Payload): void {
    const status = crossesLink(call.caller, callee)
      ? CallStatus.TOO_LARGE_FOR_LINK
      : CallStatus.REFUSED_BY_ROUTER;
    const reason = `a parcel of ${payload.data.length} bytes is over the limit of ${LIMITS.parcelBytes}`;
    this.#fail(call, status, `${reason}. Send large data with writeRawData`);
  }

  #fail({ caller, callerCallId, code }: FailedCall, status: number, reason: string): void {
    this.#explain(
      caller.party,
      `request ${code} from ${caller.party.label} failed with ${status}: ${reason}.`,
    );
    if (callerCallId !== ONE_WAY) {
      caller.channel.send({ kind: 'reply', callId: callerCallId, status, payload: EMPTY_PAYLOAD });
    }
  }
}

/** Devices further along wait a second longer, so that it is the caller's own that gives up and logs why. */
const deadlineFor = (caller: Port, waitSeconds: number): number =>
  performance.now() + (caller.party.kind === 'link' ? waitSeconds + 1 : waitSeconds) * 1000;

type FailedCall = Pick<PendingCall, 'caller' | 'callerCallId' | 'code'>;

const isTooLarge = (payload: Payload): boolean => payload.data.length > LIMITS.parcelBytes;

/** A thread is who its device launched. A peer vouches for its own apps, but is only ever itself. */
function stampOf({ party }: Port, callee: Port, frame: CallFrame): CallerStamp {
  if (party.kind === 'thread') return party.stamp;
  return callee.party.kind === 'link' ? RELAY_STAMP : { ...frame.caller, deviceSlot: party.deviceSlot };
}
