import { build } from 'esbuild';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { root } from './setup.js';

/** Runs a layer's tables of components or elements, and gives the names in them. */
export async function readUiSummary(layer = 'components') {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [`packages/${layer}/index.ts`],
    bundle: true,
    format: 'cjs',
    platform: 'node',
    external: ['zod', 'msgpackr'],
    define: { 'import.meta.url': JSON.stringify(import.meta.url) },
    write: false,
  });
  const module = {};
  compileFunction(outputFiles[0].text, ['module', 'require'])(module, createRequire(import.meta.url));
  return module.exports.summarize();
}
