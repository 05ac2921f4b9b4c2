import { environment, isResource, numberOf, optionsIn, textOf } from '../../arkui/index.js';
import { listIn, plain, type Options } from '../overlays/values.js';
import type { PickerModel, Wheel } from './wheel.js';

const isText = (item: unknown): boolean => typeof item !== 'object' || isResource(item);
const labelOf = (item: unknown): string => textOf(isText(item) ? item : optionsIn(item).text);
const childrenOf = (item: unknown): unknown[] => listIn(optionsIn(item).children);
const depthOf = (items: unknown[]): number =>
  items.reduce<number>((most, item) => Math.max(most, 1 + depthOf(childrenOf(item))), 0);

const asList = (given: unknown): unknown[] => (Array.isArray(given) ? listIn(given) : [given]);

/** One column, several, or a cascade in which each column's choice fills the next. */
export class TextModel implements PickerModel {
  #range: unknown[] = [];
  #indexes: number[] = [];
  #given = { indexes: '', values: '' };

  get #isTable(): boolean {
    return Array.isArray(this.#range[0]);
  }

  get #isCascade(): boolean {
    return this.#range.some((item) => childrenOf(item).length > 0);
  }

  /** Lists of each, if there are several columns. */
  get result(): { value: string | string[]; index: number | number[] } {
    const wheels = this.wheels();
    const [value, index] = [
      wheels.map(({ rows, index: at }) => rows[at] ?? ''),
      wheels.map((each) => each.index),
    ];
    return this.#isTable || this.#isCascade
      ? { value, index }
      : { value: value[0] ?? '', index: index[0] ?? 0 };
  }

  receive({ range, selected, selectedIndex = selected, value }: Options): void {
    this.#range = isResource(range) ? (environment().resolveList?.(range) ?? []) : listIn(range);
    const indexes = asList(plain(selectedIndex)).map(numberOf);
    const values = asList(plain(value)).map(textOf);
    const given = { indexes: indexes.join(), values: JSON.stringify(values) };
    const hasIndexes = indexes[0] !== undefined;
    if (hasIndexes && given.indexes !== this.#given.indexes) {
      this.#indexes = indexes.map((index) => Math.trunc(index ?? 0));
    } else if (!hasIndexes && given.values !== this.#given.values) {
      this.#indexes = [];
      for (const [column, text] of values.entries())
        this.#indexes[column] = this.wheels()[column]?.rows.indexOf(text) ?? 0;
    }
    this.#given = given;
  }

  wheels(): Wheel[] {
    const isCascade = this.#isCascade;
    const count = this.#isTable ? this.#range.length : isCascade ? depthOf(this.#range) : 1;
    let level = this.#range;
    return Array.from({ length: count }, (_, column): Wheel => {
      const items = this.#isTable ? listIn(this.#range[column]) : level;
      const wished = this.#indexes[column] ?? 0;
      const index = wished >= 0 && wished < items.length ? wished : 0;
      level = childrenOf(items[index]);
      return {
        name: `column${column}`,
        rows: items.map(labelOf),
        icons: items.map((item) => optionsIn(item).icon),
        index,
        pick: (next) => {
          this.#indexes[column] = next;
          if (isCascade) this.#indexes.length = column + 1;
        },
      };
    });
  }
}
