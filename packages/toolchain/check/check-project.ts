import { dirname, relative } from 'node:path';
import { readFileSync } from '../cache/observed-disk.js';
import { buildProject } from '../compile/build-project.js';
import type { BuildOptions, BuiltProject } from '../compile/package-builder.js';
import { codeOnly } from '../compile/source-text.js';
import { localLibrariesOf } from '../project/libraries.js';
import { sourcesOf } from '../project/paths.js';
import { openProject } from '../project/project.js';
import { decodeText } from '../project/saved-file.js';
import { findingOf, type Finding } from './findings.js';
import { lackingUses } from './lacking-uses.js';
import { missingResources } from './missing-resources.js';
import { silentEvents } from './silent-events.js';

export interface CheckReport {
  built: BuiltProject;
  /** What softbus lacks, or a device may refuse. */
  findings: Finding[];
}

/** Compiles a project, and also reads the sources that are not compiled, such as those that nothing imports. */
export async function checkProject(path: string, options: BuildOptions = {}): Promise<CheckReport> {
  const built = await buildProject(path, options);
  const { warnings } = built;
  const { root, modules } = openProject(path);
  const findings = new Set(warnings);
  for (const file of [...modules, ...localLibrariesOf(modules)].flatMap(sourcesOf)) {
    const name = relative(root, file).replaceAll('\\', '/');
    const source = decodeText(readFileSync(file));
    const code = codeOnly(source);
    const placeOf = (index: number): string => `${name}:${source.slice(0, index).split('\n').length}`;
    const knownAs = (message: string): string[] =>
      warnings.filter((warning) => warning.startsWith(`${name}:`) && warning.endsWith(message));
    for (const { warning, message, index } of lackingUses(source, code, dirname(file), options)) {
      for (const known of knownAs(warning)) findings.delete(known);
      findings.add(`${placeOf(index)}: ${message}`);
    }
    for (const [message, index] of silentEvents(source, code)) findings.add(`${placeOf(index)}: ${message}`);
    for (const [message, index] of missingResources(source, code, built.appPackage.resources))
      if (knownAs(message).length === 0) findings.add(`${placeOf(index)}: ${message}`);
  }
  return { built, findings: [...findings].map(findingOf) };
}
