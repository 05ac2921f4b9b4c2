// The platform's globals besides the console and the timers.
import { catalogue } from '../../protocol/index.js';
import { currentInstance } from '../../runtime/index.js';
import { context } from '../ability/fa/context.js';
import { contextOf } from '../ability/stage/ability-context.js';

export { appModel as getApp } from '../ability/fa/js-page.js';
export { Sendable } from './sendable.js';
export { $r, $rawfile } from '../localization/resources.js';

export const getContext = (): object =>
  currentInstance().ability.model === 'fa' ? context : contextOf(currentInstance());

export const canIUse = (capability: string): boolean => catalogue.hasCapability(capability);

/** Decorators that need no work here. */
const unchanged = (): undefined => undefined;
export { unchanged as Track };
