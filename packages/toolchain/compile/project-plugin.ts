import { createRequire } from 'node:module';
import { dirname, extname, isAbsolute, relative, sep } from 'node:path';
import type { Loader, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild';
import { readFileSync, readsUnobserved, realpathSync } from '../cache/observed-disk.js';
import { isPlatformModule } from '../check/lacking-api.js';
import { compileHml } from '../hml/compile-hml.js';
import { withRerun } from '../hml/page-script.js';
import type { ImportMocks } from '../project/import-mocks.js';
import { buildConstantsOf } from '../project/build-profile.js';
import { packageAround, resolveLibrary } from '../project/libraries.js';
import { findSource, savedPath } from '../project/paths.js';
import { enclosingProject } from '../project/project.js';
import { decodeText } from '../project/saved-file.js';
import { compileUi, type CompiledUi } from '../ui/compile-ui.js';
import type { UiRemark } from '../ui/edits.js';
import { unknownGlobalMessage, withUnknownGlobalsStoodIn } from '../ui/unknown-globals.js';
import { REPLACED_KIT } from './replaced-members.js';
import { withLateImports } from './late-imports.js';
import { withOwnResources } from './shared-resources.js';
import { hasUi, withoutHints, withoutUi } from './source-text.js';

const LOADERS: Partial<Record<string, Loader>> = { '.ets': 'ts', '.ts': 'ts', '.js': 'js', '.json': 'json' };
/** Older JS templates import it without listing it, because the platform's build brings it. */
const REGENERATOR =
  /^(?:@babel\/runtime\/regenerator(?:\/index)?|regenerator-runtime(?:\/runtime)?)(?:\.js)?$/;
const ASKING_ESBUILD = Symbol('asking esbuild');

/** What a module's imports may mean besides its own files. */
export interface Surroundings {
  /** From the name of an import or a global to the real path of the user's file that replaces it. */
  standIns: ReadonlyMap<string, string>;
  /** Empty but in a test build. */
  mocks: ImportMocks[];
  /** Code that nothing uses stays in the script, so that coverage sees it run. */
  keepsUnused: boolean;
  /** The constants of the `BuildProfile` module, which hvigor would generate. */
  buildProfile: Record<string, string | number | boolean>;
  /** Absent for a script that draws nothing, whose ArkUI is left out unparsed. */
  ui?: {
    root: string;
    cache?: string;
    /** By file, for the other scripts and attempts of the same build. */
    compiled: Map<string, CompiledUi>;
    /** Keeps only the plain code of a file whose ArkUI does not compile. */
    dropsBroken?: boolean;
    warn(file: string, warning: UiRemark): void;
  };
}

const projectOf = (build: PluginBuild): string => enclosingProject(build.initialOptions.absWorkingDir ?? '.');

/** Each module has a `BuildProfile` of its own. */
function moduleOf(build: PluginBuild, folder: string): OnResolveResult {
  const module = packageAround(folder) ?? folder;
  return { suffix: `?${encodeURIComponent(relative(projectOf(build), module))}`, pluginData: module };
}

/** npm's packages are not ArkTS. */
function asArkTs(file: string, text: string): string {
  if (file.endsWith('.json') || file.split(sep).includes('node_modules')) return text;
  return withOwnResources(withLateImports(text), dirname(file));
}

/** A release build of a HAR may hold components as the platform's compiler wrote them, for its own runtime. */
function warnOfCompiledUi(file: string, text: string, { ui }: Surroundings): void {
  const at = /\.[jt]s$/.test(file) ? text.search(/\bextends\s+View(PU|V2)\b/) : -1;
  if (at < 0) return;
  ui?.warn(file, {
    line: text.slice(0, at).split('\n').length,
    column: 0,
    text: "a component that is already compiled holds no source for softbus to compile. Depend on its library's module folder, or give the library a --stand-in.",
  });
}

async function resolveImport(
  build: PluginBuild,
  { standIns }: Surroundings,
  provided: OnResolveResult,
  args: OnResolveArgs,
): Promise<OnResolveResult | undefined> {
  const { path, resolveDir, kind, importer } = args;
  if (kind === 'entry-point' || args.pluginData === ASKING_ESBUILD) return undefined;
  if (args.namespace === REPLACED_KIT && isPlatformModule(path)) return { path, external: true };
  const standIn = standIns.get(path);
  // A stand-in that imports its own name gets what it replaces, and so can add to it.
  if (standIn && standIn !== importer) return { path: standIn };
  if (isPlatformModule(path)) return { path, ...provided };

  const isFile = path.startsWith('.') || isAbsolute(path);
  // npm's packages resolve by npm's rules.
  if (!resolveDir.split(sep).includes('node_modules')) {
    const found = isFile ? findSource(savedPath(resolveDir, path)) : resolveLibrary(path, resolveDir);
    if (found) return { path: realpathSync(found) };
    if (/(^|\/)BuildProfile$/.test(path))
      return { path: 'BuildProfile', namespace: 'generated', ...moduleOf(build, resolveDir) };
  }
  if (isFile) return undefined;
  const { errors } = await build.resolve(path, { resolveDir, kind, pluginData: ASKING_ESBUILD });
  if (errors.length === 0) return undefined;
  if (REGENERATOR.test(path)) return { path: createRequire(import.meta.url).resolve('regenerator-runtime') };
  // Projects are often shared without their packages. The runtime treats one like a module that it lacks.
  return { path, ...provided };
}

function loadEts(file: string, source: string, { ui, standIns }: Surroundings): OnLoadResult {
  if (!ui) return { contents: withoutUi(source), loader: 'ts' };
  const compiled =
    ui.compiled.get(file) ??
    (hasUi(source)
      ? compileUi(file, source, ui.cache)
      : { ...withUnknownGlobalsStoodIn(source), errors: [] });
  ui.compiled.set(file, compiled);
  const { code, errors, warnings } = compiled;
  if (ui.dropsBroken && errors[0]) {
    ui.warn(file, { ...errors[0], text: `${errors[0].text} The file's components are left out.` });
    return { contents: withoutUi(source), loader: 'ts' };
  }
  const answered = [...standIns.keys()].map(unknownGlobalMessage);
  for (const warning of warnings) if (!answered.includes(warning.text)) ui.warn(file, warning);
  const located = errors.map(({ line, column, text }) => ({
    text,
    location: { file: relative(ui.root, file), line, column, lineText: source.split('\n')[line - 1] },
  }));
  return { contents: code, loader: 'ts', errors: located };
}

/** Resolves and loads a project's files as the platform's tools would. `provided` marks what the device provides. */
export function projectPlugin(
  surroundings: Surroundings,
  provided: OnResolveResult,
  mark: (file: string, text: string) => string,
): Plugin {
  return {
    name: 'project',
    setup(build) {
      build.onResolve({ filter: /^/ }, (args) => resolveImport(build, surroundings, provided, args));
      build.onLoad({ filter: /\.(ets|ts|js|json)$/, namespace: 'file' }, async ({ path }) => {
        const text = mark(path, asArkTs(path, decodeText(readFileSync(path))));
        // esbuild follows this to the map, and the map to its sources.
        if (text.includes('sourceMappingURL=')) readsUnobserved();
        warnOfCompiledUi(path, text, surroundings);
        return path.endsWith('.ets')
          ? loadEts(path, withoutHints(text), surroundings)
          : { contents: await withRerun(path, text), loader: LOADERS[extname(path)] };
      });
      build.onLoad({ filter: /\.hml$/, namespace: 'file' }, ({ path }) =>
        compileHml(build.initialOptions.absWorkingDir ?? '.', path, (file, line, text) =>
          surroundings.ui?.warn(file, { line, column: 0, text }),
        ),
      );
      build.onLoad({ filter: /^/, namespace: 'generated' }, ({ pluginData }) => ({
        contents: JSON.stringify({
          ...surroundings.buildProfile,
          ...buildConstantsOf(projectOf(build), pluginData as string),
        }),
        loader: 'json',
      }));
    },
  };
}
