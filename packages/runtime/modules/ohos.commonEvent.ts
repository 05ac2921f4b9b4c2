// The older twin of commonEventManager. Its callbacks get an error object even on success.
import { abilityMethod, type AsyncCallback } from '../host/async-forms.js';
import * as manager from './ohos.commonEventManager.js';

export { Support } from './ohos.commonEventManager.js';

export const publish = abilityMethod((name: string, options?: manager.CommonEventPublishData) =>
  manager.publish(name, options),
);
export const createSubscriber = abilityMethod(manager.createSubscriberSync);
export const unsubscribe = abilityMethod((subscriber: manager.CommonEventSubscriber) =>
  manager.unsubscribe(subscriber),
);

export function subscribe(
  subscriber: manager.CommonEventSubscriber,
  callback: AsyncCallback<manager.CommonEventData>,
): void {
  manager.subscribe(
    subscriber,
    typeof callback === 'function' ? (_error, data) => callback({ code: 0, message: '' }, data) : callback,
  );
}
