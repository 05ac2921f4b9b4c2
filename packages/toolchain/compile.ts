import { realpathSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, isAbsolute, join, sep } from 'node:path';
import type { BuildFailure, Loader, Message, OnResolveArgs, OnResolveResult, Plugin } from 'esbuild';
import { failure, isPlatformModule, type CompiledScript } from '../protocol/index.js';
import { hypiumPlugin } from './hypium-plugin.js';
import { resolveLibrary } from './libraries.js';
import { findSource, savedPath } from './paths.js';
import { decodeText } from './saved-file.js';
import type { Source } from './source-module.js';
import { withoutUi } from './source-text.js';

const LOADERS: Partial<Record<string, Loader>> = { '.ets': 'ts', '.ts': 'ts', '.js': 'js', '.json': 'json' };
const MAX_ERRORS_SHOWN = 10;

function resolveImport({ path, resolveDir, kind }: OnResolveArgs): OnResolveResult | undefined {
  if (isPlatformModule(path)) return { path, external: true };
  // npm's packages resolve by npm's rules.
  if (kind === 'entry-point' || resolveDir.split(sep).includes('node_modules')) return undefined;
  const found =
    path.startsWith('.') || isAbsolute(path)
      ? findSource(savedPath(resolveDir, path))
      : resolveLibrary(path, resolveDir);
  return found ? { path: realpathSync(found) } : undefined;
}

const platformPlugin: Plugin = {
  name: 'openharmony',
  setup(build) {
    build.onResolve({ filter: /^/ }, resolveImport);
    build.onLoad({ filter: /\.(ets|ts|js|json)$/, namespace: 'file' }, async ({ path }) => {
      const text = decodeText(await readFile(path));
      return { contents: path.endsWith('.ets') ? withoutUi(text) : text, loader: LOADERS[extname(path)] };
    });
  },
};

export interface CompiledSource extends CompiledScript {
  usesHypium: boolean;
}

/** Bundles one ability's source with all that it imports. Nothing is written to the project. */
export async function compile(root: string, source: Source): Promise<CompiledSource> {
  const { build } = await import('esbuild');
  let usesHypium = false;
  try {
    const { outputFiles } = await build({
      absWorkingDir: root,
      ...(typeof source === 'string'
        ? { entryPoints: [source] }
        : { stdin: { contents: source.generated, resolveDir: source.folder, sourcefile: '(softbus)' } }),
      // Only names the map's sources relative to the root.
      outfile: join(root, 'script.js'),
      write: false,
      bundle: true,
      format: 'cjs',
      // Neutral, so that importing one of Node's modules is an error here as it is for a device.
      platform: 'neutral',
      mainFields: ['module', 'main'],
      resolveExtensions: ['.ets', '.ts', '.js', '.json'],
      target: 'es2022',
      supported: { 'dynamic-import': false },
      banner: { js: '"use strict";' },
      // In place of any tsconfig.json nearby, which is not what the platform's compiler goes by.
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
      charset: 'utf8',
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
      // An enclosing package.json may say "sideEffects", which means nothing to the platform's compiler.
      ignoreAnnotations: true,
      plugins: [hypiumPlugin(() => (usesHypium = true)), platformPlugin],
    });
    const text = (suffix: string): string =>
      outputFiles.find(({ path }) => path.endsWith(suffix))?.text ?? '';
    return { code: text('.js'), sourceMap: text('.map'), usesHypium };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    const lines = errors.slice(0, MAX_ERRORS_SHOWN).map(describe);
    if (errors.length > lines.length) lines.push(`  and ${errors.length - lines.length} more`);
    throw failure('compile-failed', root, lines.join('\n'));
  }
}

function describe({ text, location }: Message): string {
  if (!location) return `  ${text}`;
  const { file, line, column, lineText } = location;
  const isPackage = /^Could not resolve "(?!\.)/.test(text);
  const hint = isPackage ? '. If it is a package, run "ohpm install" or "npm install" in the project' : '';
  return `  ${file}:${line}:${column + 1}: ${text}${hint}\n    ${lineText.trim().slice(0, 160)}`;
}
