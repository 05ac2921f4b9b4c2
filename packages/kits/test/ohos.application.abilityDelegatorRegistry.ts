// @module @ohos.application.abilityDelegatorRegistry
// @works See [Hypium suites](hypium.md#the-delegator)

import { BEFORE_API_9, type AbilityDelegator } from './delegator.js';
import { delegatorIn } from './registry.js';

export type { AbilityMonitor, AbilityStageMonitor } from './ability-monitors.js';
export type { AbilityDelegator } from './delegator.js';
export { getArguments, type AbilityDelegatorArgs } from './registry.js';
export type { ShellCmdResult } from './shell.js';
export { AbilityLifecycleState } from './tested-abilities.js';

/** Null outside a test run. */
export const getAbilityDelegator = (): AbilityDelegator => delegatorIn(BEFORE_API_9);
