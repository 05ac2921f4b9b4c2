// @module @ohos.app.ability.UIAbility
// @kit AbilityKit UIAbility {Caller} {Callee} {CalleeCallback} {OnReleaseCallback} {OnRemoteStateChangeCallback}
// @works The lifecycle, `callee`, `onContinue`, `onBackPressed`. Its [context](abilities/abilities.md#stage-contexts)
// starts, stops, connects, calls and terminates, and has its folders, infos, `eventHub` and `resourceManager`.

export { UIAbility as default } from './abilities.js';
export type { Callee, CalleeCallback } from '../calls/callee.js';
export type {
  Caller,
  OnRelease as OnReleaseCallback,
  OnRemoteStateChange as OnRemoteStateChangeCallback,
} from '../calls/caller.js';
