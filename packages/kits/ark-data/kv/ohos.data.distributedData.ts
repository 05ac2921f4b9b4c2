// @module @ohos.data.distributedData
// @works See [KV stores](data/kv-stores.md)

import { isObject } from '../../../protocol/index.js';
import { filledText, incorrect } from './arguments.js';
import { OLDER, type Dialect } from './dialect.js';
import { KVManager } from './kv-manager.js';
import { Query as CurrentQuery } from './query.js';
import { FieldNode as CurrentFieldNode, Schema as CurrentSchema } from './schema.js';

export { Constants, SubscribeType, SyncMode, ValueType } from './constants.js';
export type { KVManager, Options } from './kv-manager.js';
export type { KVStore as DeviceKVStore, KVStore, KVStore as SingleKVStore } from './kv-store.js';
export type { ChangeNotification } from './open-stores.js';
export type { Entry, KVStoreResultSet as KvStoreResultSet, Value } from './result-set.js';

export enum UserType {
  SAME_USER_ID = 0,
}

export interface UserInfo {
  userId?: string;
  userType?: UserType;
}

export interface KVManagerConfig {
  bundleName: string;
  userInfo: UserInfo;
}

export enum KVStoreType {
  DEVICE_COLLABORATION = 0,
  SINGLE_VERSION = 1,
  MULTI_VERSION = 2,
}

export enum SecurityLevel {
  NO_LEVEL = 0,
  S0 = 1,
  S1 = 2,
  S2 = 3,
  S3 = 5,
  S4 = 6,
}

export class Query extends CurrentQuery {
  protected override get dialect(): Dialect {
    return OLDER;
  }
}

export class FieldNode extends CurrentFieldNode {
  protected override get dialect(): Dialect {
    return OLDER;
  }
}

export class Schema extends CurrentSchema {
  protected override newNode(name: string): FieldNode {
    return new FieldNode(name);
  }
}

export const createKVManager = OLDER.method<[config: KVManagerConfig], KVManager>(
  'createKVManager',
  1,
  ([config]) => {
    if (!isObject(config)) throw incorrect('bundleName');
    const bundleName = filledText(config.bundleName, 'bundleName');
    if (!isObject(config.userInfo)) throw incorrect('userInfo');
    return () => new KVManager(OLDER, bundleName);
  },
);
