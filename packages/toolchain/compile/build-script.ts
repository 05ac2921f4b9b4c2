import { basename, dirname, resolve } from 'node:path';
import { abilityManifest, DATASYNC, failure, NO_TEXT } from '../../protocol/index.js';
import { realpathSync } from '../cache/observed-disk.js';
import { PackageBuilder, type BuildOptions, type BuiltProject } from './package-builder.js';
import { findFile } from '../project/paths.js';

export const SCRIPT_ABILITY = 'Script';

/** Makes an app of one file: an FA page that runs the file, and then its default export's callbacks, if any. */
export async function buildScript(
  path: string,
  bundleName: string,
  options: BuildOptions = {},
): Promise<BuiltProject> {
  const found = findFile([resolve(path)]);
  if (!found) throw failure('bad-argument', path, 'the path of a .ts, .js or .ets file that exists');
  const file = realpathSync(found);
  const folder = dirname(file);
  const generated = `
    import * as script from ${JSON.stringify(file)};
    const { default: callbacks } = { ...script };
    Object.assign(ability, callbacks);
    callbacks?.onCreate?.();`;
  const label = { ...NO_TEXT, value: basename(file) };
  const manifest = abilityManifest({
    name: SCRIPT_ABILITY,
    moduleName: 'entry',
    model: 'fa',
    type: 'page',
    visible: true,
    label,
  });

  const builder = new PackageBuilder(folder, options);
  await builder.addModule(folder, {
    file,
    model: 'fa',
    isLibrary: false,
    app: { bundleName, label, vendor: '', versionCode: 1, versionName: '' },
    module: { name: 'entry', type: 'entry', mainAbility: '', deviceTypes: [] },
    packageName: bundleName,
    permissions: [DATASYNC],
    abilities: [{ manifest, kind: 'page', source: { generated, folder, mayAwait: true } }],
    resources: [],
  });
  return builder.finish();
}
