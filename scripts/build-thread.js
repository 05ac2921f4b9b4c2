// What runs in an app's threads: a core, ArkUI, and bundles that load at first need: the components, HML, and each kit.
import { join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import {
  capabilitiesOf,
  catalogueOf,
  kitFiles,
  KITS_FOLDER,
  readModules,
  readPlatform,
} from './catalogue.js';
import { withLicences } from './licences.js';
import { root } from './setup.js';
import { readUiSummary } from './ui-summary.js';

const CORE = ['protocol', 'rpc', 'runtime'];

/** Leaves each layer, and each other kit, to the bundle that holds it. */
const otherBundles = (own) => ({
  name: 'other-bundles',
  setup(bundle) {
    bundle.onResolve({ filter: /^\./, namespace: 'other-kit' }, ({ path }) => ({ path, external: true }));
    bundle.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
      const [layer, kit, ...rest] = relative(join(root, 'packages'), join(resolveDir, path)).split(sep);
      if (layer === '..' || layer === own) return undefined;
      if (layer !== 'kits')
        return { path: CORE.includes(layer) ? './core.cjs' : `./${layer}.cjs`, external: true };
      return kit === own ? undefined : { path: [kit, ...rest].join('/'), namespace: 'other-kit' };
    });
    bundle.onLoad({ filter: /^/, namespace: 'other-kit' }, ({ path }) => {
      const [, kit, file] = /^([^/]+)\/(.+)\.js$/.exec(path);
      return { contents: `module.exports = require('./${kit}.cjs')['${file}']();` };
    });
  },
});

/** A thread trusts its device, so it needs no schema, and never loads zod. */
const withoutSchemas = {
  name: 'without-schemas',
  setup(bundle) {
    bundle.onLoad({ filter: /protocol.*schemas\.ts$/ }, () => ({ contents: 'export {};' }));
    bundle.onResolve({ filter: /^zod$/ }, () => ({
      errors: [{ text: 'zod would slow the start of every app. Move the schema to a *schemas.ts file.' }],
    }));
  },
};

/** Node takes long to load these, and many apps never reach the core's few uses of them. */
const LATE = {
  'node:crypto': ['createHash', 'randomBytes', 'randomUUID'],
  'node:fs/promises': ['mkdir', 'open', 'readdir', 'rename', 'rm'],
};

const loadingLate = {
  name: 'loading-late',
  setup(bundle) {
    bundle.onResolve({ filter: /^node:(crypto|fs\/promises)$/ }, ({ path, namespace }) =>
      namespace === 'late' ? { path, external: true } : { path, namespace: 'late' },
    );
    bundle.onLoad({ filter: /^/, namespace: 'late' }, ({ path }) => ({
      contents: LATE[path]
        .map((name) => `export const ${name} = (...args) => require('${path}').${name}(...args);`)
        .join('\n'),
    }));
  },
};

export async function buildThread(options) {
  const bundle = (name, contents, more = { plugins: [otherBundles(name)] }) =>
    build({
      ...options,
      stdin: { contents, resolveDir: KITS_FOLDER, loader: 'ts' },
      outdir: undefined,
      outfile: `dist/thread/${name}.cjs`,
      external: ['bufferutil', 'utf-8-validate'],
      supported: { 'dynamic-import': false },
      // A thread removes Node's globals before app code runs. Our code and its libraries get them as imports.
      define: {
        ...options.define,
        'globalThis.TextDecoder': 'TextDecoder',
        'globalThis.TextEncoder': 'TextEncoder',
      },
      inject: ['packages/runtime/thread/node-globals.ts'],
      ...more,
    });
  const files = kitFiles();
  const kitBundle = (kit) => {
    const loaders = files
      .filter((file) => file.kit === kit)
      .map(({ path }) => `'${path}': () => require('./${kit}/${path}.js'),`);
    return bundle(kit, `module.exports = { ${loaders.join('\n')} };`);
  };
  const built = await Promise.all([
    bundle('core', CORE.map((layer) => `export * from '../${layer}/index.js';`).join('\n'), {
      plugins: [withoutSchemas, loadingLate],
      alias: { msgpackr: './node_modules/msgpackr/index.js' },
    }),
    bundle('arkui', "export * from '../arkui/index.js';"),
    bundle('components', "export * from '../components/index.js';"),
    bundle('direct', "export * from '../direct/index.js';"),
    bundle('hml', "export * from '../hml/index.js';"),
    bundle('main', "import './main.ts';"),
    ...[...new Set(files.map(({ kit }) => kit))].map(kitBundle),
  ]);
  const [modules, platform] = [readModules(), readPlatform()];
  const ui = await readUiSummary();
  const tables = Object.entries({
    catalogue: catalogueOf(modules),
    capabilities: capabilitiesOf(modules, platform),
    platform,
    ui,
    hml: await readUiSummary('hml'),
    'ui-globals': [...ui.enums, ...ui.families.flatMap(({ globals }) => globals)],
  }).map(([name, table]) => ({
    path: join(root, 'dist', 'thread', `${name}.json`),
    text: JSON.stringify(table),
  }));
  return [...built.flatMap(withLicences), ...tables];
}
