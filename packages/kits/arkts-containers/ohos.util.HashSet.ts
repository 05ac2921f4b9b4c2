// @module @ohos.util.HashSet
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT } from './container-class.js';
import { AnySet } from './keyed.js';
import { HashTable } from './tables.js';

class HashSet<T> extends AnySet<T, HashTable<T, T>> {
  constructor() {
    super(new HashTable());
  }

  remove(value: T): boolean {
    return this[CONTENT].delete(value);
  }
}

const Presented = containerClass('HashSet', HashSet);
type Presented<T> = HashSet<T>;
export default Presented;
