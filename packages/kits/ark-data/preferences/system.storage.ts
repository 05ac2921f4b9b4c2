// @module @system.storage
// @works See [Preferences](data/preferences.md)

import {
  answerThrough,
  APP_FOLDER,
  callIfDefined,
  platformErrors,
  type SystemCallbacks,
} from '../../../runtime/index.js';
import { encode, KeyValueFile } from './key-value-file.js';

type Callbacks = SystemCallbacks<string>;

const [EMPTY_KEY, LONG_KEY, LONG_VALUE, LONG_DEFAULT] = [-1006, -1016, -1017, -1018] as const;
const [MAX_KEY_BYTES, MAX_VALUE_BYTES] = [32, 128];

const fail = platformErrors({
  [EMPTY_KEY]: 'The key string is null or empty.',
  [LONG_KEY]: 'The key string length should shorter than 32.',
  [LONG_VALUE]: 'The value string length should shorter than 128.',
  [LONG_DEFAULT]: 'The default string length should shorter than 128.',
});

let file: KeyValueFile | undefined;

/** Though it is not declared, a device also gives a promise, which resolves after the callbacks whatever came of the call. */
function perform(callbacks: Callbacks, work: (file: KeyValueFile) => string): Promise<void> {
  return new Promise((resolve) =>
    answerThrough(
      {
        success: (value) => void callIfDefined(callbacks, 'success', value),
        fail: (...args) => void callIfDefined(callbacks, 'fail', ...args),
        complete() {
          resolve();
          callIfDefined(callbacks, 'complete');
        },
      },
      () => {
        try {
          return work((file ??= new KeyValueFile(`${APP_FOLDER}/preferences/system.storage`)));
        } catch (error) {
          // A change that failed must not be read back, or be stored along with a later one.
          file = undefined;
          throw error;
        }
      },
    ),
  );
}

/** Release 0.1.0 had no limit, and what it stored stays in reach. */
function keyIn(store: KeyValueFile, key: unknown): string {
  const text = typeof key === 'string' ? key : '';
  if (Buffer.byteLength(text) > MAX_KEY_BYTES && store.get(text) === undefined)
    throw fail(LONG_KEY, `A key of @system.storage has at most ${MAX_KEY_BYTES} bytes.`);
  return text;
}

function requireShort(text: unknown, code: typeof LONG_VALUE | typeof LONG_DEFAULT): void {
  if (typeof text === 'string' && Buffer.byteLength(text) > MAX_VALUE_BYTES)
    throw fail(
      code,
      `A value of @system.storage has at most ${MAX_VALUE_BYTES} bytes. Use preferences for more.`,
    );
}

const change = (options: Callbacks, edit: (file: KeyValueFile) => void): Promise<void> =>
  perform(options, (store) => {
    edit(store);
    store.flush();
    return '';
  });

const write = (options: Callbacks & { key: string }, value: unknown): Promise<void> =>
  change(options, (store) => {
    const [key, encoded] = [keyIn(store, options.key), encode(value)];
    requireShort(value, LONG_VALUE);
    if (key === '') throw fail(EMPTY_KEY, 'The key is missing or empty.');
    if (!encoded) throw fail(401, 'A value of @system.storage is a string.');
    store.change(key, value === '' ? undefined : encoded);
  });

export const get = (options: Callbacks & { key: string; default?: string }): Promise<void> =>
  perform(options, (store) => {
    const key = keyIn(store, options.key);
    requireShort(options.default, LONG_DEFAULT);
    return (store.get(key) as string | undefined) ?? options.default ?? '';
  });

/** An empty value deletes the key. */
export const set = (options: Callbacks & { key: string; value: string }): Promise<void> =>
  write(options, options.value);

const remove = (options: Callbacks & { key: string }): Promise<void> => write(options, '');
export { remove as delete };

export const clear = (options: Callbacks = {}): Promise<void> => change(options, (store) => store.clear());
