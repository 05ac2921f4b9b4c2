// @module @ohos.app.form.formBindingData @ohos.application.formBindingData
// @kit FormKit
// @works All but `proxies`

import { readPicturesOf } from './form-data.js';

export interface FormBindingData {
  /** JSON, as on the platform. */
  data: string | object;
  proxies?: ProxyData[];
}

export interface ProxyData {
  key: string;
  subscriberId?: string;
}

export function createFormBindingData(values: object | string = {}): FormBindingData {
  const binding = { data: typeof values === 'string' ? values : JSON.stringify(values) };
  readPicturesOf(binding);
  return binding;
}
