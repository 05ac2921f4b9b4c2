// @module @ohos.util.TreeMap
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT, iteratorNotBound } from './container-class.js';
import { AnyMap } from './keyed.js';
import { treeOrder, type Comparator } from './orders.js';
import { SortedTable } from './tables.js';

class TreeMap<K, V> extends AnyMap<K, V, SortedTable<K, V>> {
  constructor(comparator?: Comparator<K>) {
    super(new SortedTable(treeOrder(comparator)));
  }

  getFirstKey(): K | undefined {
    return this[CONTENT].rows.at(0)?.key;
  }

  getLastKey(): K | undefined {
    return this[CONTENT].rows.at(this.length - 1)?.key;
  }

  getLowerKey(key: K): K | undefined {
    return this[CONTENT].rows.at(this[CONTENT].startOf(key) - 1)?.key;
  }

  getHigherKey(key: K): K | undefined {
    return this[CONTENT].rows.at(this[CONTENT].endOf(key))?.key;
  }
}

const Presented = containerClass('TreeMap', TreeMap, iteratorNotBound);
type Presented<K, V> = TreeMap<K, V>;
export default Presented;
