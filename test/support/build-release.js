// The release that softbus stays compatible with, built from this repository's history.
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/setup.js';

export const RELEASE = 'abeee72';

/** Into an empty folder. It is built with the packages that are installed here. */
export function buildReleaseIn(folder) {
  // An index of its own leaves the repository's alone.
  const env = { ...process.env, GIT_INDEX_FILE: join(folder, 'git-index') };
  const git = (...args) => execFileSync('git', args, { cwd: root, env, stdio: 'pipe' });
  try {
    git('read-tree', RELEASE);
  } catch (cause) {
    throw new Error(`This needs the commit ${RELEASE}. In a shallow clone, run: git fetch --unshallow`, {
      cause,
    });
  }
  git('checkout-index', '--all', `--prefix=${folder.replaceAll('\\', '/')}/`);
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder, stdio: 'pipe' });
  return folder;
}
