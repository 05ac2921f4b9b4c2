// The file behind PersistentStorage and PersistenceV2. As on the platform, a value is its JSON, or a Map, Set or Date at the top.
import { readFileSync } from 'node:fs';
import { isObject, renamePatientlySync, replaceFileSync, systemCodeOf } from '../../protocol/index.js';

const VERSION = 1;

export interface Stored {
  kind?: 'Map' | 'Set' | 'Date';
  value?: unknown;
}

/** Throws for what has no JSON, such as a cycle. */
export function storedOf(value: unknown): Stored {
  const plain = (stored: Stored): Stored => JSON.parse(JSON.stringify(stored)) as Stored;
  if (value instanceof Map || value instanceof Set)
    return plain({ kind: value instanceof Map ? 'Map' : 'Set', value: [...value] });
  return plain(value instanceof Date ? { kind: 'Date', value: value.getTime() } : { value });
}

export function valueOf({ kind, value }: Stored): unknown {
  if (kind === 'Map') return new Map(value as [unknown, unknown][]);
  if (kind === 'Set') return new Set(value as unknown[]);
  return kind === 'Date' ? new Date((value as number | null) ?? NaN) : value;
}

function parsed(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return { version: VERSION, entries: [] };
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

const isEntry = (entry: unknown): entry is [string, Stored] =>
  Array.isArray(entry) && typeof entry[0] === 'string' && isObject(entry[1]);

/** A damaged file is set aside. One from a newer softbus is refused, and so is never written over. */
export function readEntries(file: string, complain: (message: string) => void): Map<string, Stored> {
  const content = parsed(file);
  const { version, entries } = isObject(content) ? content : ({} as Record<string, unknown>);
  if (typeof version === 'number' && version > VERSION)
    throw new Error(`${file} is from a newer softbus. Upgrade to use it.`);
  if (version === VERSION && Array.isArray(entries) && entries.every(isEntry)) return new Map(entries);
  const aside = `${file}.damaged-${Date.now()}`;
  renamePatientlySync(file, aside);
  complain(`PersistentStorage starts afresh, because its file is damaged. That is kept as ${aside}.`);
  return new Map();
}

/** Undefined deletes a key. The file is read again, as each FA ability writes it from a thread of its own. */
export function writeChanges(
  file: string,
  changes: Map<string, Stored | undefined>,
  complain: (message: string) => void,
): void {
  const entries = readEntries(file, complain);
  const before = JSON.stringify([...entries]);
  for (const [key, stored] of changes) {
    if (stored) entries.set(key, stored);
    else entries.delete(key);
  }
  if (JSON.stringify([...entries]) !== before)
    replaceFileSync(file, JSON.stringify({ version: VERSION, entries: [...entries] }));
}
