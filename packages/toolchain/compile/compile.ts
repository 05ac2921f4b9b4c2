import { join } from 'node:path';
import type { BuildFailure, BuildOptions, Message, Plugin } from 'esbuild';
import { failure, SoftbusError, type CompiledScript } from '../../protocol/index.js';
import { hypiumPlugin } from './hypium-plugin.js';
import { lateImportsPlugin } from './late-imports.js';
import { mockPlugin } from './mock-plugin.js';
import { projectPlugin, type Surroundings } from './project-plugin.js';
import { standInPrelude } from './stand-in-globals.js';
import { ThreadSources } from './threads/thread-sources.js';
import { unobservedPlugin } from './unobserved-plugin.js';
import { enclosingProject } from '../project/project.js';
import type { GeneratedSource, Source } from '../project/source-module.js';

const MAX_ERRORS_SHOWN = 10;

/** Only the module format allows a top-level await, so such a script is a module's body inside a function. */
const AWAITING: BuildOptions = {
  format: 'esm',
  banner: { js: '"use strict"; module.exports = { default: { onCreate() { (async (ability) => {' },
  footer: { js: '})(this).catch((error) => setTimeout(() => { throw error; })); } } };' },
};

const OFFERING: BuildOptions = {
  footer: {
    js: `${AWAITING.footer?.js} let $code; Object.defineProperty(module.exports, '$threads', { get() {
      if (!$code) this.default.onCreate.call({ $offer: (code) => ($code = code) }); return $code; } });`,
  },
};

/** Turns each import of a platform module into a `require`, which a function's body can hold. */
const requirePlugin: Plugin = {
  name: 'require',
  setup(build) {
    build.onResolve({ filter: /^/, namespace: 'required' }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /^/, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

export const partName = (index: number): string => `${index}/(softbus)`;

const partsPlugin = (parts: GeneratedSource[]): Plugin => ({
  name: 'parts',
  setup(build) {
    build.onResolve({ filter: /^\d+\/\(softbus\)$/ }, ({ path }) => ({ path, namespace: 'part' }));
    build.onLoad({ filter: /^/, namespace: 'part' }, ({ path }) => {
      const part = parts.find((_part, index) => partName(index) === path);
      return part && { contents: part.generated, resolveDir: part.folder };
    });
  },
});

/** `export *` copies only the members that a module has. With its prototype, the lacking ones come too. */
const reExportingLacking = (code: string): string =>
  code.replace(
    /^var __reExport = \(target, mod, secondTarget\) => \(/m,
    '$&Object.getPrototypeOf(mod ?? {}) !== Object.prototype && Object.setPrototypeOf(target, Object.getPrototypeOf(mod)), ',
  );

export const isCompileFailure = (error: unknown): error is SoftbusError =>
  error instanceof SoftbusError && error.code === 'compile-failed';

export interface CompiledSource extends CompiledScript {
  usesHypium: boolean;
}

/** Bundles a source with all that it imports. Nothing is written to the project. */
export async function compile(
  root: string,
  source: Source,
  surroundings: Surroundings,
  form: Pick<BuildOptions, 'bundle' | 'format'> = {},
): Promise<CompiledSource> {
  const threads = new ThreadSources(root);
  let compiled = await bundle(root, source, surroundings, form, threads);
  // A worker's own files may bring more.
  for (let more; form.bundle !== false && (more = threads.extend(source, partName));)
    compiled = await bundle(
      root,
      more,
      surroundings,
      more.offersThreads ? { ...OFFERING, ...form } : form,
      threads,
    );
  return compiled;
}

async function bundle(
  root: string,
  source: Source,
  surroundings: Surroundings,
  form: BuildOptions,
  threads: ThreadSources,
): Promise<CompiledSource> {
  const { build } = await import('esbuild');
  const mayAwait = typeof source !== 'string' && source.mayAwait;
  let usesHypium = false;
  const parts = typeof source === 'string' ? [] : (source.parts ?? []);
  const prelude = standInPrelude(surroundings.standIns);
  try {
    const { outputFiles = [] } = await build({
      absWorkingDir: root,
      ...(typeof source === 'string'
        ? { entryPoints: [source] }
        : { stdin: { contents: source.generated, resolveDir: source.folder, sourcefile: '(softbus)' } }),
      // Only names the map's sources relative to the root.
      outfile: join(root, 'script.js'),
      write: false,
      bundle: true,
      format: 'cjs',
      // Neutral, so that Node's modules are as absent here as on a device.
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
      logLevel: 'silent',
      // An enclosing package.json may say "sideEffects", which means nothing to the platform's compiler.
      ignoreAnnotations: true,
      treeShaking: !surroundings.keepsUnused,
      inject: prelude === '' ? [] : [partName(parts.length)],
      plugins: [
        requirePlugin,
        threads.plugin,
        partsPlugin([...parts, { generated: prelude, folder: root }]),
        lateImportsPlugin(enclosingProject(root)),
        mockPlugin(surroundings),
        hypiumPlugin(() => (usesHypium = true)),
        projectPlugin(surroundings, mayAwait ? { namespace: 'required' } : { external: true }, threads.mark),
        unobservedPlugin,
      ],
      ...(mayAwait && AWAITING),
      ...form,
    });
    const text = (suffix: string): string =>
      outputFiles.find(({ path }) => path.endsWith(suffix))?.text ?? '';
    // For a debugger. As `sourceRoot`, it would also change the names that other readers see.
    const sourceMap = `{"x_projectRoot":${JSON.stringify(root)},${text('.map').slice(1)}`;
    return { code: reExportingLacking(text('.js')), sourceMap, usesHypium };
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
  return `  ${file}:${line}:${column + 1}: ${text}\n    ${lineText.trim().slice(0, 160)}`;
}
