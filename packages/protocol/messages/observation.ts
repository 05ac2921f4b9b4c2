// What a device streams to whoever watches it.
import type { DeviceStatus } from './devices.js';
import type { LogRecord } from './log-record.js';
import type { UiPatch } from './screen.js';

export interface TraceEnd {
  device: string;
  /** An app, an ability, an object's descriptor or a store. */
  label: string;
}

/** One start, connect, call, sync or step of a session, as the device that it came from saw it. */
export interface Trace {
  kind:
    | 'start'
    | 'continue'
    | 'missions'
    | 'connect'
    | 'call'
    | 'session'
    | 'send'
    | 'disconnect'
    | 'sync'
    | 'pull';
  /** When it began, in ISO 8601. */
  time: string;
  milliseconds: number;
  from: TraceEnd;
  to: TraceEnd;
  code?: number;
  bytes?: number;
  replyBytes?: number;
  isOneWay?: boolean;
  /** How many entries a sync delivered, and whether it ran unasked. */
  entries?: number;
  isAutomatic?: boolean;
  /** Why it failed, if it did. */
  refusal?: string;
}

export interface DebugRequest {
  bundle: string;
  /** 0 for any that is free. */
  port: number;
}

/** Where debuggers attach. */
export interface DebugAddress {
  port: number;
  /** The WebSocket of the inspector protocol. */
  url: string;
  /** Opens Chrome DevTools on it. */
  devtoolsUrl: string;
}

export type DebugEvent =
  | { state: 'listening'; address: DebugAddress; warning?: string }
  /** `attached` comes once the debugger has set its breakpoints. */
  | { state: 'attached' | 'detached' | 'uninstalled' };

export interface WatchRequest {
  /** Recent log records are sent first, from after this time. */
  since?: string;
  /** An app that is uninstalled when the watch ends, however that comes about. */
  owns?: string;
  /** Opens a debug port for an app, until the watch ends. */
  debugs?: DebugRequest;
  /** Each includes those before it. Only `everything` has statuses, screens, traces and round trips. */
  detail: 'beats' | 'log' | 'everything';
}

export type DeviceEvent =
  | { type: 'status'; status: DeviceStatus }
  | { type: 'log'; record: LogRecord }
  /** With `shown`, it starts afresh: for another page, or with null for the home screen. */
  | { type: 'screen'; shown?: { page: number; bundle: string } | null; patch: UiPatch }
  /** The same for a card, whether or not the home screen is in front. With null, it is no longer drawn. */
  | { type: 'card'; id: string; shown?: { bundle: string } | null; patch: UiPatch }
  | { type: 'trace'; trace: Trace }
  | ({ type: 'debug' } & DebugEvent)
  /** Comes every second. `untraced` counts the calls that came too fast to be traced. */
  | { type: 'beat'; roundTripMs: Record<string, number>; untraced: number };

export type LabEvent = { type: 'members'; names: string[] } | (DeviceEvent & { device: string });
