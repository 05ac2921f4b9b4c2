// @module @ohos.application.BackupExtensionAbility @ohos.app.ability.AutoFillExtensionAbility @ohos.app.ability.PhotoEditorExtensionAbility @ohos.app.ability.UIServiceExtensionAbility @ohos.application.StaticSubscriberExtensionAbility @ohos.WorkSchedulerExtensionAbility @ohos.InputMethodExtensionAbility @ohos.WallpaperExtensionAbility @ohos.application.AccessibilityExtensionAbility @ohos.application.WindowExtensionAbility @ohos.application.DistributedExtensionAbility
// @kit AbilityKit AutoFillExtensionAbility PhotoEditorExtensionAbility UIServiceExtensionAbility
// @kit CoreFileKit BackupExtensionAbility
// @kit BasicServicesKit StaticSubscriberExtensionAbility WallpaperExtensionAbility
// @kit BackgroundTasksKit WorkSchedulerExtensionAbility
// @kit DistributedServiceKit DistributedExtensionAbility
// @syscap none
// @works A class to extend, so that a file that holds such an extension loads. None of them is ever started.

export { ExtensionAbility as default } from '../stage/abilities.js';
