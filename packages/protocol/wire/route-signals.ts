// How threads and devices agree on a direct route, and keep it in step with the relay. docs/internals/direct-route.md
// has the order of these. A device fills in, or overwrites, whatever says who or where somebody is.

/** A process that may hold the other end of a route. On this device, the slot is 0. */
export interface ProcessName {
  deviceSlot: number;
  pid: number;
}

export interface RouteSignals {
  /** From a caller, which has no route yet. */
  ask: { handle: number };
  /** Its device's answers. Nothing on `elsewhere`, a device's slot, is ever the end of a route. */
  decline: { handle: number; elsewhere: number };
  invite: { handle: number; isEager: boolean; peerLabel: string };
  /** A key is the SHA-256 of a thread's throwaway public key. */
  offer: { key: string };
  open: {
    key: string;
    target: number;
    caller: ProcessName & { uid: number; tokenId: number };
    address: string;
    isEager: boolean;
  };
  listening: { key: string; port: number; address: string; host: ProcessName };
  /** The caller is connected. */
  ready: object;
  /** From a device, to its thread and its peer: whether frames must take the relay, and whether deadlines stand still. */
  state: { isSuspended: boolean; isPaused: boolean };
  /**
   * By the relay, it says how many frames have gone directly, and whether what follows `waits` for them.
   * On the route, it says how many turns have gone by the relay, and what follows always waits for those.
   */
  turn: { after: number; waits: boolean };
  /** The socket has failed. The other end answers with `end`. */
  broken: { reason: string };
  /** With `drains`, the other end is gone, and what it had sent directly is still to be read. */
  end: { reason: string; drains: boolean; isObjectDead?: boolean };
}

export type RouteSignal<Type extends keyof RouteSignals = keyof RouteSignals> = {
  [Each in Type]: { type: Each } & RouteSignals[Each];
}[Type];

/** The link feature of devices that take these. */
export const ROUTES_FEATURE = 'routes';
