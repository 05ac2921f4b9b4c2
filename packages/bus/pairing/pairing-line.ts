import { createHash } from 'node:crypto';
import type { WebSocket } from 'ws';
import * as z from 'zod';
import {
  deviceInfoSchema,
  failure,
  PROTOCOL_VERSION,
  versionMismatch,
  type DeviceInfo,
  type SoftbusError,
} from '../../protocol/index.js';
import type { OpenSocket } from '../dial.js';
import { Heartbeat } from '../heartbeat.js';
import { startSpake2, type Spake2Exchange } from './spake2.js';

const EXPORTER_LABEL = 'EXPORTER-softbus-pairing';
const MAX_UNREAD_MESSAGES = 4;
const CLOSE_GRACE_MS = 500;

const introduction = deviceInfoSchema.omit({ id: true }).extend({ version: z.number() });
const hex = z.string().regex(/^[0-9a-f]+$/);
const messageSchema = z.discriminatedUnion('step', [
  introduction.extend({ step: z.literal('hello'), authority: z.string().max(64) }),
  introduction.extend({ step: z.literal('ask') }),
  z.object({ step: z.literal('asking-user') }),
  z.object({ step: z.literal('pin-shown') }),
  z.object({ step: z.literal('share'), value: hex }),
  z.object({ step: z.literal('proof'), value: hex }),
  z.object({ step: z.literal('wrong-pin') }),
  // A stranger's words would reach the user, so it may only pick from ours.
  z.object({
    step: z.literal('refused'),
    why: z.enum(['denied', 'busy', 'resting', 'timeout']),
    seconds: z.uint32().optional(),
  }),
]);

type Message = z.infer<typeof messageSchema>;
type Step = Message['step'];
export type Refusal = Omit<Extract<Message, { step: 'refused' }>, 'step'>;

function explain({ why, seconds = 0 }: Refusal, peer: string): SoftbusError {
  switch (why) {
    case 'denied':
      return failure('pairing-failed', peer, 'its user said no');
    case 'busy':
      return failure('pairing-busy', peer, 'it is pairing with another device');
    case 'resting':
      return failure('pairing-busy', peer, `after wrong PINs it accepts no request for ${seconds} s`);
    case 'timeout':
      return failure('pairing-timeout', peer);
  }
}

/** The socket over which two devices pair. Every wait on it ends when the other end goes. */
export class PairingLine {
  readonly peerId: string;
  /** How failures name the other end. */
  peerName: string;
  readonly #socket: WebSocket;
  readonly #channelBinding: Buffer;
  readonly #heartbeat: Heartbeat;
  readonly #unread: Message[] = [];
  #arrived: (() => void) | undefined;
  #interrupt: ((error: SoftbusError) => void) | undefined;
  #ending: SoftbusError | undefined;

  constructor({ webSocket, tls, peerId }: OpenSocket, peerName: string) {
    this.peerId = peerId;
    this.peerName = peerName;
    this.#socket = webSocket;
    this.#channelBinding = tls.exportKeyingMaterial(32, EXPORTER_LABEL, Buffer.alloc(0));
    this.#heartbeat = new Heartbeat({
      beat: () => webSocket.ping(),
      silence: () => this.fail('it stopped answering'),
    });
    webSocket.on('pong', this.#heartbeat.heard);
    webSocket.on('message', (bytes: Buffer) => this.#receive(bytes.toString()));
    webSocket.on('error', () => this.fail('it broke the pairing protocol'));
    webSocket.on('close', () => this.fail('it gave up or went away'));
  }

  send(message: Message): void {
    this.#socket.send(JSON.stringify(message));
  }

  introduce({ name, type }: DeviceInfo, authority: string): void {
    this.send({ step: 'hello', version: PROTOCOL_VERSION, name, type, authority });
  }

  async expect<Wanted extends Step>(
    steps: Wanted[],
    limitMs: number,
  ): Promise<Extract<Message, { step: Wanted }>> {
    if (this.#unread.length === 0) {
      await this.during(new Promise<void>((resolve) => (this.#arrived = resolve)), limitMs);
    }
    const message = this.#unread.shift();
    if (!message || !steps.includes(message.step as Wanted)) throw this.fail('it broke the pairing protocol');
    return message as Extract<Message, { step: Wanted }>;
  }

  /** Waits for something else, but no longer than the limit or the line lasts. */
  during<Value>(work: Promise<Value>, limitMs: number): Promise<Value> {
    if (this.#ending) return Promise.reject(this.#ending);
    const deadline = setTimeout(() => this.refuse({ why: 'timeout' }), limitMs);
    return new Promise<Value>((resolve, reject) => {
      this.#interrupt = reject;
      work.then(resolve, reject);
    }).finally(() => clearTimeout(deadline));
  }

  /** Both ids and this TLS connection go into the exchange, so that a relay's two halves cannot agree. */
  exchange(role: 'A' | 'B', ownId: string, pin: string): Promise<Spake2Exchange> {
    return startSpake2({
      role,
      identities: role === 'A' ? { A: ownId, B: this.peerId } : { A: this.peerId, B: ownId },
      secret: createHash('sha512').update(this.#channelBinding).update(pin).digest(),
      associatedData: this.#channelBinding,
    });
  }

  /** Tells the other end why, and ends the line with `error`. */
  refuse(refusal: Refusal, error = explain(refusal, this.peerName)): SoftbusError {
    if (!this.#ending) this.send({ step: 'refused', ...refusal });
    return this.#end(error);
  }

  fail(reason: string): SoftbusError {
    return this.#end(failure('pairing-failed', this.peerName, reason));
  }

  close(): void {
    this.fail('it was cancelled');
  }

  #end(error: SoftbusError): SoftbusError {
    if (this.#ending) return this.#ending;
    this.#ending = error;
    this.#heartbeat.stop();
    this.#socket.close();
    setTimeout(() => this.#socket.terminate(), CLOSE_GRACE_MS).unref();
    // A message that came just before the end is read first.
    setImmediate(() => this.#interrupt?.(error));
    return error;
  }

  #receive(text: string): void {
    let parsed: unknown;
    try {
      parsed = JSON.parse(text);
    } catch {
      parsed = undefined;
    }
    const message = messageSchema.safeParse(parsed).data;
    const mismatch = versionMismatch(parsed);
    if (this.#ending) return;
    if (mismatch) this.fail(mismatch);
    else if (!message || this.#unread.length >= MAX_UNREAD_MESSAGES)
      this.fail('it broke the pairing protocol');
    else if (message.step === 'refused') this.#end(explain(message, this.peerName));
    else {
      this.#unread.push(message);
      this.#arrived?.();
    }
  }
}
