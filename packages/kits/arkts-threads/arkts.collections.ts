// @module @arkts.collections
// @kit ArkTS
// @works See [Threads](system/threads.md#sendable-objects)
import { VIEWS } from './collections/typed-arrays.js';

export { SendableArray as Array } from './collections/array.js';
export { BitVector } from './collections/bit-vector.js';
export { SendableMap as Map, SendableSet as Set } from './collections/keyed.js';
export { SendableBuffer as ArrayBuffer } from './collections/typed-arrays.js';

export const {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
} = VIEWS;
