// @module @ohos.data.distributedKVStore
// @kit ArkData
// @syscap DistributedDataManager.KVStore.Core DistributedDataManager.KVStore.DistributedKVStore
// @works See [KV stores](data/kv-stores.md)

import { isObject } from '../../../protocol/index.js';
import { filledText } from './arguments.js';
import { CURRENT, Misuse } from './dialect.js';
import { KVManager } from './kv-manager.js';

export { Constants, SubscribeType, SyncMode, ValueType } from './constants.js';
export type { KVManager, Options } from './kv-manager.js';
export type { KVStore as DeviceKVStore, KVStore as SingleKVStore } from './kv-store.js';
export type { ChangeNotification } from './open-stores.js';
export { Query } from './query.js';
export type { Entry, KVStoreResultSet, Value } from './result-set.js';
export { FieldNode, Schema } from './schema.js';

export interface KVManagerConfig {
  bundleName: string;
  context: object;
}

export enum KVStoreType {
  DEVICE_COLLABORATION = 0,
  SINGLE_VERSION = 1,
}

export enum SecurityLevel {
  S1 = 2,
  S2 = 3,
  S3 = 5,
  S4 = 6,
}

export const createKVManager = (...given: [config: KVManagerConfig]): KVManager =>
  CURRENT.now('createKVManager', 1, given, ([config]) => {
    if (!isObject(config) || !('bundleName' in config)) throw new Misuse('Missing bundleName parameter.');
    const bundleName = filledText(config.bundleName, 'bundleName');
    if (!('context' in config)) throw new Misuse('Missing context parameter.');
    if (!isObject(config.context)) throw new Misuse('get context parameter failed.');
    return new KVManager(CURRENT, bundleName);
  });
