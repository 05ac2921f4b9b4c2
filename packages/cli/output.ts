import { toFailure, type LogRecord } from '../protocol/index.js';

/** Text from apps, projects and peers is shown, never obeyed: control characters become escapes. */
export const printable = (text: string): string =>
  text.replace(/\r\n/g, '\n').replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, unicodeEscape);

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A result, on stdout. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** The escapes are JSON's own, so the value is unchanged. */
export function printJson(value: unknown, indent?: number): void {
  print(JSON.stringify(value, undefined, indent));
}

/** Anything that is not a result, on stderr. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export const warn = (text: string): void => note(`warning: ${text}`);

export function reportFailure(error: unknown): void {
  note(`softbus: ${toFailure(error).message}`);
  process.exitCode = 1;
}

/** Later lines of a message are indented, so that they cannot pass for records of their own. */
export function describeRecord({ device, bundle, source, tag, event, message }: LogRecord): string {
  const author = source === 'app' ? `[${bundle}] ` : '';
  const label = event === 'toast' ? 'toast' : tag;
  return `${device}: ${author}${label ? `${label}: ` : ''}${message}`.replaceAll('\n', '\n    ');
}

export function printRecord(record: LogRecord): void {
  const time = new Date(record.time);
  const clock = `${time.toTimeString().slice(0, 8)}.${String(time.getMilliseconds()).padStart(3, '0')}`;
  print(`${clock} ${record.level.padEnd(5)} ${describeRecord(record)}`);
}
