// @module @ohos.app.form.FormExtensionAbility @ohos.application.FormExtension
// @kit FormKit FormExtensionAbility
// @works The callbacks, under their older names too, and the context. See [Cards](abilities/forms.md).

import type { Want } from '../../protocol/index.js';
import { currentInstance } from '../../runtime/index.js';
import { ExtensionAbility } from '../ability/stage/abilities.js';
import { contextOf, type FormExtensionContext } from '../ability/stage/ability-context.js';
import { createFormBindingData, type FormBindingData } from './ohos.app.form.formBindingData.js';
import type { FormState } from './ohos.app.form.formInfo.js';

export default class FormExtensionAbility extends ExtensionAbility {
  context = contextOf(currentInstance()) as FormExtensionContext;

  onAddForm(_want: Want): FormBindingData {
    return createFormBindingData();
  }
  onCastToNormalForm(_formId: string): void {}
  onUpdateForm(_formId: string, _wantParams?: Record<string, unknown>): void {}
  onChangeFormVisibility(_newStatus: Record<string, number>): void {}
  onFormEvent(_formId: string, _message: string): void {}
  onRemoveForm(_formId: string): void {}
  onAcquireFormState?(want: Want): FormState;
  onStop(): void {}

  // Never called here, but there for `super`.
  onFormLocationChanged(_formId: string, _location: number): void {}
  onSizeChanged(_formId: string, _dimension: number, _rect: object): void {}
}
