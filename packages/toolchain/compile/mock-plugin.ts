import { sep } from 'node:path';
import type { OnLoadResult, OnResolveArgs, Plugin } from 'esbuild';
import { catalogue } from '../../protocol/index.js';
import { realpathSync } from '../cache/observed-disk.js';
import { isPlatformModule } from '../check/lacking-api.js';
import type { ImportMocks } from '../project/import-mocks.js';
import { resolveLibrary } from '../project/libraries.js';
import { findSource, savedPath } from '../project/paths.js';
import type { Surroundings } from './project-plugin.js';
import { kitWith, REPLACED_KIT } from './replaced-members.js';

/** A module's code gets its own mocks, and shared code those of any module. A mock gets what it replaces. */
function mocksFor(importer: string, all: ImportMocks[]): Map<string, string> {
  const own = all.findLast(({ folder }) => importer.startsWith(folder + sep));
  const applying = [...(own && !own.isLibrary ? [] : all.toReversed()), ...(own ? [own] : [])];
  return new Map(applying.flatMap(({ files }) => [...files]).filter(([, mock]) => mock !== importer));
}

function fileMeantBy({ path, resolveDir }: OnResolveArgs): string {
  if (isPlatformModule(path)) return '';
  const file = path.startsWith('.')
    ? findSource(savedPath(resolveDir, path))
    : resolveLibrary(path, resolveDir);
  return file ? realpathSync(file) : '';
}

/** A mock is listed under its module's first name, and a kit may go by another. */
function withOtherNames(kit: string, mocks: Map<string, string>): [string, string][] {
  const others = Object.values(catalogue.platformKit(kit) ?? {}).flatMap(([module]): [string, string][] => {
    const mock = mocks.get(catalogue.firstNameOf(module));
    return mock ? [[module, mock]] : [];
  });
  return [...mocks, ...others];
}

/** Sends imports to the files that mock-config.json5 names, and those of a kit also to its modules' stand-ins. */
export function mockPlugin({ mocks: all, standIns }: Surroundings): Plugin {
  return {
    name: 'mocks',
    setup(build) {
      if (standIns.size === 0 && all.every(({ files }) => files.size === 0)) return;
      build.onResolve({ filter: /^/, namespace: 'file' }, (args) => {
        const { path, importer, kind, resolveDir } = args;
        if (kind === 'entry-point' || (standIns.get(path) ?? importer) !== importer) return undefined;
        const mocks = standIns.has(path) ? new Map<string, string>() : mocksFor(importer, all);
        const mock =
          mocks.size > 0 && (mocks.get(catalogue.firstNameOf(path)) ?? mocks.get(fileMeantBy(args)));
        if (mock) return { path: mock };
        if (!path.startsWith('@kit.')) return undefined;
        const others = [...standIns].filter(([, file]) => file !== importer);
        return kitWith(path, new Map([...withOtherNames(path, mocks), ...others]), resolveDir);
      });
      build.onLoad({ filter: /^/, namespace: REPLACED_KIT }, ({ pluginData }) => pluginData as OnLoadResult);
    },
  };
}
