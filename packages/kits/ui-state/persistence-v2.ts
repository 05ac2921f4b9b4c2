import { forgetReads, readingAs, type Reader, type Signal } from '../../arkui/index.js';
import { messageOf, systemCodeOf } from '../../protocol/index.js';
import { callApp, currentInstance, moduleFolder, realPathOf, warn } from '../../runtime/index.js';
import { readEntries, writeChanges } from '../ui-context/persisted-file.js';
import { connectionOf, keyOf, type Creator, type Kind } from './connections.js';
import { pack, unpack, type Packed } from './typed-json.js';

type Reason = 'quota' | 'serialization' | 'unknown';

let onError: ((key: string, reason: Reason, message: string) => void) | undefined;

function report(key: string, error: unknown): void {
  const code = systemCodeOf(error);
  const reason = code === undefined ? 'serialization' : code === 'ENOSPC' ? 'quota' : 'unknown';
  warn(`PersistenceV2 keeps what it had stored for "${key}": ${messageOf(error)}`);
  callApp(() => onError?.(key, reason, messageOf(error)));
}

/** An object that is saved whenever one of its traced fields has changed. */
class Persisted implements Reader {
  readonly signals = new Set<Signal>();
  readonly value: object;
  readonly file: string;
  readonly #key: string;
  #isDue = false;

  constructor(file: string, key: string, value: object) {
    [this.file, this.#key, this.value] = [file, key, value];
  }

  readonly invalidate = (): void => {
    this.#isDue = true;
    void Promise.resolve().then(() => this.#isDue && this.save());
  };

  save(): void {
    this.stop();
    try {
      writeChanges(
        this.file,
        new Map([[this.#key, { value: readingAs(this, () => pack(this.value)) }]]),
        warn,
      );
    } catch (error) {
      report(this.#key, error);
    }
  }

  stop(): void {
    this.#isDue = false;
    forgetReads(this);
  }
}

const connected = new Map<string, Persisted>();
const NAME = 'files/persistence_v2';
let ofModule: string | undefined;

/** As on the platform, it belongs to the module that first uses it. */
const moduleFile = (): string =>
  (ofModule ??= realPathOf(moduleFolder(currentInstance().ability.moduleName, NAME)));
const appFile = (): string => realPathOf(`/data/storage/el2/base/${NAME}`);

function connectIn<Value extends object>(
  file: string,
  ...args: Parameters<typeof connectionOf<Value>>
): Value | undefined {
  const connection = connectionOf(...args);
  if (!connection) return undefined;
  const { key, create, checked } = connection;
  const known = connected.get(key);
  if (known) return checked(known.value);
  const stored = readEntries(file, warn).get(key);
  const [type, ...rest] = args;
  const first = stored && !rest.some((each) => typeof each === 'function') ? new type() : create();
  const persisted = new Persisted(
    file,
    key,
    stored ? (unpack(stored.value as Packed, first) as object) : first,
  );
  connected.set(key, persisted);
  persisted.save();
  return persisted.value as Value;
}

export const PersistenceV2 = {
  connect: <Value extends object>(
    type: Kind<Value>,
    keyOrCreator?: string | Creator<Value>,
    creator?: Creator<Value>,
  ): Value | undefined => connectIn(moduleFile(), type, keyOrCreator, creator),

  globalConnect: <Value extends object>(options: {
    type: Kind<Value>;
    key?: string;
    defaultCreator?: Creator<Value>;
  }): Value | undefined => connectIn(appFile(), options.type, options.key, options.defaultCreator),

  save(keyOrType: string | Kind): void {
    const persisted = connected.get(keyOf(keyOrType));
    if (persisted) persisted.save();
    else warn(`PersistenceV2.save does nothing, because "${keyOf(keyOrType)}" is not connected.`);
  },

  remove(keyOrType: string | Kind): void {
    const key = keyOf(keyOrType);
    connected.get(key)?.stop();
    connected.delete(key);
    for (const file of [moduleFile(), appFile()]) writeChanges(file, new Map([[key, undefined]]), warn);
  },

  keys: (): string[] => [
    ...new Set([moduleFile(), appFile()].flatMap((file) => [...readEntries(file, warn).keys()])),
  ],

  notifyOnError(callback: typeof onError): void {
    onError = callback;
  },
};
