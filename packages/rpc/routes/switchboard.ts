import {
  CallTable,
  ONE_WAY_FLAG,
  type CallFrame,
  type Channel,
  type ChannelListener,
  type ControlFrame,
  type Frame,
  type ProcessName,
  type RouteNetwork,
  type SignalFrame,
} from '../../protocol/index.js';
import { CallerEnd } from './caller-end.js';
import { Gate } from './gate.js';
import { isPlain } from './lanes.js';
import type { Route, RouteBoard } from './route.js';
import { ServiceEnd, type ServedCall } from './service-end.js';

/** A route costs both threads a handshake and the memory of TLS, which a few calls do not repay. */
export const CALLS_BEFORE_ROUTE = 8;
const RETRY_MS = 30_000;

/** An object that this thread has called. */
interface Target {
  plainCalls: number;
  /** When its device may next be asked for a route. */
  askAt: number;
  route?: CallerEnd;
  /** Undefined while it could be anywhere. */
  host?: ProcessName;
}

/** A screen and a log are this device's own, so no other device can see them overtake a call. */
const isLocal = ({ isUrgent, message }: ControlFrame): boolean =>
  isUrgent === true || ['draw', 'log'].includes((message as { type?: string }).type ?? '');

const mayBeSame = (a: ProcessName | undefined, b: ProcessName | undefined): boolean =>
  !a || !b || (a.pid === b.pid && a.deviceSlot === b.deviceSlot);

/**
 * Stands between a thread and its device, and takes direct routes where it can. To the thread, it is the
 * device's channel: the same frames arrive in the same order.
 */
export class Switchboard implements Channel {
  readonly #device: Channel;
  readonly #board: RouteBoard;
  readonly #routes = new Map<number, Route>();
  readonly #targets = new Map<number, Target>();
  readonly #served = new CallTable<ServedCall>();
  /** Of the relayed calls that came while there were routes. */
  readonly #callers = new Map<number, ProcessName>();
  /** Only a frame from the device makes a route hold up the next ones, so there is one at most. */
  #holder: Route | undefined;
  readonly #incoming = new Gate<Frame>(
    () => this.#holder?.holdsDevice === true,
    (frame) => this.#take(frame),
  );
  #listener: ChannelListener | undefined;

  constructor(
    device: Channel,
    needs: { network: () => Promise<RouteNetwork>; warn: (message: string) => void },
  ) {
    this.#device = device;
    this.#board = {
      ...needs,
      toDevice: (frame) => device.send(frame),
      toThread: (frame) => this.#listener?.frame(frame),
      makeWayFor: (route) => this.#makeWay(route.host, route),
      retry: () => this.#incoming.retry(),
      remove: (route) => this.#remove(route),
    };
  }

  listen(listener: ChannelListener): void {
    this.#listener = listener;
    this.#device.listen({
      frame: (frame) =>
        frame.kind === 'signal' && this.#isPressing(frame) ? this.#hear(frame) : this.#incoming.pass(frame),
      closed: (reason) => {
        for (const route of this.#routes.values()) route.finish(`its device is gone: ${reason}`);
        listener.closed(reason);
      },
    });
  }

  send(frame: Frame, written?: () => void): void {
    if (frame.kind === 'call') {
      if (this.#callDirectly(frame)) return;
    } else if (frame.kind === 'reply') {
      const call = frame.callId < 0 ? this.#served.take(-frame.callId) : undefined;
      if (call) return call.route.reply(call, frame);
      if (this.#routes.size > 0) this.#makeWay(this.#callers.get(frame.callId));
      this.#callers.delete(frame.callId);
    } else if (frame.kind === 'release') {
      const route = this.#targets.get(frame.id)?.route;
      if (route) return route.release(frame);
      this.#targets.delete(frame.id);
    } else if (frame.kind === 'control' && !isLocal(frame)) {
      this.#makeWay(undefined);
    }
    this.#device.send(frame, written);
  }

  hasRoomFor(bytes: number): boolean {
    return this.#device.hasRoomFor(bytes);
  }

  flush(): boolean {
    for (const route of this.#routes.values()) route.lanes.flush();
    return this.#device.flush();
  }

  close(reason: string): void {
    this.flush();
    this.#device.close(reason);
  }

  #callDirectly(frame: CallFrame): boolean {
    let target = this.#targets.get(frame.target);
    if (!target) this.#targets.set(frame.target, (target = { plainCalls: 0, askAt: 0 }));
    const { route } = target;
    const mayGoDirectly = (frame.flags & ONE_WAY_FLAG) === 0 && isPlain(frame.payload);
    if (mayGoDirectly && route?.call(frame)) return true;
    if (mayGoDirectly && !route && ++target.plainCalls % CALLS_BEFORE_ROUTE === 0)
      this.#ask(frame.target, target);
    if (this.#routes.size > 0) this.#makeWay(route?.host ?? target.host, mayGoDirectly ? route : undefined);
    return false;
  }

  #ask(handle: number, target: Target): void {
    if (performance.now() < target.askAt) return;
    target.askAt = performance.now() + RETRY_MS;
    this.#device.send({ kind: 'signal', route: 0, signal: { type: 'ask', handle } });
  }

  /** Something is about to take the relay to this process. */
  #makeWay(host: ProcessName | undefined, except?: Route): void {
    for (const route of this.#routes.values())
      if (route !== except && mayBeSame(host, route.host)) route.lanes.turnToRelay();
  }

  /** A revocation or a fault waits for nothing, and neither does what opens a route. */
  #isPressing({ route: id, signal }: SignalFrame): boolean {
    const route = this.#routes.get(id);
    if (!route) return signal.type === 'open';
    if (signal.type === 'end' && !signal.drains) return true;
    return signal.type === 'state' || (route instanceof CallerEnd && route.isOpening);
  }

  #take(frame: Frame): void {
    if (frame.kind === 'signal') {
      this.#hear(frame);
      this.#holder = this.#routes.get(frame.route);
      return;
    }
    if (frame.kind === 'detour') {
      const route = this.#routes.get(frame.route);
      if (route instanceof CallerEnd) route.answered(frame);
      else this.#listener?.frame({ kind: 'reply', callId: 0, status: frame.status, payload: frame.payload });
      return;
    }
    if (frame.kind === 'call' && this.#routes.size > 0) this.#callers.set(frame.callId, frame.caller);
    else if (frame.kind === 'death') this.#targets.delete(frame.id);
    this.#listener?.frame(frame);
  }

  #hear({ route: id, signal }: SignalFrame): void {
    if (signal.type === 'open') {
      this.#routes.set(id, new ServiceEnd(this.#board, id, signal, this.#served));
    } else if (signal.type === 'invite') {
      const route = new CallerEnd(this.#board, id, signal);
      this.#routes.set(id, route);
      this.#targets.set(signal.handle, { plainCalls: 0, askAt: 0, route });
    } else if (signal.type === 'decline') {
      if (!this.#targets.has(signal.handle)) return;
      this.#targets.set(signal.handle, {
        plainCalls: 0,
        askAt: Infinity,
        host: { deviceSlot: signal.elsewhere, pid: -1 },
      });
    } else {
      this.#routes.get(id)?.hear(signal);
    }
  }

  #remove(route: Route): void {
    this.#routes.delete(route.id);
    if (!(route instanceof CallerEnd) || this.#targets.get(route.handle)?.route !== route) return;
    if (route.isReleased) this.#targets.delete(route.handle);
    else
      this.#targets.set(route.handle, {
        plainCalls: 0,
        askAt: performance.now() + RETRY_MS,
        host: route.host,
      });
  }
}
