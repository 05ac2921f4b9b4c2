// @module @ohos.util.ArrayList
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { heldIndex, heldRange, integer, newIndex } from './container-errors.js';
import { AnyList } from './lists.js';
import { filled } from './sequence.js';

const CAPACITY = Symbol('capacity');
const FIRST_CAPACITY = 10;

class ArrayList<T> extends AnyList<T> {
  /** Only a number to report, which changes as on a device. */
  [CAPACITY] = FIRST_CAPACITY;

  override add(element: T): boolean {
    makeRoom(this);
    return super.add(element);
  }

  insert(element: T, index: number): void {
    const place = newIndex(index, this.length);
    makeRoom(this);
    this[CONTENT].insert(place, element);
  }

  get(index: number): T {
    return this[CONTENT].at(heldIndex(index, this.length)) as T;
  }

  set(index: number, element: T): void {
    this[CONTENT].put(heldIndex(index, this.length), element);
  }

  removeByRange(fromIndex: number, toIndex: number): void {
    this[CONTENT].removeRange(...heldRange(fromIndex, toIndex, this.length));
    this[CAPACITY] = this.length;
  }

  subArrayList(fromIndex: number, toIndex: number): ArrayList<T> {
    return listOf(this[CONTENT].slice(...heldRange(fromIndex, toIndex, this.length)));
  }

  clone(): ArrayList<T> {
    return listOf(this[CONTENT].slice());
  }

  getCapacity(): number {
    return this[CAPACITY];
  }

  increaseCapacityTo(newCapacity: number): void {
    if (integer('newCapacity', newCapacity) > this.length) this[CAPACITY] = newCapacity;
  }

  trimToCurrentLength(): void {
    this[CAPACITY] = this.length;
  }
}

function makeRoom<T>(list: ArrayList<T>): void {
  const needed = list.length + 1;
  if (needed >= list[CAPACITY]) list[CAPACITY] = Math.max(needed + (needed >> 1), FIRST_CAPACITY);
}

const listOf = <T>(elements: T[]): ArrayList<T> =>
  Object.assign(filled(new ArrayList<T>(), elements), { [CAPACITY]: elements.length });

const Presented = containerClass('ArrayList', ArrayList);
type Presented<T> = ArrayList<T>;
export default Presented;
