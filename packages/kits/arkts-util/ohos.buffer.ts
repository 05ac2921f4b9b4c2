// @module @ohos.buffer
// @kit ArkTS
// @works All of it: [`Buffer` and `Blob`](system/utilities.md#buffers)

import { ByteBuffer } from './buffers/byte-buffer.js';
import { makersOf } from './buffers/makers.js';

export { Blob, type BlobOptions } from './buffers/blob.js';
export { isEncoding, type BufferEncoding } from './buffers/checks.js';

export class Buffer extends ByteBuffer {}

export const { alloc, allocUninitialized, byteLength, compare, concat, from, isBuffer, transcode } = makersOf(
  Buffer,
  'Buffer',
);
export const allocUninitializedFromPool = allocUninitialized;
