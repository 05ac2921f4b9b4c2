// @module @ohos.util.Queue
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { Sequence } from './sequence.js';

class Queue<T> extends Sequence<T> {
  add(element: T): boolean {
    this[CONTENT].push(element);
    return true;
  }

  getFirst(): T | undefined {
    return this[CONTENT].at(0);
  }

  pop(): T | undefined {
    return this[CONTENT].shift();
  }
}

const Presented = containerClass('Queue', Queue);
type Presented<T> = Queue<T>;
export default Presented;
