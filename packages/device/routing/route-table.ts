import { randomInt } from 'node:crypto';
import {
  LIMITS,
  ProtocolError,
  routeSignalChecker,
  type RouteSignal,
  type RouteSignals,
  type SignalFrame,
} from '../../protocol/index.js';
import type { Handle, Party, Port, Reach } from './port.js';
import type { RouteMode } from './route-mode.js';
import { lazyCheck } from './topics.js';

const checkSignal = lazyCheck(routeSignalChecker);

/** A direct route as one of its two devices knows it. One of its ports is a thread, and the other a link. */
export interface DirectRoute {
  id: number;
  caller: Port;
  /** The caller's. The Service's port is the host of its object. */
  handle: Readonly<Handle>;
  reach: Reach;
  /** The signal that is to come next while it is being set up. */
  awaits: 'offer' | 'listening' | 'ready' | undefined;
  isSuspendedByPeer?: boolean;
}

export interface RouteConditions {
  mode: RouteMode;
  isTracing(): boolean;
  isPaused(): boolean;
  /** Tells why an app's calls take the relay after all. */
  explain(caller: Party, message: string): void;
}

type End = RouteSignals['end'];

const ONLY_DEVICES = 'a signal that only a device may send';
const DEAD: End = { reason: 'the remote object is dead', drains: true, isObjectDead: true };

const serviceOf = ({ handle }: DirectRoute): Port => handle.object.host;
const reachOf = ({ party }: Port): Reach | undefined => (party.kind === 'link' ? party.reach : undefined);
const takesRoutes = ({ party }: Port): boolean => party.kind === 'thread' && party.takesRoutes === true;
const tell = (port: Port, route: number, signal: RouteSignal): void =>
  port.channel.send({ kind: 'signal', route, signal });

/** Introduces threads to each other, for handles that they hold, and ends a route with its handle. */
export class RouteTable {
  readonly #conditions: RouteConditions;
  readonly #routes = new Map<number, DirectRoute>();
  readonly #byHandle = new WeakMap<object, DirectRoute>();
  /** Why a handle that could have a route has none. */
  readonly #setbacks = new WeakMap<object, string>();

  #isFrozen = false;

  constructor(conditions: RouteConditions) {
    this.#conditions = conditions;
  }

  get(id: number): DirectRoute | undefined {
    return this.#routes.get(id);
  }

  /** Undefined if the calls of a thread's handle go directly. */
  whyRelay(handle: Readonly<Handle>): string | undefined {
    const route = this.#byHandle.get(handle);
    if (!route) return this.#obstacleTo(handle) ?? this.#setbacks.get(handle) ?? 'it has had few calls';
    return route.awaits ? 'the route is being opened' : this.#suspensionOf(route);
  }

  /** Call before the holder is sent its new handle. */
  handleGiven(holder: Port, handle: Readonly<Handle>): void {
    if (this.#conditions.mode === 'direct' && takesRoutes(holder) && reachOf(handle.object.host))
      this.#invite(holder, handle.id);
  }

  hear(sender: Port, frame: SignalFrame): void {
    const { type } = frame.signal;
    const signal = { ...(checkSignal(type, frame.signal) as object), type } as RouteSignal;
    if (!takesRoutes(sender) && !reachOf(sender))
      throw new ProtocolError('a signal for a direct route, which it does not take');
    if (signal.type === 'ask') return takesRoutes(sender) ? this.#invite(sender, signal.handle) : undefined;
    if (signal.type === 'open') return this.#open(sender, frame.route, signal);
    if (signal.type === 'state' && !reachOf(sender)) throw new ProtocolError(ONLY_DEVICES);
    // A route may have ended while this was on its way.
    const route = this.#routes.get(frame.route);
    if (!route || (sender !== route.caller && sender !== serviceOf(route))) return;
    const other = sender === route.caller ? serviceOf(route) : route.caller;
    if (signal.type === 'end')
      this.#setBack(route, { ...signal, isObjectDead: signal.isObjectDead && sender.party.kind === 'link' });
    else if (signal.type === 'state')
      this.#tellThread(Object.assign(route, { isSuspendedByPeer: signal.isSuspended }));
    else if (signal.type === 'broken' && route.awaits === 'offer')
      this.#setBack(route, { reason: signal.reason, drains: false });
    else if (signal.type === 'turn' || signal.type === 'broken') tell(other, route.id, signal);
    else if (signal.type === route.awaits && (sender === route.caller) === (signal.type !== 'listening'))
      this.#setUp(route, signal);
  }

  /** Tells the threads of a change in the conditions, before whoever made it goes on. */
  refresh(): void {
    for (const route of this.#routes.values()) this.#tellState(route);
    for (const route of this.#routes.values())
      for (const { channel } of [route.caller, serviceOf(route)]) channel.flush();
  }

  /** A device that is frozen on demand must hold up its apps' calls too. */
  setFrozen(isFrozen: boolean): void {
    this.#isFrozen = isFrozen;
    this.refresh();
  }

  /** What a thread sent before it went is still read. A lost link takes its routes with it at once. */
  portClosed(port: Port, why: string): void {
    const reason = `${port.party.label} went away before it replied: ${why}`;
    const end = { reason, drains: port.party.kind === 'thread', isObjectDead: true };
    this.#endWhere((route) => route.caller === port || serviceOf(route) === port, end);
  }

  revoke(bundle: string): void {
    const end = { reason: `${bundle} may no longer reach other devices`, drains: false, isObjectDead: true };
    this.#endWhere(({ handle }) => handle.via === bundle, end);
  }

  objectDied(host: Port, id: number): void {
    this.#endWhere(({ handle: { object } }) => object.host === host && object.id === id, DEAD);
  }

  handlesReleased(holder: Port): void {
    const end = { reason: 'its proxy was dropped', drains: false };
    this.#endWhere(({ caller, handle }) => caller === holder && !holder.resolve(handle.id), end);
  }

  #count(isCounted: (route: DirectRoute) => boolean): number {
    return [...this.#routes.values()].filter(isCounted).length;
  }

  #obstacleTo({ object: { host } }: Readonly<Handle>): string | undefined {
    if (this.#conditions.mode === 'relay') return 'SOFTBUS_ROUTE is relay';
    return reachOf(host) ? undefined : `${host.party.label} runs a softbus without direct routes`;
  }

  #hasFault({ reach }: DirectRoute): boolean {
    return this.#isFrozen || reach.hasFault();
  }

  #suspensionOf(route: DirectRoute): string | undefined {
    if (this.#hasFault(route) || route.isSuspendedByPeer)
      return '"softbus net" or a freeze has put a fault on the link';
    return takesRoutes(route.caller) && this.#conditions.isTracing()
      ? 'a console is drawing its calls'
      : undefined;
  }

  #invite(caller: Port, handleId: number): void {
    const handle = caller.resolve(handleId);
    if (!handle || this.#byHandle.get(handle)) return;
    const { party } = handle.object.host;
    const reach = reachOf(handle.object.host);
    if (!reach || this.#obstacleTo(handle)) {
      tell(caller, 0, {
        type: 'decline',
        handle: handleId,
        elsewhere: party.kind === 'link' ? party.deviceSlot : 0,
      });
      return;
    }
    if (this.#count((route) => route.caller === caller) >= LIMITS.routesOut) {
      this.#setbacks.set(handle, `its thread has ${LIMITS.routesOut} routes, which is the limit`);
      return;
    }
    let id: number;
    do id = randomInt(1, 2 ** 32);
    while (this.#routes.has(id));
    const route: DirectRoute = { id, caller, handle, reach, awaits: 'offer' };
    this.#routes.set(id, route);
    this.#byHandle.set(handle, route);
    tell(caller, id, {
      type: 'invite',
      handle: handleId,
      isEager: this.#conditions.mode === 'direct',
      peerLabel: party.label,
    });
    this.#tellState(route);
  }

  /** On the Service's device. The peer vouches for its app, as it does in a call, and is itself the calling device. */
  #open(link: Port, id: number, signal: RouteSignal<'open'>): void {
    const { party } = link;
    if (party.kind !== 'link' || !party.reach) throw new ProtocolError(ONLY_DEVICES);
    const handle = link.resolve(signal.target);
    const refusal = handle && this.#refusalOf(id, handle.object.host);
    if (!handle || refusal)
      return tell(link, id, { type: 'end', reason: refusal ?? DEAD.reason, drains: false });
    const route: DirectRoute = { id, caller: link, handle, reach: party.reach, awaits: 'listening' };
    this.#routes.set(id, route);
    const caller = { ...signal.caller, deviceSlot: party.deviceSlot };
    tell(serviceOf(route), id, {
      ...signal,
      caller,
      target: handle.object.id,
      address: party.reach.ownAddress,
    });
    this.#tellState(route);
  }

  #refusalOf(id: number, service: Port): string | undefined {
    if (this.#conditions.mode === 'relay') return 'SOFTBUS_ROUTE is relay on the other device';
    if (service.party.kind === 'link') return 'the object is on a third device';
    if (!takesRoutes(service)) return `${service.party.label} runs a softbus without direct routes`;
    if (this.#routes.has(id)) return 'its number was taken';
    const isFull = this.#count((route) => serviceOf(route) === service) >= LIMITS.routesIn;
    return isFull ? `${service.party.label} has ${LIMITS.routesIn} routes, which is the limit` : undefined;
  }

  #setUp(route: DirectRoute, signal: RouteSignal): void {
    const { id, caller, handle, reach } = route;
    const service = serviceOf(route);
    route.awaits = undefined;
    if (signal.type === 'offer' && caller.party.kind === 'thread') {
      route.awaits = 'listening';
      const isEager = this.#conditions.mode === 'direct';
      tell(service, id, {
        type: 'open',
        key: signal.key,
        target: handle.object.id,
        caller: caller.party.stamp,
        address: '',
        isEager,
      });
      this.#tellState(route);
    } else if (signal.type === 'listening' && service.party.kind === 'thread') {
      tell(caller, id, { ...signal, address: '', host: { deviceSlot: 0, pid: service.party.stamp.pid } });
    } else if (signal.type === 'listening' && service.party.kind === 'link') {
      route.awaits = 'ready';
      // A peer names only the port, so it cannot send an app to any other host.
      tell(caller, id, {
        ...signal,
        address: reach.peerAddress,
        host: { ...signal.host, deviceSlot: service.party.deviceSlot },
      });
    }
  }

  /** The handle may well live on, and its calls then take the relay. */
  #setBack(route: DirectRoute, end: End): void {
    const { party } = route.caller;
    this.#setbacks.set(route.handle, end.reason);
    if (party.kind === 'thread' && route.awaits === 'ready' && !end.isObjectDead)
      this.#conditions.explain(
        party,
        `the calls of ${party.label} to ${serviceOf(route).party.label} take the slower relay: ${end.reason}.`,
      );
    this.#end(route, end);
  }

  #tellState(route: DirectRoute): void {
    this.#tellThread(route);
    const link = takesRoutes(route.caller) ? serviceOf(route) : route.caller;
    if (route.awaits !== 'offer')
      tell(link, route.id, { type: 'state', isSuspended: this.#hasFault(route), isPaused: false });
  }

  #tellThread(route: DirectRoute): void {
    const thread = takesRoutes(route.caller) ? route.caller : serviceOf(route);
    const isSuspended = this.#suspensionOf(route) !== undefined;
    tell(thread, route.id, { type: 'state', isSuspended, isPaused: this.#conditions.isPaused() });
  }

  #endWhere(isOver: (route: DirectRoute) => boolean, end: End): void {
    for (const route of this.#routes.values()) if (isOver(route)) this.#end(route, end);
  }

  #end(route: DirectRoute, end: End): void {
    this.#routes.delete(route.id);
    this.#byHandle.delete(route.handle);
    for (const port of [route.caller, serviceOf(route)])
      tell(port, route.id, { ...end, type: 'end', reason: end.reason.slice(0, 1000) });
  }
}
