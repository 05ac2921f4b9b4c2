import type { Channel } from './channel.js';
import { failure, isFailure, ProtocolError, SoftbusError, toFailure, type Failure } from '../errors.js';
import { LIMITS } from '../limits.js';

/** A contract is an interface with one method for each message that an end accepts. */
export type BodyOf<Contract, Type extends keyof Contract> = Contract[Type] extends (
  body: infer Body,
) => unknown
  ? Body
  : never;

export type ReplyOf<Contract, Type extends keyof Contract> = Contract[Type] extends (
  body: never,
) => infer Reply
  ? Reply
  : never;

export type Handlers<Contract> = {
  [Type in keyof Contract]: (
    body: BodyOf<Contract, Type>,
  ) => ReplyOf<Contract, Type> | Promise<ReplyOf<Contract, Type>>;
};

/** Returns the checked body, or throws a ProtocolError. */
export type CheckBody = (type: string, body: unknown) => unknown;

interface Envelope {
  type?: unknown;
  body?: unknown;
  /** Present when the sender waits for an answer. */
  request?: unknown;
  /** Present on an answer. */
  answers?: unknown;
  failure?: unknown;
}

interface Waiter {
  resolve(value: unknown): void;
  reject(error: SoftbusError): void;
}

/** Notifications and requests over a channel's control frames. */
export class ControlPeer<Local, Remote> {
  readonly #channel: Pick<Channel, 'send' | 'close'>;
  readonly #handlers: Partial<Record<string, (body: unknown) => unknown>>;
  readonly #checkBody: CheckBody;
  readonly #waiting = new Map<unknown, Waiter>();
  #lastRequest = 0;
  #unanswered = 0;
  #closedBy: SoftbusError | undefined;
  /** Puts a failure in terms that the other end knows. */
  retell = (refusal: Failure): Failure => refusal;

  constructor(channel: Pick<Channel, 'send' | 'close'>, handlers: Handlers<Local>, checkBody: CheckBody) {
    this.#channel = channel;
    this.#handlers = handlers as Record<string, (body: unknown) => unknown>;
    this.#checkBody = checkBody;
  }

  /** Whether a request of this end's has yet to be answered. */
  get isWaiting(): boolean {
    return this.#waiting.size > 0;
  }

  notify<Type extends keyof Remote>(type: Type, body: BodyOf<Remote, Type>): void {
    this.#send({ type, body });
  }

  /** For what must not wait behind a large call, and ends nothing that such a call needs. */
  interject<Type extends keyof Remote>(type: Type, body: BodyOf<Remote, Type>): void {
    this.#channel.send({ kind: 'control', message: { type, body }, isUrgent: true });
  }

  /** Rejects with the other end's SoftbusError, or with `link-lost` when the channel closes. */
  request<Type extends keyof Remote>(type: Type, body: BodyOf<Remote, Type>): Promise<ReplyOf<Remote, Type>> {
    if (this.#closedBy) return Promise.reject(new SoftbusError(this.#closedBy));
    const request = ++this.#lastRequest;
    this.#send({ type, body, request });
    return new Promise((resolve, reject) => this.#waiting.set(request, { resolve, reject }));
  }

  /** Handlers start synchronously, so they see messages and RPC frames in the order sent. */
  receive(message: unknown): void {
    const envelope = (message ?? {}) as Envelope;
    if (envelope.answers !== undefined) {
      this.#settle(envelope);
      return;
    }
    const { type, request } = envelope;
    const handler = typeof type === 'string' && Object.hasOwn(this.#handlers, type) && this.#handlers[type];
    if (!handler) throw new ProtocolError('a message of an unknown type');
    const body = this.#checkBody(type, envelope.body);
    if (typeof request === 'number') void this.#answer(request, () => handler(body));
    else if (request === undefined) this.#accept(type, () => handler(body));
    else throw new ProtocolError('a malformed request');
  }

  closed(reason: string): void {
    this.fail(failure('link-lost', reason));
  }

  /** Fails every request, waiting or still to come. */
  fail(error: SoftbusError): void {
    this.#closedBy = error;
    for (const waiter of this.#waiting.values()) waiter.reject(new SoftbusError(error));
    this.#waiting.clear();
  }

  /** Only requests may be refused, so a refusal here means that the sender left out the request number. */
  #accept(type: string, handle: () => unknown): void {
    const onError = (error: unknown): void => {
      if (!(error instanceof SoftbusError)) throw error;
      this.#channel.close(`it sent "${type}" without waiting for the answer`);
    };
    try {
      const result = handle();
      if (result instanceof Promise) result.catch(onError);
    } catch (error) {
      onError(error);
    }
  }

  async #answer(request: number, handle: () => unknown): Promise<void> {
    try {
      if (++this.#unanswered > LIMITS.callsInFlight)
        throw failure('too-many', 'requests waiting', LIMITS.callsInFlight);
      this.#send({ answers: request, body: await handle() });
    } catch (error) {
      this.#send({ answers: request, failure: this.retell(toFailure(error)) });
    } finally {
      this.#unanswered--;
    }
  }

  #settle({ answers, body, failure: refusal }: Envelope): void {
    const waiter = this.#waiting.get(answers);
    if (!waiter || (refusal !== undefined && !isFailure(refusal)))
      throw new ProtocolError('a malformed answer');
    this.#waiting.delete(answers);
    if (refusal) waiter.reject(new SoftbusError(refusal));
    else waiter.resolve(body);
  }

  #send(message: Envelope): void {
    this.#channel.send({ kind: 'control', message });
  }
}
