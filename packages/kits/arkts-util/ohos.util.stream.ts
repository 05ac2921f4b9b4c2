// @module @ohos.util.stream
// @kit ArkTS
// @works All of it: [`Readable`, `Writable`, `Duplex` and `Transform`](system/utilities.md#streams)

export { Duplex, Transform } from '../arkts-base/streams/duplex.js';
export { Readable, type ReadableOptions } from '../arkts-base/streams/readable.js';
export { Writable } from '../arkts-base/streams/writable.js';
