// One bundle per kind of process, so that each loads only the code that it runs.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildThread } from './build-thread.js';
import { withLicences } from './licences.js';
import { replaceFile } from './replace-file.js';
import { root } from './setup.js';

const common = {
  absWorkingDir: root,
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  write: false,
  metafile: true,
  minifyWhitespace: true,
  lineLimit: 200,
};

const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

// As the many files that they are published in, some packages would double the time that a process takes to start.
const bundling = (...names) => ({
  external: [
    ...['softbus', 'bufferutil', 'utf-8-validate'],
    ...Object.keys(dependencies).filter((name) => !['zod', 'msgpackr', ...names].includes(name)),
  ],
  alias: { msgpackr: './node_modules/msgpackr/index.js' },
});

const processes = build({
  ...common,
  ...bundling(),
  entryPoints: {
    cli: 'packages/cli/main.ts',
    'all-commands': 'packages/cli/all-commands/main.ts',
    library: 'packages/library/index.ts',
  },
});

// These start often, and Node loads CommonJS and its own modules from it in much less time.
const asCommonJs = {
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': '__filename' },
};

const startingOften = {
  ...common,
  ...bundling('ws', 'bonjour-service', 'multicast-dns', 'commander', 'json5'),
  ...asCommonJs,
};

/** A launcher of the same name runs each of these, as packages/cli/launcher/run-bundle.ts expects them. */
const LAUNCHED = {
  device: 'packages/device/main.ts',
  lab: 'packages/cli/detached/main.ts',
  'quick-commands': 'packages/cli/quick-commands/main.ts',
  'up-command': 'packages/cli/up-command/main.ts',
};

const launched = build({
  ...startingOften,
  outdir: 'dist/bundles',
  entryPoints: LAUNCHED,
  banner: { js: '(function (require, module, importPackage, __filename) {' },
  footer: { js: '})' },
});

/** Any other `import(` is in the text of a script that the toolchain writes. */
function withLentImports(built) {
  const late = Object.values(built.metafile.outputs)
    .flatMap(({ imports }) => imports)
    .flatMap(({ kind, path }) => (kind === 'dynamic-import' ? path : []));
  const lend = (call, name) => (late.includes(name) ? 'importPackage(' : call);
  return withLicences(built).map(({ path, text }) => ({
    path,
    text: text.replace(/\bimport\((?=\s*"([^"]+)")/g, lend),
  }));
}

const carriers = build({
  ...startingOften,
  entryPoints: {
    ...Object.fromEntries(Object.keys(LAUNCHED).map((name) => [name, 'packages/cli/launcher/main.ts'])),
    'thread/start': 'packages/runtime/loader/thread-main.ts',
    'thread/write-caches': 'packages/runtime/loader/write-caches-main.ts',
    data: 'packages/device/data/worker/main.ts',
    app: 'packages/runtime/process/app-main.ts',
  },
});

const abilityThread = buildThread({ ...common, ...asCommonJs });

const consolePage = build({
  ...common,
  outdir: 'dist/console',
  platform: 'browser',
  target: 'es2023',
  minify: true,
  // The page uses only the parts of the protocol layer that need nothing from these.
  plugins: [
    {
      name: 'server-only',
      setup: (page) =>
        page.onResolve({ filter: /^(node:|zod$|msgpackr$)/ }, ({ path }) => ({
          path,
          external: true,
          sideEffects: false,
        })),
    },
  ],
  entryPoints: ['main.tsx', 'styles/main.css', 'index.html', 'icon.svg'].map(
    (name) => `packages/console/page/${name}`,
  ),
  entryNames: '[name]',
  loader: { '.html': 'copy', '.svg': 'copy' },
});

// The package takes over the name `tsc` wherever it is installed, so users get its one file instead.
const parser = join(root, 'node_modules/ohos-typescript');
replaceFile(join(root, 'dist/ets-parser.cjs'), readFileSync(join(parser, 'lib/typescript.js'), 'utf8'));
replaceFile(
  join(root, 'dist/ets-parser.LICENSE.txt'),
  ['LICENSE', 'ThirdPartyNoticeText.txt'].map((name) => readFileSync(join(parser, name), 'utf8')).join('\n'),
);

const bundles = (await Promise.all([processes, carriers, consolePage])).flatMap(withLicences);
bundles.push(...withLentImports(await launched));
for (const { path, text } of [...bundles, ...(await abilityThread)]) replaceFile(path, text);
execFileSync(process.execPath, [join(root, 'dist/thread/write-caches.cjs')], { windowsHide: true });
