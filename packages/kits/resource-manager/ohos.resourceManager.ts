// @module @ohos.resourceManager
// @kit LocalizationKit
// @works The app's own [resources](system/resources.md) and the system's colours and sizes, in every form. No overlays,
// and no other app's resources.

import { asyncMethod, host, refuseAsLacking } from '../../runtime/index.js';
import { SYSTEM } from '../localization/table.js';
import { createManager, type ResourceManager } from './manager.js';

export type { Resource } from '../localization/references.js';
export {
  ColorMode,
  Configuration,
  DeviceCapability,
  DeviceType,
  Direction,
  ScreenDensity,
} from './configuration.js';
export type { ResourceManager } from './manager.js';
export type { RawFileDescriptor } from './raw-files.js';

let own: ResourceManager | undefined;

export const getResourceManager = asyncMethod((bundleName?: string) => {
  const isOwn = bundleName === undefined || bundleName === host().launch.app.manifest.bundleName;
  return isOwn ? (own ??= createManager()) : refuseAsLacking("Another app's ResourceManager");
});

export const getSysResourceManager = (): ResourceManager => createManager(SYSTEM);
export { getSysResourceManager as getSystemResourceManager };
