// @module @ohos.util.Stack
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { Sequence } from './sequence.js';

class Stack<T> extends Sequence<T> {
  isEmpty(): boolean {
    return this.length === 0;
  }

  peek(): T | undefined {
    return this[CONTENT].at(this.length - 1);
  }

  pop(): T | undefined {
    return this[CONTENT].pop();
  }

  push(item: T): T {
    this[CONTENT].push(item);
    return item;
  }

  /** Counts from the bottom. */
  locate(element: T): number {
    return this[CONTENT].indexOf(element);
  }
}

const Presented = containerClass('Stack', Stack);
type Presented<T> = Stack<T>;
export default Presented;
