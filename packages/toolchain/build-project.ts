import { failure, type AbilityManifest, type AppPackage } from '../protocol/index.js';
import { compile } from './compile.js';
import { readFaModule } from './fa-module.js';
import { openProject } from './project.js';
import { reviewScript } from './script-review.js';

export interface BuiltProject {
  appPackage: AppPackage;
  /** What the project uses that softbus lacks, or that a current device may refuse. */
  warnings: string[];
}

/** Reads a project as it stands and compiles it into a package that a device can install. */
export async function buildProject(path: string): Promise<BuiltProject> {
  const project = openProject(path);
  const modules = project.modules.map(readFaModule).filter(({ isLibrary }) => !isLibrary);
  const [first] = modules;
  if (!first) throw failure('no-project', path, 'holds only library modules');
  const stranger = modules.find(({ app }) => app.bundleName !== first.app.bundleName);
  if (stranger) {
    const problem = `app.bundleName is "${stranger.app.bundleName}", but ${first.file} says "${first.app.bundleName}"`;
    throw failure('bad-file', stranger.file, problem);
  }

  const abilities: AbilityManifest[] = [];
  const scripts: AppPackage['scripts'] = {};
  const warnings = new Set<string>();
  for (const { manifest, sourceFile } of modules.flatMap((module) => module.abilities)) {
    if (sourceFile === undefined) {
      warnings.add(`${manifest.name} is a ${manifest.type} ability, which softbus does not run.`);
      abilities.push(manifest);
      continue;
    }
    const reviewed = await reviewScript(await compile(project.root, sourceFile));
    const script = `ability-${abilities.length}`;
    scripts[script] = reviewed.script;
    abilities.push({ ...manifest, script });
    for (const warning of reviewed.warnings) warnings.add(warning);
  }
  const permissions = [...new Set(modules.flatMap(({ app }) => app.permissions))];
  return {
    appPackage: { manifest: { ...first.app, permissions, abilities }, scripts },
    warnings: [...warnings],
  };
}
