// The asking end of a dialog service, and what both ends know of its Want.
import { completeWant, screenOf, type Failure, type Want } from '../../../protocol/index.js';
import { host, warn, type AppWant, type Instance } from '../../../runtime/index.js';
import { stageCodeFor } from '../stage/codes.js';
import { stageRefusal } from '../stage/errors.js';
import { onThisDevice, requireWant, stageTopic } from '../stage/starts.js';

export enum ResultCode {
  RESULT_OK = 0,
  RESULT_CANCEL = 1,
}

export interface RequestResult {
  /** A ResultCode. As on a device, any other number is passed on too. */
  result: number;
  want?: AppWant;
}

export interface WindowRect {
  left: number;
  top: number;
  width: number;
  height: number;
}

const RECT_PREFIX = 'ohos.ability.params.request.';

export function windowRectIn({ parameters }: Want): WindowRect {
  const read = (name: keyof WindowRect): number => Number(parameters[RECT_PREFIX + name] ?? 0);
  return { left: read('left'), top: read('top'), width: read('width'), height: read('height') };
}

export async function requestDialog(instance: Instance, given: AppWant): Promise<RequestResult> {
  const want = onThisDevice('requestDialogService', requireWant('requestDialogService', given));
  const { width, height } = screenOf(host().launch.device);
  for (const [name, value] of Object.entries({ left: 0, top: 0, width, height }))
    want.parameters[RECT_PREFIX + name] = value;
  const answer = await stageTopic()
    .request('requestDialog', { instance: instance.id, want })
    .catch((failure: unknown) => {
      throw stageRefusal(stageCodeFor(want, failure as Failure), failure);
    });
  if (answer) return { result: answer.resultCode, want: answer.want };
  warn('The dialog service ended without calling setRequestResult, so the result is RESULT_CANCEL.');
  return { result: ResultCode.RESULT_CANCEL, want: completeWant({}) };
}
