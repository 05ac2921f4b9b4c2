import { CURRENT } from './dialect.js';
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
}
