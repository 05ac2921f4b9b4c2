// The global `FeatureAbility` of JS pages, whose calls give a code and never reject.
import { isObject, messageOf } from '../../../protocol/index.js';
import { warn, withLackingMembers, type AppWant } from '../../../runtime/index.js';
import { onlinePeers } from '../../distributed-service/peer-watch.js';
import { continueAbility } from '../missions/fa-continuation.js';
import { startAbility, startAbilityForResult, terminateSelfWithResult } from './starting.js';

interface Result {
  code: number;
  data: unknown;
}

type Fields = Record<string, unknown>;

const fieldsOf = (given: unknown): Fields => (isObject(given) ? given : {});

const failure = (error: unknown): Result => ({
  code: (error as { code: number }).code,
  data: messageOf(error),
});

const resultOf = (work: Promise<unknown>): Promise<Result> =>
  work.then(() => ({ code: 0, data: null }), failure);

/** The request's `data` becomes that of the page that opens, and its `url` says which that is. */
function wantOf(request: unknown): { want: AppWant } {
  const { bundleName, abilityName, action, entities, flag, data, url, networkId, deviceType } =
    fieldsOf(request);
  const { deviceId = networkId } = fieldsOf(request);
  if (deviceType === 0 && !deviceId)
    warn('FeatureAbility offers no choice of devices in softbus, and starts it here. Give a networkId.');
  const parameters = { ...fieldsOf(data), ...(url !== undefined && { url }) };
  return {
    want: { bundleName, abilityName, action, entities, deviceId, flags: flag, parameters } as AppWant,
  };
}

export const featureAbilityGlobal = withLackingMembers('FeatureAbility', {
  continueAbility: (): Promise<Result> => resultOf(continueAbility()),
  startAbility: (request: unknown): Promise<Result> => resultOf(startAbility(wantOf(request))),
  startAbilityForResult: (request: unknown): Promise<Result> =>
    startAbilityForResult(wantOf(request)).then(
      ({ resultCode, want }) => ({ code: resultCode, data: want.parameters }),
      failure,
    ),
  /** Older pages give the code and the result as two arguments. */
  finishWithResult(given: unknown, second?: unknown): Promise<Result> {
    const { code = 0, result } = isObject(given) ? given : { code: given, result: second };
    const want = { parameters: fieldsOf(result) };
    return resultOf(terminateSelfWithResult({ resultCode: Number(code), want }));
  },
  getDeviceList: (): Promise<Result> =>
    Promise.resolve({
      code: 0,
      data: onlinePeers().map(({ id, name }) => ({ networkId: id, deviceId: id, deviceName: name })),
    }),
});
