import type { Parcel } from './parcel.js';
import type { IRemoteObject } from './types.js';

/** What a parcel holds for a remote object: a stub of this thread, or a handle on some other. */
export interface Referent {
  readonly descriptor: string;
  /** The object that the app gets when it reads this from a parcel. */
  open(): IRemoteObject;
}

export interface Stub extends Referent {
  /** Runs the app's handler and gives the call's status. Never throws or rejects. */
  handle(
    code: number,
    data: Parcel,
    reply: Parcel,
    flags: number,
    waitSeconds: number,
  ): number | Promise<number>;
}

const referents = new WeakMap<object, Referent>();

export function setReferent(object: IRemoteObject, referent: Referent): void {
  referents.set(object, referent);
}

/** Undefined for anything that is not a RemoteObject or a RemoteProxy. */
export const referentOf = (value: unknown): Referent | undefined => referents.get(value as object);
