import { EventEmitter } from 'node:events';
import { closeSync, fstatSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { LIMITS, messageOf, RepeatLimiter, type LogEntry, type LogRecord } from '../../protocol/index.js';

export const LOG_FORMAT_VERSION = 1;

const RECENT_RECORDS = 200;
export const olderLogOf = (file: string): string => `${file}.1`;

/** A device's log: one JSON record a line, after a line with the format version. */
export class DeviceLog extends EventEmitter<{ record: [LogRecord] }> {
  /** For a watcher that comes late. */
  readonly recent: LogRecord[] = [];
  readonly #file: string;
  readonly #device: string;
  readonly #maxBytes: number;
  readonly #repeats = new RepeatLimiter();
  #descriptor: number;
  #bytes = 0;
  #isFailing = false;

  constructor(file: string, device: string, maxBytes: number = LIMITS.logFileBytes) {
    super();
    this.setMaxListeners(0);
    this.#file = file;
    this.#device = device;
    this.#maxBytes = maxBytes;
    this.#descriptor = this.#open();
  }

  /** Writes at once, so that the record is there when the app or the user hears of the event. */
  write({ level, message, bundle = '', source = 'softbus', ...rest }: LogEntry): void {
    const time = new Date().toISOString();
    const record: LogRecord = { time, device: this.#device, bundle, level, message, source, ...rest };
    try {
      if (this.#bytes >= this.#maxBytes) this.#rotate();
      this.#append(this.#descriptor, `${JSON.stringify(record)}\n`);
      this.#isFailing = false;
    } catch (error) {
      // A full disk is no reason to stop routing calls.
      if (!this.#isFailing) console.error(`${this.#device} cannot write its log: ${messageOf(error)}`);
      this.#isFailing = true;
    }
    if (this.recent.push(record) > RECENT_RECORDS) this.recent.shift();
    this.emit('record', record);
  }

  /** A warning that may come in a loop. */
  problem(entry: Omit<LogEntry, 'level'>): void {
    const message = this.#repeats.admit(entry.message);
    if (message !== undefined) this.write({ ...entry, level: 'warn', message });
  }

  #rotate(): void {
    renameSync(this.#file, olderLogOf(this.#file));
    const full = this.#descriptor;
    this.#descriptor = this.#open();
    closeSync(full);
  }

  #open(): number {
    const descriptor = openSync(this.#file, 'a', 0o600);
    this.#bytes = fstatSync(descriptor).size;
    // The leading newline ends any line that a crash cut short.
    this.#append(
      descriptor,
      `${this.#bytes > 0 ? '\n' : ''}${JSON.stringify({ version: LOG_FORMAT_VERSION })}\n`,
    );
    return descriptor;
  }

  #append(descriptor: number, text: string): void {
    writeFileSync(descriptor, text);
    this.#bytes += Buffer.byteLength(text);
  }
}
