import { currentCall, ownIdentity } from './calling-identity.js';

/** Tells a handler who is calling. Outside a handler, the caller is this app itself. */
export const IPCSkeleton = {
  getCallingPid: (): number => (currentCall() ?? ownIdentity()).pid,
  getCallingUid: (): number => (currentCall() ?? ownIdentity()).uid,
  getCallingTokenId: (): number => (currentCall() ?? ownIdentity()).tokenId,
  /** Empty unless the call came from another device. */
  getCallingDeviceID: (): string => currentCall()?.deviceId ?? '',
  /** Empty unless the call came from another device. */
  getLocalDeviceID: (): string => (currentCall()?.isRemote ? ownIdentity().deviceId : ''),
  isLocalCalling: (): boolean => !currentCall()?.isRemote,
};
