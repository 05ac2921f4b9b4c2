import { asyncMethod } from '../host/async-forms.js';
import { host } from '../host/current-host.js';
import { refuseAsLacking } from './lacking.js';
import { resourceManager } from './resources.js';

export type { Resource, ResourceManager } from './resources.js';

export const getResourceManager = asyncMethod((bundleName?: string) => {
  const isOwn = bundleName === undefined || bundleName === host().launch.app.manifest.bundleName;
  return isOwn ? resourceManager : refuseAsLacking("Another app's ResourceManager");
});
