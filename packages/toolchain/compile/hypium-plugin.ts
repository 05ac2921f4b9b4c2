import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Plugin } from 'esbuild';
import { HYPIUM_ADDITIONS, HYPIUM_OBSERVER } from '../../protocol/index.js';
import { existsSync, realpathSync } from '../cache/observed-disk.js';
import { namedVersionOf, resolveLibrary } from '../project/libraries.js';
import { upwardsFrom } from '../project/paths.js';

/** Hypium's name, and the two that it had before. */
const HYPIUM_IMPORT = /^(?:@ohos\/hypium|hypium|deccjsunit)(?:\/index(?:\.\w+)?)?$/;
const OWN_COPIES = ['oh_modules/@ohos/hypium', 'node_modules/@ohos/hypium', 'node_modules/hypium'];
/** The release that softbus brings, and those before it. */
const EARLY_VERSION = /^1\.0\.(\d|1[0-3])(?!\d)/;

const ourEntry = (): string => createRequire(import.meta.url).resolve('@ohos/hypium');

/** The project's own copy if it has one, else ours. Its index.ets holds only declarations. */
function hypiumEntry(folder: string): string {
  const candidates = [...upwardsFrom(folder)].flatMap((above) =>
    OWN_COPIES.map((copy) => join(above, copy, 'index.js')),
  );
  return candidates.find((entry) => existsSync(entry)) ?? ourEntry();
}

/** A project that depends on softbus finds our copy in its own node_modules. */
const isOurs = (entry: string): boolean => realpathSync(entry) === realpathSync(ourEntry());

function namesLaterHypium(folder: string): boolean {
  const version = namedVersionOf('@ohos/hypium', folder);
  return version !== undefined && !EARLY_VERSION.test(version);
}

const MOCKS = `export { ArgumentMatchers, MockKit, when } from '${HYPIUM_ADDITIONS}';`;

const additions = (isLater: boolean): string => `
  import { Hypium, SysTestKit } from './index.js';
  import { extendHypium } from '${HYPIUM_ADDITIONS}';
  export const { xit, xdescribe, beforeEachIt, afterEachIt } = extendHypium({ Core, Hypium, SysTestKit }, ${isLater});
  ${isLater ? MOCKS : ''}`;

/** Resolves Hypium to the real one, behind a module that first shows it to the runtime, and Hamock to ours. */
export function hypiumPlugin(onUse: () => void): Plugin {
  return {
    name: 'hypium',
    setup(build) {
      build.onResolve({ filter: HYPIUM_IMPORT }, ({ resolveDir }) => {
        onUse();
        const suffix = namesLaterHypium(resolveDir) ? '?later' : '';
        return { path: hypiumEntry(resolveDir), namespace: 'observed', suffix };
      });
      build.onResolve({ filter: /^@ohos\/hamock$/ }, ({ path, resolveDir }) =>
        resolveLibrary(path, resolveDir) ? undefined : { path, namespace: 'hamock' },
      );
      build.onResolve({ filter: new RegExp(`^(${HYPIUM_OBSERVER}|${HYPIUM_ADDITIONS})$`) }, ({ path }) => ({
        path,
        external: true,
      }));
      build.onLoad({ filter: /^/, namespace: 'hamock' }, () => ({
        contents: `${MOCKS} export { MockSetup } from '${HYPIUM_ADDITIONS}';`,
      }));
      build.onLoad({ filter: /^/, namespace: 'observed' }, ({ path, suffix }) => ({
        resolveDir: dirname(path),
        contents: `
          import { Core } from './index.js';
          import { observeHypium } from '${HYPIUM_OBSERVER}';
          ${isOurs(path) ? additions(suffix !== '') : ''}
          observeHypium(Core.getInstance());
          export * from './index.js';`,
      }));
    },
  };
}
