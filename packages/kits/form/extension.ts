import type { FormCallback } from '../../protocol/index.js';
import type { Instance, RunStep } from '../../runtime/index.js';
import { followConfiguration, instantiate } from '../ability/stage/app-objects.js';
import { contextStateOf } from '../ability/stage/context-state.js';
import { closeStageAfter, openStageOf } from '../ability/stage/module-stages.js';
import { askProvider } from './callbacks.js';
import FormExtensionAbility from './ohos.app.form.FormExtensionAbility.js';

/** API 9's preview had the FA model's names. */
const NAMES: Record<FormCallback, keyof FormExtensionAbility> = {
  onCreate: 'onAddForm',
  onUpdate: 'onUpdateForm',
  onCastToNormal: 'onCastToNormalForm',
  onEvent: 'onFormEvent',
  onVisibilityChange: 'onChangeFormVisibility',
  onAcquireFormState: 'onAcquireFormState',
  onDestroy: 'onRemoveForm',
};

export function adaptFormExtension(instance: Instance, script: Record<string, unknown>): RunStep {
  openStageOf(instance);
  const extension = instantiate(script.default, FormExtensionAbility, 'FormExtensionAbility');
  followConfiguration(instance, extension);
  const isOwn = (name: string): boolean =>
    Reflect.get(extension, name) !== Reflect.get(FormExtensionAbility.prototype, name);
  const isPreview = isOwn('onCreate') && !isOwn('onAddForm');
  return (step) => {
    if (step.step === 'form')
      return askProvider(extension, isPreview ? step.callback : NAMES[step.callback], step);
    if (step.step !== 'destroy') return undefined;
    extension.onStop();
    contextStateOf(instance).isDead = true;
    return closeStageAfter(instance);
  };
}
