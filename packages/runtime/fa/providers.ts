// The two kinds of FA ability that provide something: data, and cards.
import type { LifecycleStep } from '../../protocol/index.js';
import { DataProvider } from '../data/provider.js';
import type { RunStep } from '../host/ability-host.js';
import { callIfDefined } from '../host/callbacks.js';
import { host, warn } from '../host/current-host.js';
import { abilityInfoOf } from '../modules/app-info.js';
import { dataIn } from './form-data.js';

export function adaptDataAbility(methods: Record<string, unknown>): RunStep {
  const provider = new DataProvider(methods);
  return ({ step }) => {
    if (step === 'create')
      callIfDefined(methods, 'onInitialized', abilityInfoOf(host().launch.app, host().launch.ability));
    return step === 'connect' ? provider : undefined;
  };
}

export const adaptFormAbility =
  (callbacks: Record<string, unknown>): RunStep =>
  (step: LifecycleStep) => {
    if (step.step !== 'form') return undefined;
    const returned = callIfDefined(callbacks, step.callback, ...step.args);
    if (step.callback !== 'onCreate') return typeof returned === 'number' ? returned : undefined;
    const data = dataIn(returned);
    if (!data)
      warn(
        'onCreate gave no data for its card. Return formBindingData.createFormBindingData(…), and not a promise.',
      );
    return data;
  };
