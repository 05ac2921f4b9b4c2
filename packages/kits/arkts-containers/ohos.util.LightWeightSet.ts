// @module @ohos.util.LightWeightSet
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { outOfRange, smallInteger } from './container-errors.js';
import { isSame } from './elements.js';
import { hashOf } from './hashes.js';
import { AnySet, entriesOfLike } from './keyed.js';
import { byNumber } from './orders.js';
import { SortedTable } from './tables.js';

const CAPACITY = Symbol('capacity');

class LightWeightSet<T> extends AnySet<T, SortedTable<T, T>> {
  /** Only what `increaseCapacityTo` must exceed. */
  [CAPACITY] = 8;

  constructor() {
    // Its hashes are unsigned, where a LightWeightMap's are signed.
    super(new SortedTable<T, T>(byNumber((value) => hashOf(value) >>> 0)));
  }

  override add(value: T): boolean {
    if (this[CONTENT].has(value)) return false;
    this[CONTENT].set(value, value);
    if (this.length >= this[CAPACITY]) this[CAPACITY] *= 2;
    return true;
  }

  addAll(set: LightWeightSet<T>): boolean {
    const before = this.length;
    for (const [value] of entriesOfLike<T, T>(this, 'set', set)) this.add(value);
    return this.length > before;
  }

  /** False for an empty set, as on a device. */
  hasAll(set: LightWeightSet<T>): boolean {
    const entries = entriesOfLike<T, T>(this, 'set', set);
    return entries.length > 0 && entries.every(([value]) => this[CONTENT].has(value));
  }

  /** Compares with an array or a set, in order. An empty set equals nothing. */
  equal(other: unknown): boolean {
    const values: unknown = other instanceof LightWeightSet ? other.toArray() : other;
    if (!Array.isArray(values) || values.length !== this.length || this.length === 0) return false;
    return this[CONTENT].rows.toArray().every(({ key }, index) => isSame(key, values[index]));
  }

  increaseCapacityTo(minimumCapacity: number): void {
    const capacity = smallInteger('minimumCapacity', minimumCapacity);
    if (capacity <= this[CAPACITY]) throw outOfRange('minimumCapacity', `> ${this[CAPACITY]}`, capacity);
    this[CAPACITY] = capacity;
  }

  /** For a value that is not there, the complement of the index that it would take. */
  getIndexOf(value: T): number {
    const index = this[CONTENT].indexOf(value);
    return index >= 0 ? index : ~this[CONTENT].endOf(value);
  }

  getValueAt(index: number): T | undefined {
    return this[CONTENT].rows.at(smallInteger('index', index))?.key;
  }

  remove(value: T): T | undefined {
    return this[CONTENT].removeAt(this[CONTENT].indexOf(value))?.key;
  }

  removeAt(index: number): boolean {
    return this[CONTENT].removeAt(smallInteger('index', index)) !== undefined;
  }

  toArray(): T[] {
    return this[CONTENT].rows.toArray().map(({ key }) => key);
  }

  override toString(): string {
    return this.toArray().join();
  }
}

const Presented = containerClass('LightWeightSet', LightWeightSet);
type Presented<T> = LightWeightSet<T>;
export default Presented;
