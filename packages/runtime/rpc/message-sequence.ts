import { CURRENT } from './dialect.js';
import { readRawBytes, readTyped, writeRawBytes, writeTyped, type TypeCode } from './parcel-buffers.js';
import { closeDescriptor, duplicateDescriptor } from './parcel-files.js';
import { ACCESS, ParcelFace } from './parcel-face.js';
import {
  readParcelable,
  readParcelableArray,
  writeParcelable,
  writeParcelableArray,
} from './parcel-objects.js';
import type { Parcelable } from './types.js';

/** A parcel with the API 9 face, which throws coded errors. */
export class MessageSequence extends ParcelFace<void> {
  constructor(/** @internal */ parcel?: unknown) {
    super(CURRENT, parcel);
  }

  static create(): MessageSequence {
    return new MessageSequence();
  }

  static closeFileDescriptor(fd: number): void {
    closeDescriptor(CURRENT, arguments.length, fd);
  }

  static dupFileDescriptor(fd: number): number {
    return duplicateDescriptor(CURRENT, arguments.length, fd);
  }

  writeParcelable(item: Parcelable): void {
    return writeParcelable(this[ACCESS], this, arguments.length, item);
  }

  readParcelable(item: Parcelable): void {
    return readParcelable(this[ACCESS], this, arguments.length, item);
  }

  writeParcelableArray(items: Parcelable[]): void {
    writeParcelableArray(this[ACCESS], this, arguments.length, items);
  }

  readParcelableArray(items: Parcelable[]): void {
    readParcelableArray(this[ACCESS], this, arguments.length, items);
  }

  /** `size` counts bytes. */
  writeRawDataBuffer(rawData: ArrayBuffer, size: number): void {
    writeRawBytes(this[ACCESS], arguments.length, rawData, size);
  }

  readRawDataBuffer(size: number): ArrayBuffer {
    return readRawBytes(this[ACCESS], arguments.length, size);
  }

  writeArrayBuffer(buffer: ArrayBuffer, typeCode: TypeCode): void {
    writeTyped(this[ACCESS], arguments.length, buffer, typeCode);
  }

  readArrayBuffer(typeCode: TypeCode): ArrayBuffer {
    return readTyped(this[ACCESS], arguments.length, typeCode);
  }
}
