import { On } from '../testing/ui-query.js';

export {
  Driver,
  Driver as UiDriver,
  type Component,
  type Component as UiComponent,
} from '../testing/ui-driver.js';
export { MatchPattern, type On, type On as By } from '../testing/ui-query.js';

export const ON = new On();
export const BY = ON;
