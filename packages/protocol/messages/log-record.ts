import type { TestEvent } from './testing.js';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'fatal'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Marks the records that a program may wait for, so that it need not parse their text. */
export type LogEvent =
  | 'device.up'
  | 'device.down'
  | 'peer.found'
  | 'peer.online'
  | 'peer.offline'
  | 'peer.refused'
  | 'peer.paired'
  | 'peer.unpaired'
  | 'peer.fault'
  | 'pairing.requested'
  | 'pairing.failed'
  | 'app.installed'
  | 'app.uninstalled'
  | 'app.crashed'
  | 'app.paused'
  | 'app.resumed'
  | 'ability.state'
  | 'connection.opened'
  | 'connection.closed'
  | 'permission.requested'
  | 'permission.granted'
  | 'permission.denied'
  | 'form.added'
  | 'form.updated'
  | 'form.removed'
  | 'form.undrawn'
  | 'notification.requested'
  | 'notification.posted'
  | 'notification.removed'
  | 'data.conflict'
  | 'refused'
  | 'test'
  | 'toast';

export interface LogEntry {
  level: LogLevel;
  message: string;
  /** The app that wrote it or that it is about. */
  bundle?: string;
  /** Whether the text is the app's own. */
  source?: 'app' | 'softbus';
  /** The tag given to hilog. */
  tag?: string;
  event?: LogEvent;
  /** What happened, when `event` is 'test'. */
  test?: TestEvent;
  details?: Record<string, string | number>;
}

export interface LogRecord extends LogEntry {
  /** ISO 8601, UTC. */
  time: string;
  device: string;
  /** Empty when the record is about no app. */
  bundle: string;
  source: 'app' | 'softbus';
}
