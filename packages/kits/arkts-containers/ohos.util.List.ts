// @module @ohos.util.List
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { heldRange, newIndex } from './container-errors.js';
import { isSame } from './elements.js';
import { NodeList } from './lists.js';
import { filled } from './sequence.js';

class List<T> extends NodeList<T> {
  insert(element: T, index: number): void {
    this[CONTENT].insert(newIndex(index, this.length), element);
  }

  equal(other: unknown): boolean {
    if (!(other instanceof List) || other.length !== this.length) return false;
    return this[CONTENT].slice().every((element, index) => isSame(element, other[CONTENT].at(index)));
  }

  getSubList(fromIndex: number, toIndex: number): List<T> {
    return filled(new List<T>(), this[CONTENT].slice(...heldRange(fromIndex, toIndex, this.length)));
  }
}

const Presented = containerClass('List', List);
type Presented<T> = List<T>;
export default Presented;
