// The platform's globals besides the console and the timers.
import { context } from '../fa/context.js';
import { host } from '../host/current-host.js';
import { ownContext } from '../stage/ability-context.js';

export { appModel as getApp } from '../fa/js-page.js';
export { $r } from './resources.js';
export { AppStorage, LocalStorage } from './state-storage.js';

export const getContext = (): object => (host().launch.ability.model === 'fa' ? context : ownContext());

/** Decorators that mark a class for pages or workers to watch. Neither runs here. */
const unchanged = (): undefined => undefined;
export {
  unchanged as Observed,
  unchanged as ObservedV2,
  unchanged as Sendable,
  unchanged as Trace,
  unchanged as Track,
};
