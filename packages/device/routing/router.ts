import {
  CallStatus,
  EMPTY_PAYLOAD,
  CallTable,
  ONE_WAY_FLAG,
  sizeOf,
  type CallerStamp,
  type CallFrame,
  type Channel,
  type DetourFrame,
  type Payload,
  type ReplyFrame,
  type RouteFrame,
  type RouteStatus,
  type RpcFrame,
} from '../../protocol/index.js';
import { Tracer, type EndTrace } from '../tracer.js';
import { passFiles } from './file-passing.js';
import { crossesLink, objectionToCall, objectionToPayload, type Objection } from './objections.js';
import { Port, type Party, type RoutedObject, type Via } from './port.js';
import { routeStatus } from './route-status.js';
import { RouteTable, type RouteConditions } from './route-table.js';

const DEADLINE_CHECK_MS = 100;
/** A call that one device passes on to another is made in the name of no app. */
const RELAY_STAMP: CallerStamp = { pid: 0, uid: 1024, tokenId: 0, deviceSlot: 0 };

interface PendingCall {
  caller: Port;
  callerCallId: number;
  callee: Port;
  code: number;
  isOneWay: boolean;
  bytes: number;
  via: Via;
  waitSeconds: number;
  deadline: number;
  endTrace: EndTrace | undefined;
}

type FailedCall = Pick<PendingCall, 'caller' | 'callerCallId' | 'code' | 'endTrace'>;

/** Says why a caller got a bare status. */
export type ExplainFailure = (caller: Party, message: string) => void;

/** Moves calls between ports as Binder does: by handle, with references translated and the caller stamped. */
export class Router {
  readonly routes: RouteTable;
  readonly #explain: ExplainFailure;
  readonly #tracer: Tracer;
  readonly #now: () => number;
  readonly #ports = new Set<Port>();
  readonly #pending = new CallTable<PendingCall>();
  #checkIsScheduled = false;

  constructor(
    explain: ExplainFailure,
    tracer = new Tracer(''),
    now = () => performance.now(),
    conditions: Pick<RouteConditions, 'mode' | 'isPaused'> = { mode: 'auto', isPaused: () => false },
  ) {
    this.routes = new RouteTable({ ...conditions, isTracing: () => tracer.isOn, explain });
    this.#now = now;
    this.#tracer = tracer;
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

  routeStatus(): RouteStatus[] | undefined {
    return routeStatus(this.#ports, this.routes);
  }

  attach(channel: Channel, party: Party): Port {
    const port: Port = new Port(channel, party, (handle) => this.routes.handleGiven(port, handle));
    this.#ports.add(port);
    return port;
  }

  /** Everything that the port hosted dies, and every call that waits for it fails. */
  detach(port: Port, why: string): void {
    this.#ports.delete(port);
    this.routes.portClosed(port, why);
    port.close();
    for (const [id, call] of this.#pending.entries()) {
      // A one-way call outlives its sender, so that its callee's end still waits for it.
      if (call.caller === port && (!call.isOneWay || call.callee === port)) this.#forget(id, call);
      else if (call.callee === port)
        this.#abort(id, call, `${port.party.label} went away before it replied: ${why}`);
    }
  }

  /** Ends all that an app's connections to other devices led to: the objects passed either way, and their calls. */
  revoke(bundle: string): void {
    this.routes.revoke(bundle);
    for (const port of this.#ports) port.withdrawAll(bundle);
    for (const [id, call] of this.#pending.entries()) {
      if (call.via === bundle) this.#abort(id, call, `${bundle} may no longer reach other devices`);
    }
  }

  route(sender: Port, frame: RpcFrame | RouteFrame): void {
    switch (frame.kind) {
      case 'call':
        this.#routeCall(sender, frame);
        break;
      case 'reply':
        this.#routeReply(sender, frame);
        break;
      case 'release':
        sender.released(frame.id, frame.count);
        this.routes.handlesReleased(sender);
        break;
      case 'death':
        this.routes.objectDied(sender, frame.id);
        sender.hostedObjectDied(frame.id);
        break;
      case 'signal':
        this.routes.hear(sender, frame);
        break;
      case 'detour':
        this.#routeDetour(sender, frame);
        break;
    }
  }

  #routeCall(caller: Port, frame: CallFrame): void {
    const handle = caller.resolve(frame.target);
    const { callId: callerCallId, code, flags, waitSeconds } = frame;
    const endTrace = this.#tracer.isOn ? this.#traceCall(caller, handle?.object, frame) : undefined;
    const objection = handle && objectionToCall(frame.payload, caller, handle.object.host);
    if (!handle || objection) {
      this.#carry(frame.payload, caller, undefined);
      this.#fail({ caller, callerCallId, code, endTrace }, objection ?? DEAD_OBJECT);
      return;
    }

    const { object: target, via } = handle;
    const callee = target.host;
    const payload = this.#carry(frame.payload, caller, callee, via);
    const isOneWay = (flags & ONE_WAY_FLAG) !== 0;
    // As on the platform, only a call between devices can time out.
    const deadline =
      crossesLink(caller, callee) && !isOneWay ? this.#now() + patienceOf(caller, waitSeconds) : Infinity;

    const bytes = sizeOf(payload);
    caller.budget.charge(bytes);
    const callId = this.#pending.add({
      caller,
      callerCallId,
      callee,
      code,
      isOneWay,
      bytes,
      via,
      waitSeconds,
      deadline,
      endTrace,
    });
    if (isOneWay) callee.oneWayCalls.sent(callId);
    if (deadline !== Infinity) this.#checkDeadlinesSoon();
    const stamp = stampOf(caller, callee, frame);
    callee.channel.send({
      kind: 'call',
      callId,
      target: target.id,
      code,
      flags,
      waitSeconds,
      caller: stamp,
      payload,
    });
  }

  #routeReply(callee: Port, frame: ReplyFrame): void {
    const found = this.#pending.get(frame.callId);
    const call = found?.callee === callee ? found : undefined;
    const objection = call && objectionToPayload(frame.payload, callee, call.caller);
    const payload = this.#carry(frame.payload, callee, objection ? undefined : call?.caller, call?.via);
    if (!call) return;
    this.#forget(frame.callId, call);
    if (objection) {
      this.#fail(call, objection);
      return;
    }
    const { status } = frame;
    call.caller.channel.send({ kind: 'reply', callId: call.callerCallId, status, payload });
    call.endTrace?.({ replyBytes: sizeOf(payload), refusal: describeStatus(status) });
  }

  /** As a reply, but it is the caller's thread that knows of the call. */
  #routeDetour(callee: Port, frame: DetourFrame): void {
    const found = this.routes.get(frame.route);
    const route = found?.handle.object.host === callee ? found : undefined;
    const objection = route && objectionToPayload(frame.payload, callee, route.caller);
    const payload = this.#carry(
      frame.payload,
      callee,
      objection ? undefined : route?.caller,
      route?.handle.via,
    );
    if (!route) return;
    const { party, channel } = route.caller;
    if (objection)
      this.#explain(
        party,
        `a request from ${party.label} failed with ${objection.status}: ${objection.reason}.`,
      );
    channel.send(
      objection ? { ...frame, status: objection.status, payload: EMPTY_PAYLOAD } : { ...frame, payload },
    );
  }

  /** A call is traced once, by the device of the app that makes it. */
  #traceCall({ party }: Port, target: RoutedObject | undefined, frame: CallFrame): EndTrace | undefined {
    if (party.kind === 'link') return undefined;
    const host = target?.host.party;
    return this.#tracer.begin({
      kind: 'call',
      from: party.bundle,
      to: {
        device: host?.kind === 'link' ? host.label : this.#tracer.device,
        label: target?.descriptor ?? '',
      },
      code: frame.code,
      bytes: sizeOf(frame.payload),
      isOneWay: (frame.flags & ONE_WAY_FLAG) !== 0,
    });
  }

  /** Makes a payload the receiver's. Without a receiver, gives back what it refers to. */
  #carry(payload: Payload, sender: Port, receiver: Port | undefined, via?: Via): Payload {
    const translated = sender.translate(payload, receiver, via);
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
      const now = this.#now();
      for (const [id, call] of this.#pending.entries()) {
        if (call.deadline <= now) {
          this.#forget(id, call);
          const late = `${call.callee.party.label} did not reply within ${call.waitSeconds} s`;
          const reason = `${late}. Make the handler return sooner, or raise the option's waitTime`;
          this.#fail(call, { status: CallStatus.TIMED_OUT, reason });
        } else if (call.deadline !== Infinity) {
          this.#checkDeadlinesSoon();
        }
      }
    }, DEADLINE_CHECK_MS).unref();
  }

  #forget(id: number, call: PendingCall): void {
    this.#pending.take(id);
    call.caller.budget.refund(call.bytes);
    if (call.isOneWay) call.callee.oneWayCalls.settled(id);
  }

  #abort(id: number, call: PendingCall, reason: string): void {
    this.#forget(id, call);
    const status = CallStatus.DIED_DURING_CALL;
    // A one-way call may well have been what ended its callee.
    if (call.isOneWay) replyWith({ status, reason }, call);
    else this.#fail(call, { status, reason });
  }

  #fail(call: FailedCall, { status, reason }: Objection): void {
    const { party } = call.caller;
    this.#explain(party, `request ${call.code} from ${party.label} failed with ${status}: ${reason}.`);
    replyWith({ status, reason }, call);
  }
}

const DEAD_OBJECT: Objection = {
  status: CallStatus.DEAD_OBJECT,
  reason: 'the remote object is dead. Connect again',
};

function describeStatus(status: number): string | undefined {
  if (status === CallStatus.OK) return undefined;
  const cause =
    status === CallStatus.HANDLER_FAILED ? 'the handler threw, or did not return true' : 'it failed';
  return `errCode ${status}: ${cause}. The log of the device that it went to says why`;
}

function replyWith({ status, reason }: Objection, { caller, callerCallId, endTrace }: FailedCall): void {
  endTrace?.({ refusal: `errCode ${status}: ${reason}` });
  caller.channel.send({ kind: 'reply', callId: callerCallId, status, payload: EMPTY_PAYLOAD });
}

/** Devices further along wait a second longer, so that it is the caller's own that gives up and logs why. */
const patienceOf = (caller: Port, waitSeconds: number): number =>
  (caller.party.kind === 'link' ? waitSeconds + 1 : waitSeconds) * 1000;

/** A thread is who its device launched. A peer vouches for its own apps, but is only ever itself. */
function stampOf({ party }: Port, callee: Port, frame: CallFrame): CallerStamp {
  if (party.kind === 'thread') return party.stamp;
  const { pid, uid, tokenId } = frame.caller;
  return callee.party.kind === 'link' ? RELAY_STAMP : { pid, uid, tokenId, deviceSlot: party.deviceSlot };
}
