// @module @ohos.app.ability.abilityDelegatorRegistry
// @kit TestKit
// @works See [Hypium suites](hypium.md#the-delegator)

import { CURRENT, type AbilityDelegator } from './delegator.js';
import { delegatorIn } from './registry.js';

export type { AbilityMonitor, AbilityStageMonitor } from './ability-monitors.js';
export type { AbilityDelegator } from './delegator.js';
export { getArguments, type AbilityDelegatorArgs } from './registry.js';
export type { ShellCmdResult } from './shell.js';
export { AbilityLifecycleState } from './tested-abilities.js';

/** Null outside a test run. */
export const getAbilityDelegator = (): AbilityDelegator => delegatorIn(CURRENT);
