// The platform's globals besides the console and the timers.
import { context } from '../fa/context.js';
import { host } from '../host/current-host.js';
import { ownContext } from '../stage/ability-context.js';

export { appModel as getApp } from '../fa/js-page.js';
export { $r, $rawfile } from './resources.js';

export const getContext = (): object => (host().launch.ability.model === 'fa' ? context : ownContext());

/** Decorators that need no work here. */
const unchanged = (): undefined => undefined;
export { unchanged as ObservedV2, unchanged as Sendable, unchanged as Track };
