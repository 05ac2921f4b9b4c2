import { CallStatus } from '../../protocol/index.js';
import { warn } from '../host/current-host.js';
import { describeThrown, summarize } from '../host/stack-traces.js';
import { callingInfo } from './calling-identity.js';
import { MessageOption } from './message-option.js';
import { MessageParcel } from './message-parcel.js';
import { MessageSequence } from './message-sequence.js';
import type { Parcel } from './parcel.js';
import type { Stub } from './referent.js';
import type { RemoteObject } from './remote-object.js';
import { INT, STRING } from './value-types.js';

const fourCharacterCode = (text: string): number => Buffer.from(text).readInt32BE();
export const PING_TRANSACTION = fourCharacterCode('_PNG');
export const DUMP_TRANSACTION = fourCharacterCode('_DMP');
export const INTERFACE_TRANSACTION = fourCharacterCode('_NTF');

/** Runs a RemoteObject's handler, wherever the request came from. */
export class LocalStub implements Stub {
  descriptor: string;
  readonly #object: RemoteObject;

  constructor(object: RemoteObject, descriptor: string) {
    this.#object = object;
    this.descriptor = descriptor;
  }

  open(): RemoteObject {
    return this.#object;
  }

  handle(
    code: number,
    data: Parcel,
    reply: Parcel,
    flags: number,
    waitSeconds: number,
  ): number | Promise<number> {
    if (code === PING_TRANSACTION) INT.write(reply, 0);
    else if (code === INTERFACE_TRANSACTION) STRING.write(reply, this.descriptor);
    else if (code !== DUMP_TRANSACTION)
      return this.#runHandler(code, data, reply, optionWith(flags, waitSeconds));
    return CallStatus.OK;
  }

  #runHandler(code: number, data: Parcel, reply: Parcel, option: MessageOption): number | Promise<number> {
    const object = this.#object;
    try {
      let result: unknown;
      if (typeof object.onRemoteMessageRequest === 'function') {
        result = object.onRemoteMessageRequest(
          code,
          new MessageSequence(data),
          new MessageSequence(reply),
          option,
          ...(object.onRemoteMessageRequest.length > 4 ? [callingInfo()] : []),
        );
      } else if (typeof object.onRemoteRequest === 'function') {
        result = object.onRemoteRequest(code, new MessageParcel(data), new MessageParcel(reply), option);
      } else {
        return this.#fail(code, 'is missing. Define onRemoteMessageRequest or onRemoteRequest.');
      }
      if (!(result instanceof Promise)) return this.#judge(code, result);
      return result.then(
        (value) => this.#judge(code, value),
        (error: unknown) => this.#fail(code, `was rejected with ${describeThrown(error)}`),
      );
    } catch (error) {
      return this.#fail(code, `threw ${describeThrown(error)}`);
    }
  }

  #judge(code: number, result: unknown): number {
    return result === true
      ? CallStatus.OK
      : this.#fail(code, `returned ${summarize(result)}. Only true means success.`);
  }

  #fail(code: number, what: string): number {
    warn(`request ${code} to "${this.descriptor}" failed: its handler ${what}`);
    return CallStatus.HANDLER_FAILED;
  }
}

function optionWith(flags: number, waitSeconds: number): MessageOption {
  const option = new MessageOption();
  option.setFlags(flags);
  option.setWaitTime(waitSeconds);
  return option;
}
