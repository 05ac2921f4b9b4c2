// The two kinds of FA ability that provide something: data, and cards.
import { callIfDefined, currentInstance, host, type RunStep } from '../../../runtime/index.js';
import { askProvider } from '../../form/callbacks.js';
import { abilityInfoOf } from '../bundle/app-info.js';
import { DataProvider } from '../data/provider.js';

export function adaptDataAbility(methods: Record<string, unknown>): RunStep {
  const provider = new DataProvider(methods);
  return ({ step }) => {
    if (step === 'create')
      callIfDefined(methods, 'onInitialized', abilityInfoOf(host().launch.app, currentInstance().ability));
    return step === 'connect' ? provider : undefined;
  };
}

export const adaptFormAbility =
  (callbacks: Record<string, unknown>): RunStep =>
  (step) =>
    step.step === 'form' ? askProvider(callbacks, step.callback, step) : undefined;
