// @module @ohos.util.HashMap
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass } from './container-class.js';
import { wrongType } from './container-errors.js';
import { AnyMap } from './keyed.js';
import { HashTable } from './tables.js';

class HashMap<K, V> extends AnyMap<K, V, HashTable<K, V>> {
  constructor() {
    super(new HashTable());
  }

  override set(key: K, value: V): this {
    if (key === undefined) throw wrongType('key', 'Key of JS', key);
    return super.set(key, value);
  }
}

const Presented = containerClass('HashMap', HashMap);
type Presented<K, V> = HashMap<K, V>;
export default Presented;
