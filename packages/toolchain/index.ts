export { buildProject, type BuiltProject } from './build-project.js';
export { readSavedJson } from './saved-file.js';
