import {
  CallStatus,
  EMPTY_PAYLOAD,
  LIMITS,
  nextId,
  ONE_WAY_FLAG,
  type CallerStamp,
  type CallFrame,
  type Channel,
  type ObjectRef,
  type Payload,
  type PlacedFile,
  type PlacedObject,
  type ReplyFrame,
  type RouteFrame,
  type RpcFrame,
} from '../../protocol/index.js';
import { DEFAULT_WAIT_SECONDS, usableWait, type MessageOption } from '../parcel/message-option.js';
import { redeemTicket, ticketsFor } from '../parcel/parcel-files.js';
import { Parcel } from '../parcel/parcel.js';
import type { Referent } from '../parcel/referent.js';
import { surroundings } from '../surroundings.js';
import { serveAs } from './calling-identity.js';
import { CallsInFlight } from './calls-in-flight.js';
import { HandleTable } from './handle-table.js';
import { OneWayLanes } from './one-way-lanes.js';
import { RemoteHandle, type HandleOwner } from './remote-handle.js';
import { RemoteProxy } from './remote-proxy.js';
import type { Callable, Stub } from './stub.js';

const UNSTAMPED: CallerStamp = { pid: 0, uid: 0, tokenId: 0, deviceSlot: 0 };

interface Export {
  id: number;
  stub: Stub;
  timesSent: number;
}

/** One thread's end of RPC. It needs only a channel, whatever that runs over. */
export class RpcEndpoint implements HandleOwner {
  readonly #channel: Pick<Channel, 'send' | 'flush'>;
  readonly #deviceIdAt: (slot: number) => string;
  readonly #exports = new Map<number, Export>();
  readonly #exportOf = new Map<Stub, Export>();
  readonly #handles = new HandleTable((id, count) => this.#channel.send({ kind: 'release', id, count }));
  readonly #watched = new Set<RemoteHandle>();
  readonly #calls = new CallsInFlight();
  readonly #oneWayLanes = new OneWayLanes();
  #lastExportId = 0;

  constructor(channel: Pick<Channel, 'send' | 'flush'>, deviceIdAt: (slot: number) => string) {
    this.#channel = channel;
    this.#deviceIdAt = deviceIdAt;
  }

  get hasCallsInFlight(): boolean {
    return this.#calls.awaitsAnswer;
  }

  receive(frame: RpcFrame | RouteFrame): void {
    switch (frame.kind) {
      case 'call':
        this.#admit(frame);
        break;
      case 'reply':
        this.#settle(frame);
        break;
      case 'release':
        this.#released(frame.id, frame.count);
        break;
      case 'death':
        this.#handles.died(frame.id);
        break;
      default:
      // Those of a direct route end at the switchboard.
    }
  }

  /** Makes a reference to send. A stub then stays alive until the router releases it. */
  refer(referent: Referent): ObjectRef {
    const { descriptor } = referent;
    if (referent instanceof RemoteHandle) {
      return referent.isDead || referent.owner !== this
        ? { host: 'nobody', id: 0, descriptor }
        : { host: 'receiver', id: referent.id, descriptor };
    }
    const stub = referent as Stub;
    let entry = this.#exportOf.get(stub);
    if (!entry) {
      entry = { id: (this.#lastExportId = nextId(this.#lastExportId, this.#exports)), stub, timesSent: 0 };
      this.#exports.set(entry.id, entry);
      this.#exportOf.set(stub, entry);
    }
    entry.timesSent++;
    return { host: 'sender', id: entry.id, descriptor };
  }

  /** Takes in a reference that was received. Each must be taken in exactly once. */
  accept({ host, id, descriptor }: ObjectRef): Callable {
    const create = (): RemoteHandle => new RemoteHandle(this, id, descriptor);
    if (host === 'sender') return Object.assign(this.#handles.receive(id, create), { descriptor });
    const stub = host === 'receiver' ? this.#exports.get(id)?.stub : undefined;
    return stub ?? Object.assign(create(), { isDead: true });
  }

  call(
    handle: RemoteHandle,
    code: number,
    data: Parcel,
    reply: Parcel,
    option: MessageOption,
    done: (status: number) => void,
  ): void {
    const bytes = data.size + data.raw.length;
    // Refused here, before it is copied, so that this thread's memory stays bounded too.
    const objection = this.#calls.budget.objectionTo(bytes);
    if (objection !== undefined) {
      surroundings.warn(`request ${code} failed with ${CallStatus.REFUSED_BY_ROUTER}: ${objection}.`);
      setImmediate(done, CallStatus.REFUSED_BY_ROUTER);
      return;
    }
    const flags = option.getFlags();
    const waitSeconds = usableWait(option.getWaitTime());
    // The router refuses a parcel that is too large, and can say so only in its reply.
    const { callId, written } =
      flags & ONE_WAY_FLAG && data.size <= LIMITS.parcelBytes
        ? this.#calls.addOneWay(bytes, waitSeconds, done)
        : { callId: this.#calls.add({ bytes, reply, done }), written: undefined };
    const payload = this.#payloadOf(data);
    this.#channel.send(
      {
        kind: 'call',
        callId,
        target: handle.id,
        code,
        flags,
        waitSeconds,
        caller: UNSTAMPED,
        payload,
      },
      written,
    );
  }

  /** For when the device itself is gone: every proxy dies, and every waiting call fails. */
  close(): void {
    this.#handles.allDied();
    for (const callId of this.#calls.ids) this.#calls.take(callId)?.done(CallStatus.DIED_DURING_CALL);
  }

  flush(): void {
    this.#channel.flush();
  }

  keep(handle: RemoteHandle, isWatched: boolean): void {
    if (isWatched) this.#watched.add(handle);
    else this.#watched.delete(handle);
  }

  proxyFor(handle: RemoteHandle): RemoteProxy {
    return new RemoteProxy(handle);
  }

  /** The call's references and its stub are taken now, even if its handler must wait. */
  #admit(frame: CallFrame): void {
    const data = this.#fill(new Parcel(), frame.payload);
    const stub = this.#exports.get(frame.target)?.stub;
    if (stub && frame.flags & ONE_WAY_FLAG)
      this.#oneWayLanes.run(stub, (next) => this.#serve(stub, frame, data, next));
    // One turn lets earlier one-way handlers that are async in name only finish first.
    else if (stub && this.#oneWayLanes.isBusy(stub)) setImmediate(() => this.#serve(stub, frame, data));
    else this.#serve(stub, frame, data);
  }

  #serve(
    stub: Stub | undefined,
    { callId, code, flags, caller }: CallFrame,
    data: Parcel,
    served?: () => void,
  ): void {
    const reply = new Parcel();
    const deviceId = caller.deviceSlot === 0 ? '' : this.#deviceIdAt(caller.deviceSlot);
    serveAs(
      { pid: caller.pid, uid: caller.uid, tokenId: caller.tokenId, deviceId },
      () => stub?.handle(code, data, reply, flags, DEFAULT_WAIT_SECONDS) ?? CallStatus.DEAD_OBJECT,
      (status) => {
        if (flags & ONE_WAY_FLAG)
          this.#channel.send({ kind: 'reply', callId, status: CallStatus.OK, payload: EMPTY_PAYLOAD });
        else this.#reply(callId, status, reply);
        data.release();
        reply.release();
        served?.();
      },
    );
  }

  #reply(callId: number, status: number, reply: Parcel): void {
    // Binder sends either a status or data, so a handler that wrote a reply cannot fail.
    if (reply.size === 0) this.#channel.send({ kind: 'reply', callId, status, payload: EMPTY_PAYLOAD });
    else
      this.#channel.send({ kind: 'reply', callId, status: CallStatus.OK, payload: this.#payloadOf(reply) });
  }

  /** A direct call that has timed out may still get its reply, whose objects must be given back. */
  #settle({ callId, status, payload }: ReplyFrame): void {
    const call = this.#calls.take(callId);
    if (payload.data.length > 0) {
      if (call?.reply?.capacity === 0) {
        this.#fill(call.reply, payload);
      } else {
        this.#fill(new Parcel(), payload).release();
        if (call)
          surroundings.warn(
            'A reply parcel was already used, written to or given a capacity, so, as on a device, it does not get the reply. Pass a new one.',
          );
      }
    }
    call?.done(status);
  }

  #released(id: number, count: number): void {
    const entry = this.#exports.get(id);
    if (!entry || (entry.timesSent -= count) > 0) return;
    this.#exports.delete(id);
    this.#exportOf.delete(entry.stub);
    // The stub may have been all that held some proxies.
    this.#handles.collectSoon();
  }

  #payloadOf(parcel: Parcel): Payload {
    if (!parcel.slots)
      return {
        data: parcel.content(),
        objects: EMPTY_PAYLOAD.objects,
        files: EMPTY_PAYLOAD.files,
        raw: parcel.raw,
      };
    const objects: PlacedObject[] = [];
    const files: PlacedFile[] = [];
    for (const [offset, slot] of parcel.slots) {
      if (slot.kind === 'object') objects.push({ ...this.refer(slot.referent), offset });
      else files.push(...ticketsFor(slot.file, offset));
    }
    return { data: parcel.content(), objects, files, raw: parcel.raw };
  }

  #fill(parcel: Parcel, { data, objects, files, raw }: Payload): Parcel {
    parcel.adopt(data, raw);
    for (const ref of objects) parcel.placeSlot(ref.offset, { kind: 'object', referent: this.accept(ref) });
    for (const placed of files) redeemTicket(parcel, placed);
    return parcel;
  }
}
