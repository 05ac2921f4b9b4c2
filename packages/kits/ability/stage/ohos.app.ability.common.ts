// @module @ohos.app.ability.common
// @kit AbilityKit common {Context}
// @works Types only

export type { ConnectOptions } from '../../../runtime/index.js';
export type { AppResult as AbilityResult } from '../starting.js';
export type {
  AppServiceExtensionContext,
  ExtensionContext,
  FormExtensionContext,
  ServiceExtensionContext,
  UIAbilityContext,
  UIExtensionContext,
} from './ability-context.js';
export type {
  AbilityStageContext,
  ApplicationContext,
  Context,
  Context as BaseContext,
} from './base-context.js';
export type { EventHub } from '../context/event-hub.js';
