import { join } from 'node:path';
import ts from 'typescript';
import { expect } from 'vitest';
import { launch, ROOT } from './processes.js';

export async function buildTypes() {
  expect(await launch([join(ROOT, 'scripts/build-types.js')]).finished).toMatchObject({
    code: 0,
    stderr: '',
  });
}

/** Checks files as an editor would, with the platform's declarations and without Node's. */
export function typeErrorsIn(files) {
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['lib.es2021.d.ts'],
    target: ts.ScriptTarget.ES2021,
  };
  return ts
    .getPreEmitDiagnostics(ts.createProgram(files, options))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
}
