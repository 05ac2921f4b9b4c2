import { moduleFolder } from '../files/app-folders.js';
import { isObject } from '../host/app-want.js';
import { asyncMethod } from '../host/async-forms.js';
import { BusinessError, INVALID_ARGUMENT } from '../host/business-error.js';
import { OpenStores, type Preferences as Store } from '../storage/preferences.js';

export type { StoredValue as ValueType } from '../storage/key-value-file.js';
export type Preferences = Store<string>;
export interface Options {
  name: string;
}

export const MAX_KEY_LENGTH = 80;
export const MAX_VALUE_LENGTH = 8192;

const stores = new OpenStores((key) => key);

function pathOf(context: object, nameOrOptions: string | Options): string {
  const name: unknown = isObject(nameOrOptions) ? nameOrOptions.name : nameOrOptions;
  if (!isObject(context) || typeof name !== 'string' || !/^(?!\.\.?$)[^/\\\0]+$/.test(name)) {
    throw new BusinessError(INVALID_ARGUMENT, 'This takes a context and a name without slashes.');
  }
  // An FA context has no such field.
  return `${typeof context.preferencesDir === 'string' ? context.preferencesDir : moduleFolder('preferences')}/${name}`;
}

export const getPreferencesSync = (context: object, name: string | Options): Preferences =>
  stores.open(pathOf(context, name));
export const removePreferencesFromCacheSync = (context: object, name: string | Options): void =>
  stores.forget(pathOf(context, name));

export const getPreferences = asyncMethod(getPreferencesSync);
export const removePreferencesFromCache = asyncMethod(removePreferencesFromCacheSync);
export const deletePreferences = asyncMethod((context: object, name: string | Options) =>
  stores.erase(pathOf(context, name)),
);
