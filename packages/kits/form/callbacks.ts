import type { FormCallback, FormData, Want } from '../../protocol/index.js';
import { callIfDefined, warn } from '../../runtime/index.js';
import { dataFor } from './form-data.js';
import { FormParam } from './ohos.app.form.formInfo.js';

/** Calls the provider's method `name`, and gives the step's answer. */
export function askProvider(
  provider: object,
  name: string,
  { callback, args }: { callback: FormCallback; args: unknown[] },
): FormData | number | undefined {
  const formId = callback === 'onCreate' ? (args[0] as Want).parameters[FormParam.IDENTITY_KEY] : undefined;
  const returned = callIfDefined(provider, name, ...args);
  if (typeof formId !== 'string') return typeof returned === 'number' ? returned : undefined;
  const data = dataFor(formId, returned);
  if (!data)
    warn(
      `${name} gave no data for its card. Return formBindingData.createFormBindingData(…), and not a promise.`,
    );
  return data;
}
