import { dirname, join } from 'node:path';
import type { Plugin } from 'esbuild';
import { existsSync, readFileSync, readsUnobserved, realpathSync } from '../cache/observed-disk.js';
import { upwardsFrom } from '../project/paths.js';

/** Of an entry point, esbuild asks where it really lies, and what the package around it says. */
function observeEntryPoint(file: string): void {
  if (!existsSync(file)) return;
  for (const folder of upwardsFrom(dirname(realpathSync(file)))) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) readFileSync(manifest);
  }
}

/** The last plugin. What gets this far, such as a package of npm's, esbuild reads from the disk by itself. */
export const unobservedPlugin: Plugin = {
  name: 'unobserved',
  setup(build) {
    build.onResolve({ filter: /^/ }, ({ kind, path }) => {
      try {
        if (kind === 'entry-point') observeEntryPoint(path);
        else readsUnobserved();
      } catch {
        readsUnobserved();
      }
      return undefined;
    });
    build.onLoad({ filter: /^/ }, () => {
      readsUnobserved();
      return undefined;
    });
    // For a `require` of a path that is put together, it lists folders and asks no plugin.
    build.onEnd(({ outputFiles = [] }) => {
      if (outputFiles.some(({ text }) => text.includes('var __glob = '))) readsUnobserved();
    });
  },
};
