import { readFaModule } from './fa-module.js';
import { PackageBuilder, type BuiltProject } from './package-builder.js';
import { configFileOf, openProject } from './project.js';

/** Reads a project as it stands and compiles it into a package that a device can install. */
export async function buildProject(path: string): Promise<BuiltProject> {
  const project = openProject(path);
  const builder = new PackageBuilder(project.root);
  for (const module of project.modules.map((folder) => readFaModule(configFileOf(folder)))) {
    if (!module.isLibrary) await builder.addModule(module);
  }
  const built = builder.finish();
  if (built.appPackage.manifest.abilities.length === 0) {
    built.warnings.push(
      'The project declares no abilities, so nothing in it can start. They go in module.abilities.',
    );
  }
  return built;
}
