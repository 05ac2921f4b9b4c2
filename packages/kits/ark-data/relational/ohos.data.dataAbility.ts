// @module @ohos.data.dataAbility
// @kit ArkData
// @works See [Data abilities](abilities/data-abilities.md)

import { RdbPredicates, stepsOf, withSteps, type DataAbilityPredicates } from './predicates.js';

export { DataAbilityPredicates } from './predicates.js';

export const createRdbPredicates = (table: string, predicates: DataAbilityPredicates): RdbPredicates =>
  withSteps(new RdbPredicates(table), stepsOf(predicates));
