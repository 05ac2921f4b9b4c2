// @module @ohos.app.ability.AppServiceExtensionAbility
// @kit AbilityKit
// @works The lifecycle and the context. See [Abilities](abilities/abilities.md#app-services)

export { AppServiceExtensionAbility as default } from './abilities.js';
