// @module @ohos.app.ability.UIExtensionAbility @ohos.app.ability.EmbeddedUIExtensionAbility @ohos.app.ability.ShareExtensionAbility @ohos.app.ability.ActionExtensionAbility
// @kit AbilityKit UIExtensionAbility EmbeddedUIExtensionAbility ShareExtensionAbility ActionExtensionAbility
// @works The lifecycle, the session and the context. See [Abilities](abilities/abilities.md#ui-extensions)

import type { Want } from '../../../protocol/index.js';
import { currentInstance } from '../../../runtime/index.js';
import { ExtensionAbility } from '../stage/abilities.js';
import { contextOf, type UIExtensionContext } from '../stage/ability-context.js';
import type { LaunchParam } from '../stage/ohos.app.ability.AbilityConstant.js';
import type { UIExtensionContentSession } from './session.js';

export default class UIExtensionAbility extends ExtensionAbility {
  context = contextOf(currentInstance()) as UIExtensionContext;

  onCreate(_launchParam: LaunchParam): void {}
  onSessionCreate(_want: Want, _session: UIExtensionContentSession): void {}
  onForeground(): void {}
  onBackground(): void {}
  onSessionDestroy(_session: UIExtensionContentSession): void {}
  onDestroy(): void | Promise<void> {}
}
