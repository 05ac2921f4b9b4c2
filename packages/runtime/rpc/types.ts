import type { MessageOption } from './message-option.js';
import type { MessageParcel } from './message-parcel.js';
import type { MessageSequence } from './message-sequence.js';

export interface Parcelable {
  marshalling(dataOut: MessageSequence): boolean;
  unmarshalling(dataIn: MessageSequence): boolean;
}

/** The older twin of Parcelable. */
export interface Sequenceable {
  marshalling(dataOut: MessageParcel): boolean;
  unmarshalling(dataIn: MessageParcel): boolean;
}

export interface IRemoteBroker {
  asObject(): IRemoteObject;
}

export interface DeathRecipient {
  onRemoteDied(): void;
}

/** The fifth argument of a handler that declares five. */
export interface CallingInfo {
  callerPid: number;
  callerUid: number;
  callerTokenId: number;
  /** Both ids are empty unless the call came from another device. */
  remoteDeviceId: string;
  localDeviceId: string;
  isLocalCalling: boolean;
}

export interface ResultOf<Face> {
  errCode: number;
  code: number;
  data: Face;
  reply: Face;
}

export type RequestResult = ResultOf<MessageSequence>;
export type SendRequestResult = ResultOf<MessageParcel>;

export interface IRemoteObject {
  /** Rejects with the result when its errCode is not 0. */
  sendMessageRequest(
    code: number,
    data: MessageSequence,
    reply: MessageSequence,
    options: MessageOption,
  ): Promise<RequestResult>;
  /** The callback gets the result alone, whether or not the request failed. */
  sendMessageRequest(
    code: number,
    data: MessageSequence,
    reply: MessageSequence,
    options: MessageOption,
    callback: (result: RequestResult) => void,
  ): void;
  sendRequest(
    code: number,
    data: MessageParcel,
    reply: MessageParcel,
    options: MessageOption,
  ): Promise<SendRequestResult>;
  sendRequest(
    code: number,
    data: MessageParcel,
    reply: MessageParcel,
    options: MessageOption,
    callback: (result: SendRequestResult) => void,
  ): void;
  getLocalInterface(descriptor: string): IRemoteBroker | null;
  queryLocalInterface(descriptor: string): IRemoteBroker | null;
  registerDeathRecipient(recipient: DeathRecipient, flags: number): void;
  unregisterDeathRecipient(recipient: DeathRecipient, flags: number): void;
  addDeathRecipient(recipient: DeathRecipient, flags: number): boolean;
  removeDeathRecipient(recipient: DeathRecipient, flags: number): boolean;
  getDescriptor(): string;
  getInterfaceDescriptor(): string;
  isObjectDead(): boolean;
}
