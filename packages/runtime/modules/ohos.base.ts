export type { AsyncCallback } from '../host/async-forms.js';
export type { BusinessError } from '../host/business-error.js';
export type Callback<Value> = (value: Value) => void;
