// @module @arkts.utils
// @kit ArkTS ArkTSUtils
// @works `locks`, `ASON`, `SendableLruCache`, `isSendable`. See [Threads](system/threads.md#sendable-objects)
import { isShared } from './sharing/packing.js';

export * as ASON from './utils/ason.js';
export * as locks from './utils/locks.js';
export { SendableLruCache } from './utils/lru-cache.js';

export const isSendable = (value: unknown): boolean =>
  Object(value) === value ? isShared(value as object) : typeof value !== 'symbol';
