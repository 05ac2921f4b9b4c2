export type { HmlHost } from './host.js';
export { globalsFor, HmlPages } from './page.js';
export { summarize } from './summary.js';
