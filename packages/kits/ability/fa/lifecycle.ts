import { isObject, type LifecycleStep } from '../../../protocol/index.js';
import { warn, type Instance, type RunStep } from '../../../runtime/index.js';
import { withContinuation } from '../missions/fa-continuation.js';
import { jsPagesOf, setAppDefinition } from './js-page.js';

type CallbackNames = Partial<Record<LifecycleStep['step'], string>>;

const PAGE_CALLBACKS: CallbackNames = {
  create: 'onCreate',
  show: 'onShow',
  activate: 'onActive',
  deactivate: 'onInactive',
  hide: 'onHide',
  newWant: 'onNewWant',
  destroy: 'onDestroy',
};

const SERVICE_CALLBACKS: CallbackNames = {
  create: 'onStart',
  command: 'onCommand',
  connect: 'onConnect',
  disconnect: 'onDisconnect',
  destroy: 'onStop',
};

function argumentsFor(step: LifecycleStep, parameterCount: number): unknown[] {
  if (step.step !== 'command') return 'want' in step ? [step.want] : [];
  // API 7's guide has `restart` in the middle.
  return parameterCount === 3 ? [step.want, false, step.startId] : [step.want, step.startId];
}

/** Presents the ability manager's steps as the FA model's callbacks on a script's default export. */
export async function adaptFaAbility(instance: Instance, script: Record<string, unknown>): Promise<RunStep> {
  const { ability } = instance;
  const exported = script.default;
  if (!isObject(exported)) {
    warn(`It exports no object, so none of its callbacks can run. Write: export default { … }`);
    return () => undefined;
  }
  // Only these two need the kits for data and cards.
  if (ability.type === 'data') return (await import('./providers.js')).adaptDataAbility(exported);
  if (ability.type === 'form') return (await import('./providers.js')).adaptFormAbility(exported);

  const isPage = ability.type === 'page';
  const names = isPage ? PAGE_CALLBACKS : SERVICE_CALLBACKS;
  const known = [...Object.values(names), ...(isPage ? ['onStartContinuation'] : [])];
  // Beside HML pages it may hold only what they share.
  if (
    !script.$hml &&
    Object.values(exported).some((member) => typeof member === 'function') &&
    !known.some((name) => typeof exported[name] === 'function')
  ) {
    warn(
      `It exports none of the callbacks of an FA ${ability.type}, so nothing runs. They are: ${known.join(', ')}.`,
    );
  }
  const runCallback: RunStep = (step) => {
    const callback = exported[names[step.step] ?? ''];
    if (typeof callback !== 'function') return undefined;
    // In a Service's callbacks the platform makes `this` the global object.
    return Reflect.apply(
      callback,
      isPage ? exported : globalThis,
      argumentsFor(step, callback.length),
    ) as unknown;
  };
  if (!isPage) return (step) => objectFrom(step, runCallback(step));

  setAppDefinition(exported);
  const pages = jsPagesOf(instance, script);
  return withContinuation(instance, exported, pages, (step) => {
    // The app comes up before its page, and goes down after it.
    const isLeaving = ['deactivate', 'hide', 'destroy'].includes(step.step);
    if (!isLeaving) runCallback(step);
    pages?.runStep(step);
    if (isLeaving) runCallback(step);
    return undefined;
  });
}

/** No FA callback's promise is waited for. */
function objectFrom({ step }: LifecycleStep, returned: unknown): unknown {
  if (step !== 'connect') return undefined;
  if (!(returned instanceof Promise)) return returned;
  warn('onConnect returned a promise. In the FA model it cannot be async.');
  return undefined;
}
