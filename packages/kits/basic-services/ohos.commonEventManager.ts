// @module @ohos.commonEventManager
// @kit BasicServicesKit
// @works All but static subscribers. See [Events](system/events.md).

import { messageOf } from '../../protocol/index.js';
import { afterTurn, type AsyncMethod } from '../../runtime/index.js';
import {
  CURRENT,
  eventError,
  eventMethod,
  noMore,
  readSubscribeInfo,
  typed,
  type CommonEventPublishData,
  type CommonEventSubscribeInfo,
} from './common-event-arguments.js';
import { CommonEventSubscriber } from './common-event-subscriber.js';
import { device, listen, methodsIn, readSubscriber, type CommonEventData } from './common-events.js';

export type { CommonEventData, CommonEventPublishData, CommonEventSubscribeInfo, CommonEventSubscriber };
export { Support } from './system-events.js';

const methods = methodsIn(CURRENT);

export const publish = methods.publish;
export const publishAsUser = methods.publishAsUser;
export const createSubscriber = methods.createSubscriber;
export const subscribe = methods.subscribe;
export const unsubscribe = methods.unsubscribe;

export const createSubscriberSync = (info: CommonEventSubscribeInfo): CommonEventSubscriber =>
  new CommonEventSubscriber(readSubscribeInfo(info), CURRENT);

/** Resolves once the device has the subscription. */
export function subscribeToEvent(
  subscriber: CommonEventSubscriber,
  callback: (data: CommonEventData) => void,
): Promise<void> {
  readSubscriber(subscriber);
  typed(callback, 'function', 'the callback');
  return afterTurn(() => listen(subscriber, callback));
}

export const removeStickyCommonEvent: AsyncMethod<[event: string], void> = eventMethod(
  CURRENT,
  (event: string, ...rest: []) => {
    const name = typed(event, 'string', 'the name');
    noMore(rest);
    return () =>
      device()
        .request('removeSticky', { name })
        .catch((refusal: unknown) => {
          throw eventError(201, `The sticky event ${name} stays: ${messageOf(refusal)}`);
        });
  },
);
