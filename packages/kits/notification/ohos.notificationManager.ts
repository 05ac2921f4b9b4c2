// @module @ohos.notificationManager
// @kit NotificationKit
// @syscap Notification.Notification Notification.NotificationSettings
// @works All that an ordinary app may call, and a system app's calls for other apps' switches, slots and
// badges. See [Notifications](system/notifications.md).

import { afterTurn, host } from '../../runtime/index.js';
import { CURRENT, eventMethod } from '../basic-services/common-event-arguments.js';
import { bundleOf, integer, notificationError, object } from './arguments.js';
import * as calls from './calls.js';
import { ask } from './service.js';
import type { BundleOption } from './types.js';

export {
  ContentType,
  DeviceRemindType,
  DoNotDisturbType,
  SlotLevel,
  SlotType,
  SourceType,
  type BundleOption,
  type NotificationActionButton,
  type NotificationBasicContent,
  type NotificationContent,
  type NotificationLongTextContent,
  type NotificationMultiLineContent,
  type NotificationPictureContent,
  type NotificationRequest,
  type NotificationSlot,
  type NotificationSystemLiveViewContent,
  type NotificationTemplate,
} from './types.js';

export const publish = eventMethod(CURRENT, calls.publish);
export const cancel = eventMethod(CURRENT, calls.cancel);
export const cancelAll = eventMethod(CURRENT, calls.cancelAll);
export const cancelGroup = eventMethod(CURRENT, calls.cancelGroup);
export const removeGroupByBundle = eventMethod(CURRENT, calls.removeGroupByBundle);
export const getActiveNotifications = eventMethod(CURRENT, calls.getActiveNotifications);
export const getAllActiveNotifications = eventMethod(CURRENT, calls.getAllActiveNotifications);
export const getActiveNotificationCount = eventMethod(CURRENT, calls.getActiveNotificationCount);
export const addSlot = eventMethod(CURRENT, calls.addSlot);
export const addSlots = eventMethod(CURRENT, calls.addSlots);
export const getSlot = eventMethod(CURRENT, calls.getSlot);
export const getSlots = eventMethod(CURRENT, calls.getSlots);
export const removeSlot = eventMethod(CURRENT, calls.removeSlot);
export const removeAllSlots = eventMethod(CURRENT, calls.removeAllSlots);
export const setSlotByBundle = eventMethod(CURRENT, calls.setSlotByBundle);
export const getSlotsByBundle = eventMethod(CURRENT, calls.getSlotsByBundle);
export const getSlotNumByBundle = eventMethod(CURRENT, calls.getSlotNumByBundle);
export const requestEnableNotification = eventMethod(CURRENT, calls.requestEnable);
export const isNotificationEnabled = eventMethod(CURRENT, calls.isEnabled);
export const isNotificationSlotEnabled = eventMethod(CURRENT, calls.isSlotEnabled);
export const displayBadge = eventMethod(CURRENT, calls.displayBadge);
export const isBadgeDisplayed = eventMethod(CURRENT, calls.isBadgeDisplayed);
export const isSupportTemplate = eventMethod(CURRENT, calls.isSupportTemplate);
export const isDistributedEnabled = eventMethod(CURRENT, calls.isDistributedEnabled);
export const setNotificationEnable = eventMethod(CURRENT, calls.enable);
export const setNotificationEnableSlot = eventMethod(CURRENT, calls.enableSlot);

export function isNotificationEnabledSync(): boolean {
  const { view, launch } = host();
  return view.tokens.some(({ tokenId, mayNotify }) => tokenId === launch.app.tokenId && mayNotify);
}

export const setBadgeNumber = eventMethod(CURRENT, (badgeNumber: number) => {
  const badge = integer(badgeNumber, 'badgeNumber');
  return () => ask('configure', { badge });
});

export const getBadgeNumber = eventMethod(CURRENT, () => async () => (await ask('settings', {})).badge);

export const setBadgeNumberByBundle = eventMethod(CURRENT, (option: BundleOption, badgeNumber: number) => {
  const body = { bundle: bundleOf(option), badge: integer(badgeNumber, 'badgeNumber') };
  return () => ask('configure', body);
});

/** A virtual device neither rings nor vibrates. */
export const getNotificationSetting = (): Promise<{ vibrationEnabled: boolean; soundEnabled: boolean }> =>
  afterTurn(() => ({ vibrationEnabled: false, soundEnabled: false }));

/** Asks the user again, whatever the last answer was, and resolves when the user has answered. */
export const openNotificationSettings = eventMethod(CURRENT, (context: object) => {
  object(context, 'the context');
  return async () => {
    const refusal = await ask('ask', { isInSettings: true });
    if (refusal) throw notificationError(1600018, refusal.reason);
  };
});
