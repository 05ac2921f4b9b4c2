export { AbilityStage as default } from '../stage/abilities.js';
