// @module @ohos.data.rdb
// @kit ArkData
// @works See [Databases](data/databases.md)

import { isObject } from '../../../protocol/index.js';
import { asyncMethod, checkedMethod } from '../../../runtime/index.js';
import { DatabaseFolder } from './database-folder.js';
import { deleteStore, openStore } from './open-stores.js';
import type { RdbStore } from './rdb-store.js';
import { configOf, storeNameOf, type StoreConfig } from './store-config.js';

export { SubscribeType, SyncMode } from '../tables/constants.js';
export { ConflictResolution, SecurityLevel } from './enums.js';
export { RdbPredicates } from './predicates.js';
export type { RdbStore } from './rdb-store.js';
export type { ResultSet } from './result-set.js';
export type { StoreConfig } from './store-config.js';
export type { ValuesBucket, ValueType } from './values.js';

/** API 7 has no context in front. */
export const getRdbStore = checkedMethod(
  asyncMethod<[], RdbStore>,
  (context: object, given?: StoreConfig | number, version?: number) => {
    const [settings, wanted] = isObject(given) ? [given, version] : [context, given];
    const config = configOf(context, settings, true);
    return () => {
      const [store, caughtUp] = openStore(new DatabaseFolder(context, config), config, true);
      if (typeof wanted === 'number' && store.version < wanted) store.version = wanted;
      return caughtUp?.then(() => store) ?? store;
    };
  },
);

export const deleteRdbStore = checkedMethod(
  asyncMethod<[], void>,
  (context: object | string, store?: string | StoreConfig) => {
    const name = storeNameOf(isObject(store) ? store.name : (store ?? context));
    return () => deleteStore(new DatabaseFolder(context), { name });
  },
);
