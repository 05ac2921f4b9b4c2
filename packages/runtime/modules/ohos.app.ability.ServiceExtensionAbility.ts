export { ServiceExtensionAbility as default } from '../stage/abilities.js';
