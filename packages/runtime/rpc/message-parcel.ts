import { DEPRECATED } from './dialect.js';
import { closeDescriptor, duplicateDescriptor } from './parcel-files.js';
import { ACCESS, ParcelFace } from './parcel-face.js';
import {
  readParcelable,
  readParcelableArray,
  writeParcelable,
  writeParcelableArray,
} from './parcel-objects.js';
import type { Sequenceable } from './types.js';

/** A parcel with the older face, whose writes return whether they worked. */
export class MessageParcel extends ParcelFace<boolean> {
  constructor(/** @internal */ parcel?: unknown) {
    super(DEPRECATED, parcel);
  }

  static create(): MessageParcel {
    return new MessageParcel();
  }

  static closeFileDescriptor(fd: number): void {
    closeDescriptor(DEPRECATED, arguments.length, fd);
  }

  static dupFileDescriptor(fd: number): number {
    return duplicateDescriptor(DEPRECATED, arguments.length, fd);
  }

  writeSequenceable(item: Sequenceable): boolean {
    return writeParcelable(this[ACCESS], this, arguments.length, item);
  }

  readSequenceable(item: Sequenceable): boolean {
    return readParcelable(this[ACCESS], this, arguments.length, item);
  }

  writeSequenceableArray(items: Sequenceable[]): boolean {
    return writeParcelableArray(this[ACCESS], this, arguments.length, items);
  }

  readSequenceableArray(items: Sequenceable[]): void {
    readParcelableArray(this[ACCESS], this, arguments.length, items);
  }
}
