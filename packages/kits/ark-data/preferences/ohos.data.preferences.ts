// @module @ohos.data.preferences @ohos.data.sendablePreferences
// @kit ArkData preferences sendablePreferences
// @works See [Preferences](data/preferences.md)

import { isObject } from '../../../protocol/index.js';
import {
  asyncMethod,
  checkedMethod,
  currentInstance,
  moduleFolder,
  type AsyncMethod,
} from '../../../runtime/index.js';
import { withTextCode } from '../thrown-errors.js';
import { badArgument, badGroup, fail, lengthLimits } from './preferences-errors.js';
import { OpenStores, type Preferences as Store } from './preferences.js';

export type { StoredValue as ValueType } from './key-value-file.js';
export type Preferences = Store<string>;

export enum StorageType {
  XML = 0,
  GSKV = 1,
}

export interface Options {
  name: string;
  dataGroupId?: string | null;
  storageType?: StorageType | null;
}

export const MAX_KEY_LENGTH = lengthLimits().key;
export const MAX_VALUE_LENGTH = lengthLimits().value;

const stores = new OpenStores({ describeChange: (key) => key, fits: () => true });

export function isStorageTypeSupported(type: StorageType): boolean {
  if (typeof type !== 'number' || !(type in StorageType))
    throw badArgument(
      'A storage type is XML or GSKV.',
      ['storageType', 'a StorageType.'],
      'Storage type value invalid.',
    );
  return type === StorageType.XML;
}

function pathOf(context: object, nameOrOptions: string | Options): string {
  const { name, dataGroupId, storageType }: Partial<Options> =
    typeof nameOrOptions === 'string' ? { name: nameOrOptions } : { ...nameOrOptions };
  if (!isObject(context))
    throw badArgument(
      'The first argument is a context.',
      ['context', 'a Context.'],
      'The context is invalid.',
    );
  if (typeof name !== 'string' || !/^(?!\.\.?$)[^/\\\0]+$/.test(name))
    throw badArgument(
      'The name of preferences is a file name, without slashes.',
      ['name', 'a without path non empty string.'],
      'The name must be string.',
    );
  if (typeof (dataGroupId ?? '') !== 'string')
    throw badArgument(
      'dataGroupId is a string.',
      ['dataGroupId', 'a non empty string.'],
      'The dataGroupId must be string.',
    );
  if (dataGroupId) throw badGroup(context.stageMode === true);
  if (!isStorageTypeSupported(storageType ?? StorageType.XML))
    throw withTextCode(
      fail(801, 'GSKV is lacking. Ask isStorageTypeSupported first, and use StorageType.XML.'),
    );
  // An FA context has no such field.
  return `${typeof context.preferencesDir === 'string' ? context.preferencesDir : moduleFolder(currentInstance().ability.moduleName, 'preferences')}/${name}`;
}

const atPath = <Value>(
  work: (path: string) => Value,
): AsyncMethod<[context: object, name: string | Options], Value> =>
  checkedMethod(asyncMethod, (context: object, name: string | Options) => {
    const path = pathOf(context, name);
    return () => work(path);
  });

export const getPreferencesSync = (context: object, name: string | Options): Preferences =>
  stores.open(pathOf(context, name));
export const removePreferencesFromCacheSync = (context: object, name: string | Options): void =>
  stores.forget(pathOf(context, name));

export const getPreferences = atPath((path) => stores.open(path));
export const removePreferencesFromCache = atPath((path) => stores.forget(path));
export const deletePreferences = atPath((path) => stores.erase(path));
