// @module @ohos.data.relationalStore
// @kit ArkData
// @works See [Databases](data/databases.md)

import { isObject } from '../../../protocol/index.js';
import { asyncMethod, checkedMethod } from '../../../runtime/index.js';
import { columnsOf, conflictOf, fieldsOf, textOf } from './arguments.js';
import { badArgument } from './database-errors.js';
import { DatabaseFolder } from './database-folder.js';
import { Tokenizer, type ConflictResolution } from './enums.js';
import { deleteStore, openStore } from './open-stores.js';
import type { RdbPredicates } from './predicates.js';
import type { RdbStore } from './rdb-store.js';
import { deletion, insertion, predicatesOf, selection, updating, type SqlInfo } from './statements.js';
import { configOf, storeNameOf, type StoreConfig } from './store-config.js';
import type { ValuesBucket } from './values.js';

export {
  ChangeType,
  DistributedType,
  Progress,
  ProgressCode,
  SubscribeType,
  SyncMode,
  type ChangeInfo,
  type DistributedConfig,
} from '../tables/constants.js';
export {
  AssetStatus,
  ColumnType,
  ConflictResolution,
  EncryptionAlgo,
  HAMode,
  HmacAlgo,
  KdfAlgo,
  RebuildType,
  SecurityLevel,
  Tokenizer,
  TransactionType,
} from './enums.js';
export { RdbPredicates } from './predicates.js';
export type { RdbStore } from './rdb-store.js';
export type { ResultSet } from './result-set.js';
export type { Asset } from './rich-values.js';
export type { SqlInfo } from './statements.js';
export type { CryptoParam, StoreConfig } from './store-config.js';
export type { Transaction } from './transaction.js';
export type { ValuesBucket, AppValue as ValueType } from './values.js';

function requireContext(context: unknown): void {
  if (!isObject(context)) throw badArgument('context', 'object.', 'The first argument is a context.');
}

export const getRdbStore = checkedMethod(asyncMethod<[], RdbStore>, (context: object, given: StoreConfig) => {
  requireContext(context);
  const config = configOf(context, given);
  return () => {
    const [store, caughtUp] = openStore(new DatabaseFolder(context, config), config);
    return caughtUp?.then(() => store) ?? store;
  };
});

export const deleteRdbStore = checkedMethod(
  asyncMethod<[], void>,
  (context: object, store: string | StoreConfig) => {
    requireContext(context);
    const config = typeof store === 'string' ? { name: storeNameOf(store) } : configOf(context, store);
    return () => deleteStore(new DatabaseFolder(context, config), config);
  },
);

export const isVectorSupported = (): boolean => false;

export function isTokenizerSupported(tokenizer: Tokenizer): boolean {
  if (typeof tokenizer !== 'number' || !(tokenizer in Tokenizer))
    throw badArgument('tokenizer', 'a Tokenizer.');
  return tokenizer === Tokenizer.NONE_TOKENIZER;
}

export const getInsertSqlInfo = (
  table: string,
  values: ValuesBucket,
  conflict?: ConflictResolution,
): SqlInfo => insertion(textOf(table, 'table'), [fieldsOf(values)], conflictOf(conflict));

export const getUpdateSqlInfo = (
  predicates: RdbPredicates,
  values: ValuesBucket,
  conflict?: ConflictResolution,
): SqlInfo => updating(predicatesOf(predicates), fieldsOf(values), conflictOf(conflict));

export const getDeleteSqlInfo = (predicates: RdbPredicates): SqlInfo => deletion(predicatesOf(predicates));

export const getQuerySqlInfo = (predicates: RdbPredicates, columns?: string[]): SqlInfo =>
  selection(predicatesOf(predicates), columnsOf(columns));
