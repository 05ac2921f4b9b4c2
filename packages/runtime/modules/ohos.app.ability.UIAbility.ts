export { UIAbility as default } from '../stage/abilities.js';
export type { Callee } from '../stage/callee.js';
export type { Caller } from '../stage/caller.js';
