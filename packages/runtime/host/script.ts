import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { mapStacksOf } from './stack-traces.js';

/** Runs a compiled script and returns its default export. */
export function runScript(file: string, require: (name: string) => unknown): unknown {
  mapStacksOf(file);
  const module: { exports: { default?: unknown } } = { exports: {} };
  const body = compileFunction(readFileSync(file, 'utf8'), ['require', 'module'], { filename: file });
  Reflect.apply(body, undefined, [require, module]);
  return module.exports.default;
}
