import {
  CallBudget,
  ONE_WAY_FLAG,
  sizeOf,
  type CallTable,
  type Frame,
  type ReplyFrame,
  type RouteSignal,
} from '../../protocol/index.js';
import { isPlain } from './lanes.js';
import { Route, type RouteBoard } from './route.js';

export interface ServedCall {
  route: ServiceEnd;
  /** As its caller numbered it. */
  callId: number;
  /** What it is charged, until it is refunded. */
  bytes: number | undefined;
  /** From here on, its caller may have given it up. */
  deadline: number;
}

/** Takes one thread's calls to one object. Who calls, and what, is as the devices said and never as a frame says. */
export class ServiceEnd extends Route {
  readonly #opened: RouteSignal<'open'>;
  readonly #served: CallTable<ServedCall>;
  readonly #budget = new CallBudget();

  /** The thread sees a call of `served` under the negative of its id, which a router never gives. */
  constructor(board: RouteBoard, id: number, opened: RouteSignal<'open'>, served: CallTable<ServedCall>) {
    super(board, id, opened.isEager);
    const { address, key, caller } = (this.#opened = opened);
    this.#served = served;
    this.host = caller;
    this.withNetwork((network) =>
      network.listen(this.attemptFor(address, key), (port) =>
        this.say({ type: 'listening', key: network.key(), port, address, host: caller }),
      ),
    );
  }

  reply(call: ServedCall, { status, payload }: ReplyFrame): void {
    this.#refund(call);
    const frame: ReplyFrame = { kind: 'reply', callId: call.callId, status, payload };
    if (!isPlain(payload)) this.lanes.turnToRelay();
    else if (this.lanes.send(frame)) return this.watch();
    this.board.makeWayFor(this);
    this.relay(frame);
  }

  protected relay(frame: Frame): void {
    if (frame.kind === 'reply') this.board.toDevice({ ...frame, kind: 'detour', route: this.id });
  }

  protected arrived(frame: Frame): void {
    if (frame.kind !== 'call' || frame.flags & ONE_WAY_FLAG || !isPlain(frame.payload))
      return this.fail('the caller sent what only the relay may carry');
    const bytes = sizeOf(frame.payload);
    if (this.#budget.objectionTo(bytes) !== undefined) this.#refundTimedOut();
    const objection = this.#budget.objectionTo(bytes);
    if (objection !== undefined) return this.fail(objection);
    this.#budget.charge(bytes);
    const deadline = performance.now() + frame.waitSeconds * 1000;
    frame.callId = -this.#served.add({ route: this, callId: frame.callId, bytes, deadline });
    frame.target = this.#opened.target;
    frame.caller = this.#opened.caller;
    this.board.toThread(frame);
  }

  /** The replies that are still to come take the relay, where the router drops them and gives back their objects. */
  protected ended(): void {
    this.host = undefined;
  }

  protected checkDeadlines(): boolean {
    return false;
  }

  #refund(call: ServedCall): void {
    if (call.bytes !== undefined) this.#budget.refund(call.bytes);
    call.bytes = undefined;
  }

  #refundTimedOut(): void {
    for (const [, call] of this.#served.entries())
      if (call.route === this && call.deadline <= performance.now()) this.#refund(call);
  }
}
