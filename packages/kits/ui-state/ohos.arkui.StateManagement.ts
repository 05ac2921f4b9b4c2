// @module @ohos.arkui.StateManagement
// @kit ArkUI *
// @works `AppStorageV2`, `PersistenceV2`, `@Type`, `UIUtils` and bindings

export { AppStorageV2 } from './app-storage-v2.js';
export { PersistenceV2 } from './persistence-v2.js';
export { Type } from './typed-json.js';
export { Binding, MutableBinding, UIUtils } from './ui-utils.js';

export class ConnectOptions {
  type: unknown;
  key?: string;
  defaultCreator?: () => object;
  areaMode?: number;
}
