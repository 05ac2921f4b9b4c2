// @module @ohos.util.PlainArray
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { heldIndex, outOfRange, smallInteger } from './container-errors.js';
import { Keyed } from './keyed.js';
import { byNumber } from './orders.js';
import { SortedTable } from './tables.js';

class PlainArray<T> extends Keyed<number, T, SortedTable<number, T>> {
  constructor() {
    super(new SortedTable<number, T>(byNumber((key: number) => key)));
  }

  add(key: number, value: T): void {
    this[CONTENT].set(smallInteger('key', key), value);
  }

  has(key: number): boolean {
    return this[CONTENT].has(smallInteger('key', key));
  }

  get(key: number): T | undefined {
    return this[CONTENT].get(smallInteger('key', key));
  }

  getIndexOfKey(key: number): number {
    return this[CONTENT].indexOf(smallInteger('key', key));
  }

  getIndexOfValue(value: T): number {
    return this[CONTENT].indexOfValue(value);
  }

  getKeyAt(index: number): number | undefined {
    return this[CONTENT].rows.at(smallInteger('index', index))?.key;
  }

  getValueAt(index: number): T {
    return this[CONTENT].rows.at(heldIndex(index, this.length))?.value as T;
  }

  setValueAt(index: number, value: T): void {
    this[CONTENT].setAt(heldIndex(index, this.length), value);
  }

  remove(key: number): T | undefined {
    return this[CONTENT].removeAt(this[CONTENT].indexOf(smallInteger('key', key)))?.value;
  }

  removeAt(index: number): T | undefined {
    return this[CONTENT].removeAt(smallInteger('index', index))?.value;
  }

  /** Gives how many it removed. */
  removeRangeFrom(index: number, size: number): number {
    const [from, count] = [smallInteger('index', index), smallInteger('size', size)];
    heldIndex(from, this.length);
    if (count < 1) throw outOfRange('size', '> 0', count);
    const removed = Math.min(count, this.length - from);
    for (let left = removed; left > 0; left--) this[CONTENT].removeAt(from);
    return removed;
  }

  clone(): PlainArray<T> {
    const copy = new PlainArray<T>();
    for (const [key, value] of this[CONTENT].entries()) copy.add(key, value);
    return copy;
  }

  override toString(): string {
    return this[CONTENT].toString();
  }

  [Symbol.iterator](): IterableIterator<[number, T]> {
    return this[CONTENT].entries();
  }
}

const Presented = containerClass('PlainArray', PlainArray);
type Presented<T> = PlainArray<T>;
export default Presented;
