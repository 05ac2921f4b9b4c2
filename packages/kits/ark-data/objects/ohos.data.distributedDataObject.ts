// @module @ohos.data.distributedDataObject
// @kit ArkData
// @works [Data objects](data/data-objects.md), old and new: sessions, events, saving and assets. `bindAssetStore`
// changes no row.

import { randomInt } from 'node:crypto';
import { warn, type AsyncMethod } from '../../../runtime/index.js';
import { newObject, oldObject } from './data-object.js';
import { wrongType } from './object-errors.js';
import type { ValuesBucket } from './ohos.data.commonType.js';
import type { RevokeSaveSuccessResponse, SaveSuccessResponse } from './saving.js';

export type { RevokeSaveSuccessResponse, SaveSuccessResponse };

export type DataObserver = (sessionId: string, fields: string[]) => void;
export type StatusObserver = (
  sessionId: string,
  networkId: string,
  status: 'online' | 'offline' | 'restored',
) => void;
export type ProgressObserver = (sessionId: string, progress: number) => void;

export interface BindInfo {
  storeName: string;
  tableName: string;
  primaryKey: ValuesBucket;
  field: string;
  assetName: string;
}

interface Observers {
  change: DataObserver;
  status: StatusObserver;
  progressChanged: ProgressObserver;
}

interface SharedObject {
  on<Type extends keyof Observers>(type: Type, callback: Observers[Type]): void;
  off<Type extends keyof Observers>(type: Type, callback?: Observers[Type]): void;
  save: AsyncMethod<[deviceId: string], SaveSuccessResponse>;
  revokeSave: AsyncMethod<[], RevokeSaveSuccessResponse>;
}

export interface DistributedObject extends SharedObject {
  setSessionId(sessionId?: string): boolean;
}

export interface DataObject extends SharedObject {
  setSessionId: AsyncMethod<[sessionId?: string], void>;
  bindAssetStore: AsyncMethod<[assetKey: string, bindInfo: BindInfo], void>;
  setAsset(assetKey: string, uri: string): Promise<void>;
  setAssets(assetsKey: string, uris: string[]): Promise<void>;
}

function orNull(source: object | null | undefined, make: (source: object) => object): object | null {
  if (source !== null && source !== undefined) return make(source);
  warn('A data object is made from an object with its fields. Without one, the result is null.');
  return null;
}

export const createDistributedObject = <Source extends object>(source: Source): DistributedObject & Source =>
  orNull(source, oldObject) as DistributedObject & Source;

export function create<Source extends object>(context: object, source: Source): DataObject & Source {
  if (typeof context !== 'object') throw wrongType('context', 'Context');
  if (typeof source !== 'object') throw wrongType('source', 'object');
  return orNull(source, newObject) as DataObject & Source;
}

export const genSessionId = (): string => String(randomInt(2 ** 32));
