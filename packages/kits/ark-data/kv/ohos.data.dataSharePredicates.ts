// @module @ohos.data.dataSharePredicates
// @kit ArkData
// @works All, for [KV stores](data/kv-stores.md) and [databases](data/databases.md)

import { operationsOf, type Operation } from './predicates.js';

type ValueType = number | string | boolean;

/** Records its calls, for a store to interpret. */
export class DataSharePredicates {
  readonly #operations: Operation[] = [];
  readonly equalTo: (field: string, value: ValueType) => this = this.#recording('equalTo');
  readonly notEqualTo: (field: string, value: ValueType) => this = this.#recording('notEqualTo');
  readonly greaterThan: (field: string, value: ValueType) => this = this.#recording('greaterThan');
  readonly lessThan: (field: string, value: ValueType) => this = this.#recording('lessThan');
  readonly greaterThanOrEqualTo: (field: string, value: ValueType) => this =
    this.#recording('greaterThanOrEqualTo');
  readonly lessThanOrEqualTo: (field: string, value: ValueType) => this =
    this.#recording('lessThanOrEqualTo');
  readonly contains: (field: string, value: string) => this = this.#recording('contains');
  readonly beginsWith: (field: string, value: string) => this = this.#recording('beginsWith');
  readonly endsWith: (field: string, value: string) => this = this.#recording('endsWith');
  readonly like: (field: string, value: string) => this = this.#recording('like');
  readonly unlike: (field: string, value: string) => this = this.#recording('unlike');
  readonly glob: (field: string, value: string) => this = this.#recording('glob');
  readonly between: (field: string, low: ValueType, high: ValueType) => this = this.#recording('between');
  readonly notBetween: (field: string, low: ValueType, high: ValueType) => this =
    this.#recording('notBetween');
  readonly in: (field: string, values: ValueType[]) => this = this.#recording('in');
  readonly notIn: (field: string, values: ValueType[]) => this = this.#recording('notIn');
  readonly isNull: (field: string) => this = this.#recording('isNull');
  readonly isNotNull: (field: string) => this = this.#recording('isNotNull');
  readonly orderByAsc: (field: string) => this = this.#recording('orderByAsc');
  readonly orderByDesc: (field: string) => this = this.#recording('orderByDesc');
  readonly indexedBy: (field: string) => this = this.#recording('indexedBy');
  readonly and: () => this = this.#recording('and');
  readonly or: () => this = this.#recording('or');
  readonly beginWrap: () => this = this.#recording('beginWrap');
  readonly endWrap: () => this = this.#recording('endWrap');
  readonly distinct: () => this = this.#recording('distinct');
  readonly limit: (total: number, offset: number) => this = this.#recording('limit');
  readonly groupBy: (fields: string[]) => this = this.#recording('groupBy');
  readonly prefixKey: (prefix: string) => this = this.#recording('prefixKey');
  readonly inKeys: (keys: string[]) => this = this.#recording('inKeys');

  constructor() {
    operationsOf.set(this, this.#operations);
  }

  #recording(method: string): (...given: unknown[]) => this {
    return (...given) => {
      this.#operations.push({ method, given: given.flat() });
      return this;
    };
  }
}
