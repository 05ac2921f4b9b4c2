import { join } from 'node:path';
import { abilityManifest, NO_TEXT } from '../../protocol/index.js';
import { existsSync, readdirSync } from '../cache/observed-disk.js';
import { findSource } from '../project/paths.js';
import { readModule } from '../project/project.js';
import { listScript } from './list-script.js';
import type { PackageBuilder } from './package-builder.js';

/** For a library that lies in no app's project. */
const HOST_APP = { bundleName: 'softbus.tests', label: NO_TEXT, vendor: '', versionCode: 1, versionName: '' };

/** Its List.test, or without one, every test file. */
function testFilesIn(folder: string): string[] {
  const list = findSource(join(folder, 'List.test'));
  if (list || !existsSync(folder)) return list ? [list] : [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.test\.(ets|ts|js)$/.test(path))
    .sort()
    .map((path) => join(folder, path));
}

/** Adds an ability for each module that has tests in src/test. Resolves with their names and arguments. */
export async function addLocalTests(
  builder: PackageBuilder,
  folders: string[],
): Promise<{ ability: string; parameters: Record<string, string> }[]> {
  const modules = folders.map((folder) => ({ folder, source: readModule(folder, 'main') }));
  const app = modules.find(({ source }) => source?.app)?.source?.app ?? HOST_APP;
  const hasApp = modules.some(({ source }) => source?.isLibrary === false);
  const suites = [];
  for (const { folder, source } of modules) {
    const files = testFilesIn(join(folder, 'src', 'test'));
    if (!source || files.length === 0) continue;
    const { model, module, packageName } = source;
    // A shared module is one of the app's anyway.
    if (source.isLibrary && (module.type !== 'shared' || !hasApp)) {
      const host = { ...module, type: 'feature', mainAbility: '', isForTests: true };
      await builder.addModule(folder, { ...source, app, isLibrary: false, module: host, abilities: [] });
    }
    const ability: string = `softbus.LocalTests${suites.length + 1}`;
    const manifest = abilityManifest({
      name: ability,
      type: 'page',
      model,
      moduleName: module.name,
      isForTests: true,
    });
    await builder.addAbility(manifest, { generated: listScript(files, model), folder });
    suites.push({ ability, parameters: { '-b': app.bundleName, '-p': packageName, '-m': module.name } });
  }
  return suites;
}
