import {
  canonicalModule,
  HYPIUM_OBSERVER,
  isPlatformModule,
  type PlatformModule,
} from '../../protocol/index.js';
import { observeHypium } from '../testing/hypium-observer.js';
import { withLackingMembers } from './lacking.js';
import * as featureAbility from './ohos.ability.featureAbility.js';
import * as particleAbility from './ohos.ability.particleAbility.js';
import * as abilityAccessCtrl from './ohos.abilityAccessCtrl.js';
import * as delegatorRegistry from './ohos.app.ability.abilityDelegatorRegistry.js';
import * as bundle from './ohos.bundle.js';
import * as deviceManager from './ohos.distributedHardware.deviceManager.js';
import * as fs from './ohos.file.fs.js';
import * as fileio from './ohos.fileio.js';
import * as hilog from './ohos.hilog.js';
import * as promptAction from './ohos.promptAction.js';
import * as rpc from './ohos.rpc.js';

export const IMPLEMENTATIONS: Record<PlatformModule, object> = {
  '@ohos.ability.featureAbility': featureAbility,
  '@ohos.ability.particleAbility': particleAbility,
  '@ohos.abilityAccessCtrl': abilityAccessCtrl,
  '@ohos.app.ability.abilityDelegatorRegistry': delegatorRegistry,
  '@ohos.bundle': bundle,
  '@ohos.distributedHardware.deviceManager': deviceManager,
  '@ohos.file.fs': fs,
  '@ohos.fileio': fileio,
  '@ohos.hilog': hilog,
  '@ohos.promptAction': promptAction,
  '@ohos.rpc': rpc,
};

const loaded = new Map<string, object>();

/** The `require` that compiled app code is given. */
export function requirePlatformModule(name: string): object {
  if (name === HYPIUM_OBSERVER) return { observeHypium };
  if (!isPlatformModule(name))
    throw new Error(`An app cannot load "${name}" while it runs. Import it instead.`);
  let module = loaded.get(name);
  if (!module) {
    const canonical = canonicalModule(name);
    module = withLackingMembers(name, { ...(canonical && IMPLEMENTATIONS[canonical]) });
    loaded.set(name, module);
  }
  return module;
}
