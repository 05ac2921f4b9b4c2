import type { RouteSignal } from './route-signals.js';

/** Raised when a link's frames or messages change in a way that an older device cannot read. */
export const PROTOCOL_VERSION = 1;

/** The platform's codes for how a call ended. */
export const CallStatus = {
  OK: 0,
  HANDLER_FAILED: 4,
  DEAD_OBJECT: 32,
  INVALID_CODE: 204,
  TIMED_OUT: 502,
  TOO_LARGE_FOR_LINK: 505,
  DIED_DURING_CALL: 29189,
  REFUSED_BY_ROUTER: 29201,
} as const;

/** Names an object in the terms of one channel. Each end numbers the objects that it hosts. */
export interface ObjectRef {
  host: 'sender' | 'receiver' | 'nobody';
  id: number;
  /** Travels with the reference, because `getDescriptor` is synchronous. */
  descriptor: string;
}

export interface PlacedObject extends ObjectRef {
  /** Where in the parcel the object was written. */
  offset: number;
}

/** An open file or Ashmem. Node cannot pass a descriptor, so a ticket for it travels. */
export interface PlacedFile {
  offset: number;
  ticket: string;
  /** As given to `open`. */
  flags: number;
  isAshmem: boolean;
}

export interface Payload {
  /** The parcel's bytes. No router looks inside. */
  data: Buffer;
  objects: readonly PlacedObject[];
  files: readonly PlacedFile[];
  /** Raw data that is too large to sit in the parcel. */
  raw: Buffer;
}

export const NO_BYTES: Buffer = Buffer.alloc(0);
export const EMPTY_PAYLOAD: Payload = { data: NO_BYTES, objects: [], files: [], raw: NO_BYTES };

export const sizeOf = ({ data, raw }: Payload): number => data.length + raw.length;

/** Stamped by the router. Whatever an app's thread puts here is overwritten. */
export interface CallerStamp {
  pid: number;
  uid: number;
  tokenId: number;
  /** 0 for this device, else the `slot` of a peer. */
  deviceSlot: number;
}

/** In a call's flags. Such a call's reply says only that it was handled. */
export const ONE_WAY_FLAG = 1;

export interface CallFrame {
  kind: 'call';
  /** Chosen by the sender to match the reply. */
  callId: number;
  target: number;
  code: number;
  flags: number;
  waitSeconds: number;
  caller: CallerStamp;
  payload: Payload;
}

export interface ReplyFrame {
  kind: 'reply';
  callId: number;
  status: number;
  payload: Payload;
}

/** Gives back `count` references to an object. Counting keeps one that is still on its way alive. */
export interface ReleaseFrame {
  kind: 'release';
  id: number;
  count: number;
}

export interface DeathFrame {
  kind: 'death';
  id: number;
}

export interface ControlFrame {
  kind: 'control';
  message: unknown;
  /** It may pass large frames that were sent before it. This is not sent. */
  isUrgent?: boolean;
}

export interface SignalFrame {
  kind: 'signal';
  /** The id of a direct route, or 0 before there is one. */
  route: number;
  signal: RouteSignal;
}

/** The reply to a direct call, when it takes the relay. */
export interface DetourFrame extends Omit<ReplyFrame, 'kind'> {
  kind: 'detour';
  route: number;
}

export type RouteFrame = SignalFrame | DetourFrame;
export type RpcFrame = CallFrame | ReplyFrame | ReleaseFrame | DeathFrame;
export type Frame = RpcFrame | RouteFrame | ControlFrame;

/** The id after `last`: never 0, wrapping at 32 bits, and not one that is in use. */
export function nextId(last: number, inUse: { has(id: number): boolean }): number {
  let id = last;
  do id = id === 0xffffffff ? 1 : id + 1;
  while (inUse.has(id));
  return id;
}
