import { resolve } from 'node:path';
import { Kept } from '../cache/kept.js';
import { observe, stillHolds, type Observation } from '../cache/observed-disk.js';
import { PackageBuilder, type BuildOptions, type BuiltProject } from './package-builder.js';
import { openProject, readModule } from '../project/project.js';

/** Reads a project as it stands and compiles it into a package that a device can install. */
export async function buildProject(path: string, options: BuildOptions = {}): Promise<BuiltProject> {
  const { cache, recorder, standIns = {} } = options;
  if (cache === undefined || recorder) return buildAfresh(path, options);
  const inputs = JSON.stringify([
    path,
    Object.entries(standIns).map(([name, file]) => [name, resolve(file)]),
  ]);
  const kept = new Kept<{ built: BuiltProject; observations: Observation[] }>(cache, resolve(path), inputs);
  const earlier = kept.read();
  if (earlier?.observations.every(stillHolds)) return earlier.built;
  const { result: built, observations } = await observe(() => buildAfresh(path, options));
  if (observations) kept.write({ built, observations });
  return built;
}

async function buildAfresh(path: string, options: BuildOptions): Promise<BuiltProject> {
  const project = openProject(path);
  const builder = new PackageBuilder(project.root, options);
  for (const warning of project.warnings) builder.warn(warning);
  for (const folder of project.modules) {
    const module = readModule(folder, 'main');
    if (module) await builder.addModule(folder, module);
  }
  const built = await builder.finish();
  if (built.appPackage.manifest.abilities.length === 0) {
    built.warnings.push(
      'The project declares no abilities, so nothing in it can start. They go in module.abilities.',
    );
  }
  return built;
}
