// @module @ohos.util.Deque
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { Sequence } from './sequence.js';

class Deque<T> extends Sequence<T> {
  insertFront(element: T): void {
    this[CONTENT].unshift(element);
  }

  insertEnd(element: T): void {
    this[CONTENT].push(element);
  }

  has(element: T): boolean {
    return this[CONTENT].indexOf(element) >= 0;
  }

  getFirst(): T | undefined {
    return this[CONTENT].at(0);
  }

  getLast(): T | undefined {
    return this[CONTENT].at(this.length - 1);
  }

  popFirst(): T | undefined {
    return this[CONTENT].shift();
  }

  popLast(): T | undefined {
    return this[CONTENT].pop();
  }
}

const Presented = containerClass('Deque', Deque);
type Presented<T> = Deque<T>;
export default Presented;
