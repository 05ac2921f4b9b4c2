export type { ConnectOptions } from '../host/service-connections.js';
export type { AppResult as AbilityResult } from '../host/starting.js';
export type { ServiceExtensionContext, UIAbilityContext } from '../stage/ability-context.js';
export type { AbilityStageContext, ApplicationContext, Context, EventHub } from '../stage/base-context.js';
