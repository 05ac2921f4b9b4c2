import type { PlatformModule } from '../../protocol/index.js';
import * as featureAbility from './ohos.ability.featureAbility.js';
import * as particleAbility from './ohos.ability.particleAbility.js';
import * as abilityAccessCtrl from './ohos.abilityAccessCtrl.js';
import * as abilityConstant from './ohos.app.ability.AbilityConstant.js';
import * as abilityStage from './ohos.app.ability.AbilityStage.js';
import * as configurationConstant from './ohos.app.ability.ConfigurationConstant.js';
import * as serviceExtensionAbility from './ohos.app.ability.ServiceExtensionAbility.js';
import * as uiAbility from './ohos.app.ability.UIAbility.js';
import * as want from './ohos.app.ability.Want.js';
import * as abilityDelegatorRegistry from './ohos.app.ability.abilityDelegatorRegistry.js';
import * as common from './ohos.app.ability.common.js';
import * as missionManager from './ohos.app.ability.missionManager.js';
import * as wantAgent from './ohos.app.ability.wantAgent.js';
import * as wantConstant from './ohos.app.ability.wantConstant.js';
import * as testRunner from './ohos.application.testRunner.js';
import * as base from './ohos.base.js';
import * as bundle from './ohos.bundle.js';
import * as bundleManager from './ohos.bundle.bundleManager.js';
import * as commonEvent from './ohos.commonEvent.js';
import * as commonEventManager from './ohos.commonEventManager.js';
import * as preferences from './ohos.data.preferences.js';
import * as storage from './ohos.data.storage.js';
import * as distributedDeviceManager from './ohos.distributedDeviceManager.js';
import * as deviceManager from './ohos.distributedHardware.deviceManager.js';
import * as distributedMissionManager from './ohos.distributedMissionManager.js';
import * as fs from './ohos.file.fs.js';
import * as fileio from './ohos.fileio.js';
import * as formBindingData from './ohos.app.form.formBindingData.js';
import * as formInfo from './ohos.app.form.formInfo.js';
import * as formProvider from './ohos.app.form.formProvider.js';
import * as dataAbility from './ohos.data.dataAbility.js';
import * as relationalStore from './ohos.data.relationalStore.js';
import * as hilog from './ohos.hilog.js';
import * as promptAction from './ohos.promptAction.js';
import * as resourceManager from './ohos.resourceManager.js';
import * as backgroundTaskManager from './ohos.resourceschedule.backgroundTaskManager.js';
import * as rpc from './ohos.rpc.js';
import * as systemDateTime from './ohos.systemDateTime.js';
import * as display from './ohos.display.js';
import * as router from './ohos.router.js';
import * as uiTest from './ohos.UiTest.js';
import * as window from './ohos.window.js';
import * as systemApp from './system.app.js';
import * as systemStorage from './system.storage.js';

export const IMPLEMENTATIONS: Record<PlatformModule, object> = {
  '@ohos.ability.featureAbility': featureAbility,
  '@ohos.ability.particleAbility': particleAbility,
  '@ohos.abilityAccessCtrl': abilityAccessCtrl,
  '@ohos.app.ability.AbilityConstant': abilityConstant,
  '@ohos.app.ability.AbilityStage': abilityStage,
  '@ohos.app.ability.ConfigurationConstant': configurationConstant,
  '@ohos.app.ability.ServiceExtensionAbility': serviceExtensionAbility,
  '@ohos.app.ability.UIAbility': uiAbility,
  '@ohos.app.ability.Want': want,
  '@ohos.app.ability.abilityDelegatorRegistry': abilityDelegatorRegistry,
  '@ohos.app.ability.common': common,
  '@ohos.app.ability.missionManager': missionManager,
  '@ohos.app.ability.wantAgent': wantAgent,
  '@ohos.app.ability.wantConstant': wantConstant,
  '@ohos.application.testRunner': testRunner,
  '@ohos.base': base,
  '@ohos.bundle': bundle,
  '@ohos.bundle.bundleManager': bundleManager,
  '@ohos.commonEvent': commonEvent,
  '@ohos.commonEventManager': commonEventManager,
  '@ohos.data.preferences': preferences,
  '@ohos.data.storage': storage,
  '@ohos.distributedDeviceManager': distributedDeviceManager,
  '@ohos.distributedHardware.deviceManager': deviceManager,
  '@ohos.distributedMissionManager': distributedMissionManager,
  '@ohos.file.fs': fs,
  '@ohos.fileio': fileio,
  '@ohos.app.form.formBindingData': formBindingData,
  '@ohos.app.form.formInfo': formInfo,
  '@ohos.app.form.formProvider': formProvider,
  '@ohos.data.dataAbility': dataAbility,
  '@ohos.data.relationalStore': relationalStore,
  '@ohos.hilog': hilog,
  '@ohos.promptAction': promptAction,
  '@ohos.resourceManager': resourceManager,
  '@ohos.resourceschedule.backgroundTaskManager': backgroundTaskManager,
  '@ohos.rpc': rpc,
  '@ohos.systemDateTime': systemDateTime,
  '@ohos.display': display,
  '@ohos.router': router,
  '@ohos.UiTest': uiTest,
  '@ohos.window': window,
  '@system.app': systemApp,
  '@system.storage': systemStorage,
};
