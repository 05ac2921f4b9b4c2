export { Ashmem } from '../rpc/ashmem.js';
export { ErrorCode } from '../rpc/errors.js';
export { IPCSkeleton } from '../rpc/ipc-skeleton.js';
export { MessageOption } from '../rpc/message-option.js';
export { MessageParcel } from '../rpc/message-parcel.js';
export { MessageSequence } from '../rpc/message-sequence.js';
export { TypeCode } from '../rpc/parcel-buffers.js';
export { RemoteObject } from '../rpc/remote-object.js';
export { RemoteProxy } from '../rpc/remote-proxy.js';
export type {
  CallingInfo,
  DeathRecipient,
  IRemoteBroker,
  IRemoteObject,
  Parcelable,
  RequestResult,
  SendRequestResult,
  Sequenceable,
} from '../rpc/types.js';
