// @module @ohos.util.LinkedList
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { containerError, emptyContainer, IS_EMPTY, newIndex, NO_SUCH_ELEMENT } from './container-errors.js';
import type { Elements } from './elements.js';
import { NodeList } from './lists.js';
import { filled } from './sequence.js';

function notEmpty<T>(elements: Elements<T>): Elements<T> {
  if (elements.length === 0) throw emptyContainer(IS_EMPTY);
  return elements;
}

function removeFound<T>(elements: Elements<T>, index: number): boolean {
  if (index < 0)
    throw containerError(NO_SUCH_ELEMENT, 'The element does not exist in this container', 'Ask has() first.');
  elements.removeAt(index);
  return true;
}

class LinkedList<T> extends NodeList<T> {
  insert(index: number, element: T): void {
    this[CONTENT].insert(newIndex(index, this.length), element);
  }

  addFirst(element: T): void {
    this[CONTENT].unshift(element);
  }

  removeFirst(): T {
    return notEmpty(this[CONTENT]).shift() as T;
  }

  removeLast(): T {
    return notEmpty(this[CONTENT]).pop() as T;
  }

  removeFirstFound(element: T): boolean {
    return removeFound(notEmpty(this[CONTENT]), this[CONTENT].indexOf(element));
  }

  removeLastFound(element: T): boolean {
    return removeFound(this[CONTENT], this[CONTENT].lastIndexOf(element));
  }

  clone(): LinkedList<T> {
    return filled(new LinkedList<T>(), this[CONTENT].slice());
  }
}

const Presented = containerClass('LinkedList', LinkedList);
type Presented<T> = LinkedList<T>;
export default Presented;
