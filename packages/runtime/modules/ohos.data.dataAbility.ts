import { RdbPredicates, stepsOf, withSteps, type DataAbilityPredicates } from '../data/predicates.js';

export { DataAbilityPredicates } from '../data/predicates.js';

export const createRdbPredicates = (table: string, predicates: DataAbilityPredicates): RdbPredicates =>
  withSteps(new RdbPredicates(table), stepsOf(predicates));
