// @module @ohos.app.ability.dialogRequest
// @kit AbilityKit
// @works All. See [Abilities](abilities/abilities.md#stage-contexts)

import { DIALOG_REQUEST, isObject, type AbilityResult, type Want } from '../../../protocol/index.js';
import { warn, type AppWant } from '../../../runtime/index.js';
import { needingArgument, stageError } from '../stage/errors.js';
import { requireWant, stageTopic } from '../stage/starts.js';
import { ResultCode, windowRectIn, type RequestResult, type WindowRect } from './dialogs.js';

export { ResultCode, type RequestResult, type WindowRect };

export interface RequestInfo {
  /** The window of the ability that asked. */
  windowRect?: WindowRect;
}

export interface RequestCallback {
  setRequestResult(result: RequestResult): void;
}

function requireRequest(method: string, given: AppWant): { want: Want; token: string } {
  const want = requireWant(method, given);
  const token = want.parameters[DIALOG_REQUEST];
  if (typeof token === 'string') return { want, token };
  throw stageError(401, `${method} takes the Want that a requestDialogService delivered.`);
}

export const getRequestInfo = needingArgument((want: AppWant): RequestInfo => ({
  windowRect: windowRectIn(requireRequest('getRequestInfo', want).want),
}));

export const getRequestCallback = needingArgument((want: AppWant): RequestCallback => {
  const { token } = requireRequest('getRequestCallback', want);
  return {
    setRequestResult: needingArgument((given: RequestResult) => {
      if (!isObject(given) || typeof given.result !== 'number')
        throw stageError(401, 'setRequestResult takes { result, want }.');
      const result: AbilityResult = {
        resultCode: given.result | 0,
        want: requireWant('setRequestResult', given.want ?? {}),
      };
      void stageTopic()
        .request('answerDialog', { token, result })
        .then((wasOpen) => wasOpen || warn('setRequestResult changed nothing: the request is over.'));
    }),
  };
});
