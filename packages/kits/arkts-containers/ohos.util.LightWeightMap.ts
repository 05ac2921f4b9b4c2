// @module @ohos.util.LightWeightMap
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { containerClass, CONTENT, iteratorNotBound } from './container-class.js';
import { heldIndex, smallInteger } from './container-errors.js';
import { isSame } from './elements.js';
import { hashOf } from './hashes.js';
import { AnyMap, entriesOfLike } from './keyed.js';
import { byNumber } from './orders.js';
import { SortedTable } from './tables.js';

class LightWeightMap<K, V> extends AnyMap<K, V, SortedTable<K, V>> {
  constructor() {
    super(new SortedTable<K, V>(byNumber(hashOf)));
  }

  hasAll(map: LightWeightMap<K, V>): boolean {
    const table = this[CONTENT];
    return entriesOfLike<K, V>(this, 'map', map).every(
      ([key, value]) => table.has(key) && isSame(table.get(key), value),
    );
  }

  /** No call reports the capacity, so only the argument matters. */
  increaseCapacityTo(minimumCapacity: number): void {
    smallInteger('minimumCapacity', minimumCapacity);
  }

  getIndexOfKey(key: K): number {
    return this[CONTENT].indexOf(key);
  }

  getIndexOfValue(value: V): number {
    return this[CONTENT].indexOfValue(value);
  }

  getKeyAt(index: number): K {
    return this[CONTENT].rows.at(heldIndex(index, this.length))?.key as K;
  }

  getValueAt(index: number): V {
    return this[CONTENT].rows.at(heldIndex(index, this.length))?.value as V;
  }

  setValueAt(index: number, value: V): boolean {
    return this[CONTENT].setAt(heldIndex(index, this.length), value);
  }

  removeAt(index: number): boolean {
    return this[CONTENT].removeAt(smallInteger('index', index)) !== undefined;
  }

  override toString(): string {
    return this[CONTENT].toString();
  }
}

const Presented = containerClass('LightWeightMap', LightWeightMap, iteratorNotBound);
type Presented<K, V> = LightWeightMap<K, V>;
export default Presented;
