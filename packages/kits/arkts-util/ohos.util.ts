// @module @ohos.util
// @kit ArkTS
// @works All of it: [text, Base64, caches, ranges, UUIDs and aspects](system/utilities.md#util)

import { appFramesOf } from '../../runtime/index.js';

export { Base64, Base64Helper, Type } from './text/base64.js';
export { StringDecoder, TextDecoder, TextEncoder } from './text/coders.js';
export type {
  DecodeToStringOptions,
  DecodeWithStreamOptions,
  EncodeIntoUint8ArrayInfo,
  TextDecoderOptions,
} from './text/coders.js';
export { errnoToString, errnoToString as getErrorString } from './text/errno.js';
export { format, printf } from './text/format.js';
export { Aspect, callbackWrapper, promisify, promisify as promiseWrapper } from './values/functions.js';
export {
  generateRandomBinaryUUID,
  generateRandomBinaryUUID as randomBinaryUUID,
  generateRandomUUID,
  generateRandomUUID as randomUUID,
  getHash,
  parseUUID,
} from './values/identifiers.js';
export { LruBuffer, LRUCache } from './values/lru-cache.js';
export { RationalNumber } from './values/rational-number.js';
export { Scope, ScopeHelper, type ScopeComparable, type ScopeType } from './values/scope.js';
export { types } from './values/type-checks.js';

/** That of the calling thread, since one thread cannot read another's. */
export const getMainThreadStackTrace = (): string => appFramesOf(new Error());
