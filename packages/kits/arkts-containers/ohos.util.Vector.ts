// @module @ohos.util.Vector
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { warn } from '../../runtime/index.js';
import { containerClass, CONTENT } from './container-class.js';
import { AnyList } from './lists.js';
import { filled } from './sequence.js';

const CAPACITY = Symbol('capacity');
const BAD_RANGE = 'the fromIndex or the toIndex is out-of-bounds';
const EMPTY_RANGE = 'the fromIndex cannot be less than or equal to toIndex';
const BAD_SIZE = 'An incorrect size was set';

/** Vector is older than error codes, and throws the language's own errors. */
function refused(error: Error): Error {
  warn(`A Vector refused a call: ${error.message}. Check the arguments against its length.`);
  return error;
}

function check(isInRange: boolean, message = 'the index is out-of-bounds'): void {
  if (!isInRange) throw refused(new RangeError(message));
}

function whole(value: number, name = 'parameter'): number {
  if (typeof value !== 'number') throw refused(new TypeError(`The passed in ${name} needs to be number`));
  return value | 0;
}

function held(index: number, length: number): number {
  const wanted = whole(index, 'index');
  check(wanted >= 0 && wanted < length);
  return wanted;
}

class Vector<T> extends AnyList<T> {
  /** Only a number to report, which changes as on a device. */
  [CAPACITY] = 10;

  constructor() {
    super(held);
  }

  override add(element: T): boolean {
    makeRoom(this, this.length + 1);
    return super.add(element);
  }

  insert(element: T, index: number): void {
    this[CONTENT].insert(held(index, this.length + 1), element);
    makeRoom(this, this.length);
  }

  get(index: number): T {
    return this[CONTENT].at(held(index, this.length)) as T;
  }

  set(index: number, element: T): void {
    this[CONTENT].put(held(index, this.length), element);
  }

  getFirstElement(): T | undefined {
    return this[CONTENT].at(0);
  }

  getLastElement(): T | undefined {
    return this[CONTENT].at(this.length - 1);
  }

  getIndexFrom(element: T, index: number): number {
    const from = whole(index, 'index');
    check(from < this.length, 'no-such-element');
    return this[CONTENT].indexOf(element, Math.max(from, 0));
  }

  getLastIndexFrom(element: T, index: number): number {
    const from = whole(index, 'index');
    check(from < this.length, 'index-out-of-bounds');
    return this[CONTENT].lastIndexOf(element, Math.max(from, 0));
  }

  override removeByIndex(index: number): T {
    return this[CONTENT].removeAt(held(index, this.length));
  }

  removeByRange(fromIndex: number, toIndex: number): void {
    const [from, to] = [whole(fromIndex), whole(toIndex)];
    check(from < to, EMPTY_RANGE);
    check(from >= 0 && from < this.length, BAD_RANGE);
    this[CONTENT].removeRange(from, to);
    this[CAPACITY] = this.length;
  }

  subVector(fromIndex: number, toIndex: number): Vector<T> {
    const [from, to] = [whole(fromIndex), whole(toIndex)];
    check(Math.min(from, to) >= 0 && Math.max(from, to) < this.length, BAD_RANGE);
    check(from < to, EMPTY_RANGE);
    return vectorOf(this[CONTENT].slice(from, to));
  }

  clone(): Vector<T> {
    return vectorOf(this[CONTENT].slice());
  }

  setLength(newSize: number): void {
    const length = whole(newSize);
    check(length >= 0, BAD_SIZE);
    makeRoom(this, length);
    this[CONTENT].resize(length);
  }

  getCapacity(): number {
    return this[CAPACITY];
  }

  increaseCapacityTo(newCapacity: number): void {
    const capacity = whole(newCapacity);
    check(capacity >= 0, BAD_SIZE);
    this[CAPACITY] = Math.max(this[CAPACITY], capacity);
  }

  trimToCurrentLength(): void {
    this[CAPACITY] = this.length;
  }

  /** What the array has past the Vector's length becomes undefined. */
  copyToArray(array: T[]): void {
    if (!Array.isArray(array)) return;
    const end = Math.max(array.length, this.length);
    for (let index = 0; index < end; index++) array[index] = this[CONTENT].at(index) as T;
  }

  override toString(): string {
    return this[CONTENT].slice().join();
  }
}

function makeRoom<T>(vector: Vector<T>, needed: number): void {
  if (needed > vector[CAPACITY]) vector[CAPACITY] = Math.max(vector[CAPACITY] * 2, needed);
}

const vectorOf = <T>(elements: T[]): Vector<T> =>
  Object.assign(filled(new Vector<T>(), elements), { [CAPACITY]: elements.length });

const Presented = containerClass('Vector', Vector, () => refused(new TypeError('obj is not JSAPIVector')));
type Presented<T> = Vector<T>;
export default Presented;
