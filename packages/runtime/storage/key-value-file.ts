import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../../protocol/index.js';
import { realPathOf } from '../files/app-folders.js';
import { BusinessError, INVALID_ARGUMENT } from '../host/business-error.js';
import { host, warn } from '../host/current-host.js';

const FORMAT_VERSION = 1;
const STORAGE_ERROR = 15500000;

export type StoredValue = string | number | boolean | bigint | Uint8Array | object;

/** JSON, with a tag for what JSON cannot hold. */
type Encoded = [type: 'json' | 'number' | 'bigint' | 'bytes', text: string];

function encode(value: unknown): Encoded {
  if (typeof value === 'number') return ['number', String(value)];
  if (typeof value === 'bigint') return ['bigint', String(value)];
  if (value instanceof Uint8Array) return ['bytes', Buffer.from(value).toString('base64')];
  if (value !== null && ['string', 'boolean', 'object'].includes(typeof value))
    return ['json', JSON.stringify(value)];
  throw new BusinessError(
    INVALID_ARGUMENT,
    'A value is a string, a number, a boolean, an array or a plain object.',
  );
}

function decode([type, text]: Encoded): StoredValue {
  if (type === 'number') return Number(text);
  if (type === 'bigint') return BigInt(text);
  return type === 'bytes' ? new Uint8Array(Buffer.from(text, 'base64')) : (JSON.parse(text) as StoredValue);
}

/** Long enough that only a holder whose thread was ended is passed over. */
const LOCK_PATIENCE_MS = 5000;

/** One ability of the app at a time. */
function exclusively(work: () => void): void {
  const lock = host().storageLock;
  while (Atomics.compareExchange(lock, 0, 0, 1) !== 0) {
    if (Atomics.wait(lock, 0, 1, LOCK_PATIENCE_MS) === 'timed-out') break;
  }
  try {
    work();
  } finally {
    Atomics.store(lock, 0, 0);
    Atomics.notify(lock, 0, 1);
  }
}

/**
 * Keys and values in one of the app's files. Changes stay in this thread until `flush`, which lays them
 * over what other abilities have flushed meanwhile.
 */
export class KeyValueFile {
  readonly #appPath: string;
  readonly #path: string;
  /** Undefined is a deletion. */
  readonly #changes = new Map<string, Encoded | undefined>();
  #stored = new Map<string, Encoded>();
  #storedAs: string | undefined;

  constructor(appPath: string) {
    this.#appPath = appPath;
    this.#path = realPathOf(appPath);
    this.#load();
  }

  get(key: string): StoredValue | undefined {
    const encoded = this.#changes.has(key) ? this.#changes.get(key) : this.#load().get(key);
    return encoded && decode(encoded);
  }

  all(): Record<string, StoredValue> {
    return Object.fromEntries([...this.#merged()].map(([key, encoded]) => [key, decode(encoded)]));
  }

  put(key: string, value: unknown): void {
    this.#changes.set(key, encode(value));
  }

  delete(key: string): void {
    this.#changes.set(key, undefined);
  }

  clear(): void {
    for (const key of this.#merged().keys()) this.delete(key);
  }

  /** Returns the keys that changed. */
  flush(): string[] {
    const changed = [...this.#changes.keys()];
    const draft = `${this.#path}.${randomBytes(4).toString('hex')}.tmp`;
    exclusively(() => {
      // Two files of one size can be written within a tick of the clock, so nothing cached is trusted here.
      this.#storedAs = undefined;
      const content = JSON.stringify({ version: FORMAT_VERSION, entries: [...this.#merged()] });
      this.#guard(() => {
        fs.mkdirSync(dirname(this.#path), { recursive: true, mode: 0o700 });
        fs.writeFileSync(draft, content, { mode: 0o600, flush: true });
        fs.renameSync(draft, this.#path);
      });
    });
    this.#changes.clear();
    return changed;
  }

  static erase(appPath: string): void {
    fs.rmSync(realPathOf(appPath), { force: true });
  }

  #merged(): Map<string, Encoded> {
    const merged = new Map(this.#load());
    for (const [key, encoded] of this.#changes) {
      if (encoded) merged.set(key, encoded);
      else merged.delete(key);
    }
    return merged;
  }

  #load(): Map<string, Encoded> {
    this.#guard(() => {
      const stats = fs.statSync(this.#path, { throwIfNoEntry: false });
      const identity = stats ? `${stats.ino} ${stats.mtimeMs} ${stats.size}` : '';
      if (identity === this.#storedAs) return;
      const file = (
        stats ? JSON.parse(fs.readFileSync(this.#path, 'utf8')) : { version: FORMAT_VERSION, entries: [] }
      ) as {
        version: unknown;
        entries: [string, Encoded][];
      };
      if (file.version !== FORMAT_VERSION)
        throw new Error(`it has format version ${String(file.version)}; upgrade softbus`);
      this.#stored = new Map(file.entries);
      this.#storedAs = identity;
    });
    return this.#stored;
  }

  #guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      warn(`${this.#appPath} cannot be used, and is left as it is: ${messageOf(error)}`);
      throw new BusinessError(STORAGE_ERROR, `${this.#appPath} cannot be read or written.`);
    }
  }
}
