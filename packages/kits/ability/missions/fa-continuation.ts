// An FA page's side of a continuation.
import { isObject, toFailure, type Arrival, type ContinueAnswer } from '../../../protocol/index.js';
import {
  callIfDefined,
  currentInstance,
  describeThrown,
  platformErrors,
  warn,
  type Instance,
  type RunStep,
} from '../../../runtime/index.js';
import { NO_PERMISSION } from '../starting.js';
import { answerWith, restorePages } from './carried-state.js';
import { missionLine } from './mission-line.js';

/** Under one name, because a Want's parameters become a JS page's data. */
const SAVED = 'ohos.extra.param.key.savedData';
const SHARED = 'ohos.extra.param.key.shareData';
/** The scheduler's codes: a remote call that did not work, and a permission that is missing. */
const [FAILED, DENIED] = [29360131, 29360157];

const errorOf = platformErrors({ [FAILED]: 'continueAbility failed.', [DENIED]: 'continueAbility failed.' });

export interface ContinueAbilityOptions {
  /** Without it, the first device that is online and has the app. */
  deviceId?: string;
  reversible?: boolean;
}

/** Settles when the page runs on the other device, or has failed to. */
export async function continueAbility(options?: ContinueAbilityOptions): Promise<void> {
  const { deviceId, reversible }: ContinueAbilityOptions = isObject(options) ? options : {};
  if (reversible)
    warn('continueAbility ignores `reversible`, as a device does: the page ends here once it has moved.');
  const destination = typeof deviceId === 'string' ? deviceId : '';
  try {
    await missionLine().request('continueSelf', { instance: currentInstance().id, destination });
  } catch (error) {
    throw errorOf.refused(NO_PERMISSION.includes(toFailure(error).code) ? DENIED : FAILED, error);
  }
}

/** A JS ability's pages, which put those that came along in place by themselves. */
interface JsPages {
  top(): Record<string, unknown> | undefined;
  sharedNames(): string[];
}

/** A callback of the top JS page is preferred to the app's. */
export function withContinuation(
  instance: Instance,
  app: object,
  pages: JsPages | undefined,
  runStep: RunStep,
): RunStep {
  const ownerOf = (name: string): unknown =>
    [pages?.top(), app].find((each) => isObject(each) && typeof each[name] === 'function');
  const call = (name: string, ...args: unknown[]): unknown => callIfDefined(ownerOf(name), name, ...args);
  let hasAgreed = false;
  let unrestored: Arrival | undefined;

  function save(): ContinueAnswer {
    const data = {};
    try {
      hasAgreed = call('onStartContinuation') === true;
      if (!hasAgreed)
        return { refusal: `${instance.ability.name} has no onStartContinuation that returns true` };
      if (call('onSaveData', data) === false) return { refusal: 'onSaveData returned false' };
    } catch (error) {
      warn(`It failed to save its state: ${describeThrown(error)}`);
      return { refusal: 'onStartContinuation or onSaveData threw, as the log of its device shows' };
    }
    const shared = pages?.sharedNames().map((name): [string, unknown] => [name, pages.top()?.[name]]) ?? [];
    return answerWith(instance, {
      [SAVED]: data,
      ...(shared.length > 0 && { [SHARED]: Object.fromEntries(shared) }),
    });
  }

  function restoreData(arrival: Arrival): void {
    if (arrival.reason !== 'continuation') return;
    const data = arrival.want.parameters[SAVED];
    Object.assign(pages?.top() ?? {}, arrival.want.parameters[SHARED]);
    call('onRestoreData', isObject(data) ? data : {});
    if (!pages) unrestored = arrival;
  }

  return (step) => {
    if (step.step === 'continue') return save();
    if (step.step === 'continued') {
      if (hasAgreed) call('onCompleteContinuation', step.hasMoved ? 0 : FAILED);
      hasAgreed = false;
      return undefined;
    }
    const answer = runStep(step);
    if (step.step === 'create') {
      if (ownerOf('onStartContinuation'))
        missionLine().notify('describe', { instance: instance.id, isContinuable: true });
      restoreData(instance.arrival);
    }
    if (step.step === 'newWant') restoreData(step);
    // The first page opens after `create`, so those that came along wait for the next step.
    if (unrestored && step.step !== 'create') {
      restorePages(instance, unrestored);
      unrestored = undefined;
    }
    return answer;
  };
}
