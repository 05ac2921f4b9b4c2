import { platformErrors } from '../../runtime/index.js';

export const BAD_PARAMETER = 62_980_115;
export const UNDECODABLE = 62_980_116;
export const UNENCODABLE = 62_980_119;
export const RELEASED = 501;
export const NOT_EDITABLE = 62_980_248;

export const imageError = platformErrors<number>({
  [BAD_PARAMETER]: 'Invalid image parameter.',
  [UNDECODABLE]: 'Failed to decode the image.',
  [UNENCODABLE]: 'Failed to encode the image.',
  [RELEASED]: 'Resource Unavailable.',
  [NOT_EDITABLE]: 'Pixelmap not allow modify.',
});
