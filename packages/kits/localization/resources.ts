// What other kits need of resources.
import { loadKitFile } from '../../runtime/index.js';
import type * as Managers from '../resource-manager/manager.js';

export {
  $r,
  $rawfile,
  isResource,
  textOfResource,
  textsToDraw,
  valueToDraw,
  whyNotDrawn,
  type Resource,
} from './references.js';
export { WHOLE_APP } from './table.js';
export type ResourceManager = Managers.ResourceManager;

/** Its code loads only when an app asks for one. Without a name, it is that of the ability's module. */
export const resourceManagerOf = (moduleName?: string): ResourceManager =>
  (loadKitFile({ kit: 'resource-manager', path: 'manager' }) as typeof Managers).createManager(moduleName);
