export type { HmlHost } from './host.js';
export { actionOf } from './model/card-actions.js';
export { globalsFor, HmlPages } from './page.js';
export { summarize } from './summary.js';
