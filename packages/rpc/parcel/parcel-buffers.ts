// Reading and writing raw data and ArrayBuffers.
import { LIMITS } from '../../protocol/index.js';
import { badArgument, type Dialect } from './dialect.js';
import { overLimit, READ_FAILED, WRITE_FAILED, type ParcelAccess } from './parcel-access.js';
import { NO_ROOM, SLOT_BYTES, type Parcel } from './parcel.js';
import { INT, padded, SHORT } from './value-types.js';

export enum TypeCode {
  INT8_ARRAY = 0,
  UINT8_ARRAY = 1,
  INT16_ARRAY = 2,
  UINT16_ARRAY = 3,
  INT32_ARRAY = 4,
  UINT32_ARRAY = 5,
  FLOAT32_ARRAY = 6,
  FLOAT64_ARRAY = 7,
  BIGINT64_ARRAY = 8,
  BIGUINT64_ARRAY = 9,
}

const ITEM_BYTES = [1, 1, 2, 2, 4, 4, 4, 8, 8, 8];
/** More than this leaves the parcel, and a flat object's worth of bytes stands in for it. */
const MAX_INLINE_RAW_BYTES = 32 * 1024;

function writePadded(parcel: Parcel, bytes: Uint8Array): boolean {
  const length = padded(bytes.length);
  const offset = parcel.reserve(length);
  if (offset !== NO_ROOM) parcel.bytes.fill(0, offset + bytes.length, offset + length).set(bytes, offset);
  return offset !== NO_ROOM;
}

function readPadded(parcel: Parcel, length: number): Buffer | undefined {
  const offset = length < 0 ? NO_ROOM : parcel.take(padded(length));
  return offset === NO_ROOM ? undefined : parcel.bytes.subarray(offset, offset + length);
}

const copyOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/** `size` items as 32-bit integers. Those that the array does not have are 0. */
export function int32sOf(dialect: Dialect<unknown>, items: number[] | Int32Array, size: number): Uint8Array {
  const ints = new Int32Array(size);
  for (let index = 0; index < Math.min(size, items.length); index++) {
    const item: unknown = items[index];
    if (typeof item === 'number') ints[index] = item;
    else if (!(index in items)) throw badArgument(dialect, `The array has a hole at index ${index}.`);
  }
  return new Uint8Array(ints.buffer);
}

/** `content` must give bytes that nobody else holds, because they may be sent much later. */
function writeRaw<Done>(access: ParcelAccess<Done>, length: number, content: () => Uint8Array): Done {
  const parcel = access.forWriting();
  if (length <= 0 || length > LIMITS.rawDataBytes) {
    return access.dialect.refused(
      WRITE_FAILED,
      `Raw data is 1 to ${LIMITS.rawDataBytes} bytes, and this is ${length}.`,
    );
  }
  if (parcel.raw.length > 0 && !parcel.isReadOnly) {
    return access.dialect.refused(
      WRITE_FAILED,
      `A parcel takes no more raw data after a piece of over ${MAX_INLINE_RAW_BYTES} bytes.`,
    );
  }
  const bytes = content();
  const start = parcel.writePosition;
  const isInline = length <= MAX_INLINE_RAW_BYTES;
  const written =
    INT.write(parcel, length) && writePadded(parcel, isInline ? bytes : new Uint8Array(SLOT_BYTES));
  if (!written && !parcel.isReadOnly) parcel.truncate(start);
  if (written && !isInline) {
    parcel.raw = Buffer.from(bytes.buffer, bytes.byteOffset, length);
    parcel.rawOffset = start;
  }
  return access.wrote(written);
}

function readRaw(access: ParcelAccess<unknown>, length: number): Buffer {
  const parcel = access.forReading();
  const written = INT.read(parcel) ?? 0;
  const isInline = length <= MAX_INLINE_RAW_BYTES;
  const inParcel =
    written === length && length > 0 ? readPadded(parcel, isInline ? length : SLOT_BYTES) : undefined;
  const bytes = inParcel && (isInline ? inParcel : parcel.raw);
  if (bytes?.length === length) return bytes;
  throw access.dialect.error(
    READ_FAILED,
    `${length} bytes of raw data were asked for, but the parcel has ${written} here.`,
  );
}

export function writeRawInts<Done>(
  access: ParcelAccess<Done>,
  count: number,
  items: number[] | Int32Array,
  size: number,
): Done {
  if (count !== 2 || !(Array.isArray(items) || items instanceof Int32Array) || typeof size !== 'number') {
    throw badArgument(access.dialect, 'writeRawData takes an array of numbers and how many to write.');
  }
  return writeRaw(access, (size | 0) * 4, () => int32sOf(access.dialect, items, size | 0));
}

export function readRawInts(access: ParcelAccess<unknown>, count: number, size: number): number[] {
  const length = access.requireUint32('readRawData', count, size);
  const bytes = readRaw(access, length * 4);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const items = new Array<number>(length);
  for (let index = 0; index < length; index++) items[index] = view.getInt32(index * 4, true);
  return items;
}

export function writeRawBytes(
  access: ParcelAccess<void>,
  count: number,
  buffer: ArrayBuffer,
  size: number,
): void {
  const isRight = count === 2 && buffer instanceof ArrayBuffer && typeof size === 'number';
  if (!isRight || !(size >= 1 && size <= buffer.byteLength)) {
    throw badArgument(
      access.dialect,
      'writeRawDataBuffer takes an ArrayBuffer and a size from 1 to its length.',
    );
  }
  writeRaw(access, Math.trunc(size), () => new Uint8Array(new Uint8Array(buffer, 0, Math.trunc(size))));
}

export function readRawBytes(access: ParcelAccess<void>, count: number, size: number): ArrayBuffer {
  access.requireOne('readRawDataBuffer', count, typeof size === 'number', 'a number');
  // The platform answers this case with an empty array.
  return size >= 1 ? copyOf(readRaw(access, Math.trunc(size))) : ([] as never);
}

function itemBytesOf(
  access: ParcelAccess<void>,
  isRight: boolean,
  typeCode: TypeCode,
  usage: string,
): number {
  const itemBytes = isRight && typeof typeCode === 'number' ? ITEM_BYTES[typeCode] : undefined;
  if (itemBytes === undefined) throw badArgument(access.dialect, usage);
  return itemBytes;
}

export function writeTyped(
  access: ParcelAccess<void>,
  count: number,
  buffer: ArrayBuffer,
  typeCode: TypeCode,
): void {
  const usage = 'writeArrayBuffer takes an ArrayBuffer and an rpc.TypeCode.';
  const itemBytes = itemBytesOf(access, count === 2 && buffer instanceof ArrayBuffer, typeCode, usage);
  const parcel = access.forWriting();
  const start = parcel.writePosition;
  if (buffer.byteLength > parcel.writeLimit - start) throw overLimit(parcel);
  const length = Math.floor(buffer.byteLength / itemBytes);
  // Signed 16-bit items alone are not packed.
  const items =
    typeCode === TypeCode.INT16_ARRAY
      ? new Uint8Array(Int32Array.from(new Int16Array(buffer, 0, length)).buffer)
      : new Uint8Array(buffer, 0, length * itemBytes);
  const written = INT.write(parcel, length) && writePadded(parcel, items);
  if (!written && !parcel.isReadOnly) parcel.truncate(start);
  access.wrote(written);
}

export function readTyped(access: ParcelAccess<void>, count: number, typeCode: TypeCode): ArrayBuffer {
  const itemBytes = itemBytesOf(access, count === 1, typeCode, 'readArrayBuffer takes an rpc.TypeCode.');
  const parcel = access.forReading();
  const length = INT.read(parcel) ?? -1;
  if (typeCode !== TypeCode.INT16_ARRAY) {
    const bytes = readPadded(parcel, length * itemBytes);
    if (bytes) return copyOf(bytes);
  } else if (length >= 0 && length * SHORT.bytes <= parcel.readable) {
    return Int16Array.from({ length }, () => SHORT.read(parcel) ?? 0).buffer;
  }
  throw access.dialect.error(
    READ_FAILED,
    'The parcel holds no such ArrayBuffer here. Read with the TypeCode that wrote it.',
  );
}
