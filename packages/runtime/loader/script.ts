import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import type { Instance } from '../thread/instances.js';
import { mapStacksOf } from '../thread/stack-traces.js';
import { requirePlatformModule } from './platform-modules.js';

type Exports = Record<string, unknown>;

/** What a Stage app's one script exports as `$modules`, by module. Each function runs a file, once. */
type StageModules = Record<string, { abilities: Record<string, () => Exports>; pages?: Exports } | undefined>;

/** What a script holds for the app's other threads. Each function runs a file, once. */
export interface ThreadCode {
  /** `file` is relative to the project, and `modules` has the names of the module that it is in. */
  workers: { file: string; modules: string[]; run(): unknown }[];
  /** The concurrent functions and Sendable classes of each file, by the first part of their ids. */
  excerpts: Record<string, (() => { $functions: Exports }) | undefined>;
}

const scripts = new Map<string, Exports>();

function run(file: string): Exports {
  mapStacksOf(file);
  const module: { exports: Exports } = { exports: {} };
  const body = compileFunction(readFileSync(file, 'utf8'), ['require', 'module'], { filename: file });
  Reflect.apply(body, undefined, [requirePlatformModule, module]);
  return module.exports;
}

function loaded(file: string): Exports {
  const script = scripts.get(file) ?? run(file);
  scripts.set(file, script);
  return script;
}

/** None of the app's code runs for this in a script that has any. */
export const threadCodeOf = ({ scriptFile }: Instance): ThreadCode =>
  (loaded(scriptFile).$threads as ThreadCode | undefined) ?? { workers: [], excerpts: {} };

/** Each card has its own copy of every module, and so of the LocalStorage that its data goes to. */
export function cardExportsOf({ scriptFile }: Instance): Exports {
  const whole = run(scriptFile);
  return (whole.$main as (() => Exports) | undefined)?.() ?? whole;
}

/** What an ability's source exports, with its pages as `$pages` and the route maps as `$routes`. A script runs once in each thread. */
export function exportsOf({ scriptFile, ability }: Instance): Exports {
  const whole = loaded(scriptFile);
  const script = (whole.$main as (() => Exports) | undefined)?.() ?? whole;
  const module = (script.$modules as StageModules | undefined)?.[ability.moduleName];
  return module
    ? { ...module.abilities[ability.name]?.(), $pages: module.pages, $routes: script.$routes }
    : script;
}
