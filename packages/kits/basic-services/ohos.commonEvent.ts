// @module @ohos.commonEvent
// @works All of it. See [Events](system/events.md).

import { DEPRECATED } from './common-event-arguments.js';
import { methodsIn } from './common-events.js';

export { Support } from './system-events.js';

const methods = methodsIn(DEPRECATED);

export const publish = methods.publish;
export const publishAsUser = methods.publishAsUser;
export const createSubscriber = methods.createSubscriber;
export const subscribe = methods.subscribe;
export const unsubscribe = methods.unsubscribe;
