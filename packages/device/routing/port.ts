import {
  CallBudget,
  LIMITS,
  nextId,
  ProtocolError,
  type CallerStamp,
  type Channel,
  type ObjectRef,
  type Payload,
} from '../../protocol/index.js';
import { OneWayCalls } from './one-way-calls.js';

/** What direct routes need to know of a link. A peer of the first release has none. */
export interface Reach {
  ownAddress: string;
  peerAddress: string;
  hasFault(): boolean;
}

/** Who is at the other end of a port. */
export type Party = { label: string } & (
  | { kind: 'thread'; bundle: string; stamp: CallerStamp; sharedFolder: string; takesRoutes?: boolean }
  | { kind: 'link'; deviceSlot: number; reach?: Reach }
);

/** An object that some port's other end hosts. It lives while a handle or a pin refers to it. */
export class RoutedObject {
  readonly host: Port;
  readonly id: number;
  descriptor: string;
  isDead = false;
  /** How many references the host has sent, all of which one release gives back. */
  timesReceived = 0;
  readonly holders = new Set<Port>();
  #pins = 0;

  constructor(host: Port, id: number, descriptor: string) {
    this.host = host;
    this.id = id;
    this.descriptor = descriptor;
  }

  /** Keeps the object alive for the device's own use, until `unpin`. */
  pin(): this {
    this.#pins++;
    return this;
  }

  unpin(): void {
    this.#pins--;
    this.releaseIfUnused();
  }

  releaseIfUnused(): void {
    if (this.isDead || this.#pins > 0 || this.holders.size > 0) return;
    this.isDead = true;
    this.host.forgetHosted(this);
    this.host.channel.send({ kind: 'release', id: this.id, count: this.timesReceived });
  }

  die(): void {
    this.isDead = true;
    this.host.forgetHosted(this);
    for (const holder of this.holders) holder.withdraw(this);
  }
}

/** The app whose connection to another device a handle stems from. Revoking its permission kills the handle. */
export type Via = string | undefined;

export interface Handle {
  id: number;
  object: RoutedObject;
  via: Via;
  timesSent: number;
}

/** The handle table of one local socket or one link. */
export class Port {
  readonly channel: Channel;
  readonly party: Party;
  readonly budget: CallBudget;
  readonly objectLimit: number;
  readonly oneWayCalls = new OneWayCalls();
  isClosed = false;
  readonly #hosted = new Map<number, RoutedObject>();
  readonly #handles = new Map<number, Handle>();
  readonly #handleOf = new Map<RoutedObject, Handle>();
  readonly #handleGiven: (handle: Readonly<Handle>) => void;
  #lastHandle = 0;

  constructor(channel: Channel, party: Party, handleGiven: (handle: Readonly<Handle>) => void) {
    this.#handleGiven = handleGiven;
    this.channel = channel;
    this.party = party;
    const shares = party.kind === 'link' ? LIMITS.linkShares : 1;
    this.budget = new CallBudget(shares);
    this.objectLimit = LIMITS.objects * shares;
  }

  get size(): { handles: number; objects: number } {
    return { handles: this.#handles.size, objects: this.#hosted.size };
  }

  handles(): Iterable<Readonly<Handle>> {
    return this.#handles.values();
  }

  /** Undefined once the handle's object has died. A handle that was never given is an offence. */
  resolve(id: number): Readonly<Handle> | undefined {
    const handle = this.#handles.get(id);
    if (!handle && (id === 0 || id > this.#lastHandle)) {
      throw new ProtocolError(`handle ${id}, which it was never given`);
    }
    return handle;
  }

  mayHost(refs: readonly ObjectRef[]): boolean {
    const added = refs.filter(({ host, id }) => host === 'sender' && !this.#hosted.has(id)).length;
    return added === 0 || this.#hosted.size + added <= this.objectLimit;
  }

  /** Takes in a reference from the other end. The caller must `unpin` the result. */
  accept(ref: ObjectRef): RoutedObject | undefined {
    if (ref.host === 'nobody') return undefined;
    if (ref.host === 'receiver') return this.resolve(ref.id)?.object.pin();
    let object = this.#hosted.get(ref.id);
    if (!object) this.#hosted.set(ref.id, (object = new RoutedObject(this, ref.id, ref.descriptor)));
    object.descriptor = ref.descriptor;
    object.timesReceived++;
    return object.pin();
  }

  /** Makes a reference for the other end, which then holds the object until it releases it. */
  give(object: RoutedObject | undefined, via?: Via): ObjectRef {
    if (!object || object.isDead || this.isClosed) {
      return { host: 'nobody', id: 0, descriptor: object?.descriptor ?? '' };
    }
    if (object.host === this) return { host: 'receiver', id: object.id, descriptor: object.descriptor };
    let handle = this.#handleOf.get(object);
    if (!handle) {
      handle = {
        id: (this.#lastHandle = nextId(this.#lastHandle, this.#handles)),
        object,
        via: undefined,
        timesSent: 0,
      };
      this.#handles.set(handle.id, handle);
      this.#handleOf.set(object, handle);
      object.holders.add(this);
      this.#handleGiven(handle);
    }
    if (this.party.kind === 'link' || object.host.party.kind === 'link') handle.via ??= via;
    handle.timesSent++;
    return { host: 'sender', id: handle.id, descriptor: object.descriptor };
  }

  /** Rewrites a payload's references for `receiver`. Without one, they are only given back. */
  translate(payload: Payload, receiver: Port | undefined, via: Via): Payload {
    if (payload.objects.length === 0) return payload;
    // Checked first, so that an offence leaves nothing pinned.
    for (const ref of payload.objects) if (ref.host === 'receiver') this.resolve(ref.id);
    const accepted = payload.objects.map((ref) => ({
      offset: ref.offset,
      object: this.accept(ref),
      origin: ref.host === 'receiver' ? this.resolve(ref.id)?.via : undefined,
    }));
    const objects = receiver
      ? accepted.map(({ offset, object, origin }) => ({ ...receiver.give(object, origin ?? via), offset }))
      : [];
    for (const { object } of accepted) object?.unpin();
    return { ...payload, objects };
  }

  released(id: number, count: number): void {
    const handle = this.#handles.get(id);
    if (handle && (handle.timesSent -= count) <= 0) this.#drop(handle);
  }

  hostedObjectDied(id: number): void {
    this.#hosted.get(id)?.die();
  }

  /** Takes an object away from the other end, for which it is then dead. */
  withdraw(object: RoutedObject): void {
    const handle = this.#handleOf.get(object);
    if (!handle) return;
    this.channel.send({ kind: 'death', id: handle.id });
    this.#drop(handle);
  }

  withdrawAll(via: string): void {
    for (const handle of this.#handles.values()) if (handle.via === via) this.withdraw(handle.object);
  }

  forgetHosted(object: RoutedObject): void {
    this.#hosted.delete(object.id);
  }

  close(): void {
    this.isClosed = true;
    for (const object of this.#hosted.values()) object.die();
    for (const handle of this.#handles.values()) this.#drop(handle);
  }

  #drop({ id, object }: Handle): void {
    this.#handles.delete(id);
    this.#handleOf.delete(object);
    object.holders.delete(this);
    object.releaseIfUnused();
  }
}
