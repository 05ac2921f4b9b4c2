// @module @ohos.util.TreeSet
// @kit ArkTS
// @works All of it. See [Utilities](system/utilities.md#containers).

import { appFollows } from '../../runtime/index.js';
import { containerClass, CONTENT, iteratorNotBound } from './container-class.js';
import { wrongType } from './container-errors.js';
import { AnySet } from './keyed.js';
import { treeOrder, type Comparator } from './orders.js';
import { SortedTable } from './tables.js';

function bound<T>(value: T): T {
  const isPlain = typeof value === 'string' || typeof value === 'number';
  if (!isPlain && !appFollows('treeSetBoundsAreAnyValue')) throw wrongType('key', 'not null', value);
  return value;
}

class TreeSet<T> extends AnySet<T, SortedTable<T, T>> {
  constructor(comparator?: Comparator<T>) {
    super(new SortedTable(treeOrder(comparator)));
  }

  remove(value: T): boolean {
    return this[CONTENT].delete(value);
  }

  getFirstValue(): T | undefined {
    return this[CONTENT].rows.at(0)?.key;
  }

  getLastValue(): T | undefined {
    return this[CONTENT].rows.at(this.length - 1)?.key;
  }

  getLowerValue(value: T): T | undefined {
    return this[CONTENT].rows.at(this[CONTENT].startOf(bound(value)) - 1)?.key;
  }

  getHigherValue(value: T): T | undefined {
    return this[CONTENT].rows.at(this[CONTENT].endOf(bound(value)))?.key;
  }

  popFirst(): T | undefined {
    return this[CONTENT].rows.removeAt(0)?.key;
  }

  popLast(): T | undefined {
    return this[CONTENT].rows.removeAt(this.length - 1)?.key;
  }
}

const Presented = containerClass('TreeSet', TreeSet, iteratorNotBound);
type Presented<T> = TreeSet<T>;
export default Presented;
