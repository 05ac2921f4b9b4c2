// Writes dist/ohos.d.ts: one self-contained file that declares the @ohos modules, from the runtime's source.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { root } from './setup.js';

const table = buildSync({
  entryPoints: [join(root, 'packages/protocol/platform-api.ts')],
  format: 'esm',
  write: false,
});
const { PLATFORM_MODULES, MODULE_ALIASES } = await import(
  `data:text/javascript,${encodeURIComponent(table.outputFiles[0].text)}`
);

const names = Object.keys(PLATFORM_MODULES);
const bundle = await rollup({
  input: Object.fromEntries(
    names.map((name) => [name.slice(1), join(root, `packages/runtime/modules/${name.slice(1)}.ts`)]),
  ),
  plugins: [dts({ tsconfig: join(root, 'tsconfig.json'), compilerOptions: { stripInternal: true } })],
  external: (name) => /^(node:|[a-z])/.test(name) && !name.includes(root),
  // Its advice to re-export shared types is for packages, not for ambient modules.
  onwarn: (warning, warn) => warning.message.includes('TS2742') || warn(warning),
  treeshake: { moduleSideEffects: false },
});
const { output } = await bundle.generate({
  entryFileNames: '[name].d.ts',
  chunkFileNames: 'shared-[name].d.ts',
});

// An ambient module may not use relative imports, and everything in it is already declared.
const parts = output.map(({ fileName, code }) => {
  const body = code.replace(/'\.\/(.+)\.js'/g, "'softbus:$1'").replace(/^declare /gm, '');
  return `declare module 'softbus:${fileName.replace(/\.d\.ts$/, '')}' {\n${body}}\n`;
});

// On the platform, a module's default export is a namespace of its values and its types.
const faces = [...names.map((name) => [name, name]), ...Object.entries(MODULE_ALIASES)].map(
  ([name, implementation]) => `declare module '${name}' {
  import * as members from 'softbus:${implementation.slice(1)}';
  export * from 'softbus:${implementation.slice(1)}';
  export default members;
}\n`,
);

mkdirSync(join(root, 'dist'), { recursive: true });
writeFileSync(
  join(root, 'dist/ohos.d.ts'),
  [
    "// The platform modules that softbus provides. Generated from softbus's source.\n",
    ...faces,
    ...parts,
  ].join('\n'),
);
