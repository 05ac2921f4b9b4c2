export { buildProject } from './build-project.js';
export type { BuildOptions, BuiltProject } from './package-builder.js';
export { buildTests, type BuiltTests, type TestSuite } from './build-tests.js';
export { readSavedJson } from './saved-file.js';
export { checkProject, type CheckReport } from './check-project.js';
export { watchProject } from './watch-project.js';
export { buildScript, SCRIPT_ABILITY } from './build-script.js';
export { writeStarter } from './starter.js';
export { compileIdl } from './idl/compile-idl.js';
