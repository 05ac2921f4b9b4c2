// @module @ohos.data.storage
// @works See [Preferences](data/preferences.md)

import { asyncMethod, checkedMethod, type AsyncMethod } from '../../../runtime/index.js';
import { badArgument, lengthLimits } from './preferences-errors.js';
import { OpenStores, type Preferences } from './preferences.js';

export type Storage = Preferences<{ key: string }>;

export const MAX_KEY_LENGTH = lengthLimits().key;
export const MAX_VALUE_LENGTH = lengthLimits().value;

const SIMPLE_TYPES = ['number', 'string', 'boolean'];

const stores = new OpenStores({
  describeChange: (key) => ({ key }),
  // The default's type says which type is wanted.
  fits: (value, wanted) => typeof value === typeof wanted || !SIMPLE_TYPES.includes(typeof wanted),
});

function checked(path: unknown): string {
  if (typeof path === 'string' && path.startsWith('/')) return path;
  throw badArgument(
    'A storage is named by a whole path. Start from context.getFilesDir().',
    ['path', 'a string.'],
    'The path must be string.',
  );
}

const atPath = <Value>(work: (path: string) => Value): AsyncMethod<[path: string], Value> =>
  checkedMethod(asyncMethod, (path: string) => {
    checked(path);
    return () => work(path);
  });

export const getStorageSync = (path: string): Storage => stores.open(checked(path));
export const deleteStorageSync = (path: string): void => stores.erase(checked(path));
export const removeStorageFromCacheSync = (path: string): void => stores.forget(checked(path));

export const getStorage = atPath(getStorageSync);
export const deleteStorage = atPath(deleteStorageSync);
export const removeStorageFromCache = atPath(removeStorageFromCacheSync);
