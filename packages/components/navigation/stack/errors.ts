import { environment } from '../../../arkui/index.js';
import { BusinessError, INVALID_ARGUMENT } from '../../../protocol/index.js';

export const [NO_BUILDER, NO_DESTINATION] = [100_005, 100_006];

const MESSAGES = {
  [INVALID_ARGUMENT]:
    'Parameter error. Possible causes: 1. Mandatory parameters are left unspecified; 2. Incorrect parameter types; 3. Parameter verification failed.',
  [NO_BUILDER]: 'Builder function not registered.',
  [NO_DESTINATION]: 'NavDestination not found.',
};

/** Logs the reason too, as most calls have no result that could carry it. */
export function navigationError(code: number, reason: string): BusinessError {
  environment().warn(reason);
  return new BusinessError(code, MESSAGES[code] ?? '', new Error(reason));
}
