import { isObject, type FormData } from '../../protocol/index.js';
import { warn } from '../../runtime/index.js';
import { keepPictures, picturesIn, type Pictures } from './pictures.js';

const readAhead = new WeakMap<object, Pictures>();

/** The values in a FormBindingData, whose `data` is JSON or an object. Undefined if it is neither. */
function dataIn(binding: unknown): FormData | undefined {
  const given = isObject(binding) ? binding.data : undefined;
  try {
    const data: unknown = JSON.parse(typeof given === 'string' ? given || '{}' : JSON.stringify(given));
    return isObject(data) && !Array.isArray(data) ? (data as FormData) : undefined;
  } catch {
    return undefined;
  }
}

export function readPicturesOf(binding: object): void {
  readAhead.set(binding, picturesIn(dataIn(binding) ?? {}));
}

/** The same values, once the pictures that they name are where the card's renderer looks. */
export function dataFor(formId: string, binding: unknown): FormData | undefined {
  const data = dataIn(binding);
  if (!data || !isObject(binding)) return undefined;
  keepPictures(formId, readAhead.get(binding) ?? picturesIn(data));
  if (Array.isArray(binding.proxies) && binding.proxies.length > 0)
    warn("softbus lacks data proxies, so a card's proxies bring no data. Use formProvider.updateForm.");
  return data;
}
