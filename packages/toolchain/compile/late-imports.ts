// Imports that run later than their file: `import lazy`, and `import()` of a name in a variable.
import { relative } from 'node:path';
import type { Plugin } from 'esbuild';
import { realpathSync } from '../cache/observed-disk.js';
import { isPlatformModule } from '../check/lacking-api.js';
import { listedModulesOf, runtimeOnlyOf } from '../project/build-profile.js';
import { packageAround, resolveLibrary } from '../project/libraries.js';
import { afterClosing, codeOnly } from './source-text.js';

const LAZY_IMPORT = /\bimport(\s+)lazy(\s*(?:\{|(?<=\s)(?!from\b)[\w$])[^'";]*?)(\bfrom\s*['"])([^'"]+)/g;
const [LAZY, BY_VARIABLE] = ['(lazy)', '(import)'];
const ENDING = String.raw`/\.(ets|ts|js)$/`;

/** The exports that an import clause takes. */
function exportsIn(clause: string): string[] {
  const [, outside = '', inside = ''] = /^([^{]*)(?:\{([^}]*))?/.exec(codeOnly(clause)) ?? [];
  const named = inside.split(',').flatMap((item) => /^\s*([\w$]+)/.exec(item)?.[1] ?? []);
  return [...(/[\w$]/.test(outside) ? ['default'] : []), ...named];
}

function withLazyImports(source: string): string {
  if (!/\bimport\s+lazy\b/.test(source)) return source;
  const code = codeOnly(source);
  return source.replace(
    LAZY_IMPORT,
    (whole, gap: string, clause: string, from: string, path: string, at: number) => {
      if (!code.startsWith('import', at)) return whole;
      const lazy = isPlatformModule(path) ? '' : `${LAZY}${exportsIn(clause).join()}:`;
      return `import${gap}    ${clause}${from}${lazy}${path}`;
    },
  );
}

function withVariableImports(source: string): string {
  if (!/\bimport\s*\(/.test(source)) return source;
  const code = codeOnly(source);
  return source.replace(/(?<![\w$.#])import(?=\s*\()/g, (word, at: number) => {
    if (!code.startsWith(word, at)) return word;
    const end = afterClosing(code, at, '()');
    // Of a lone literal, only blanks are left.
    const isConstant = /^import\s*\(\s*\)$/.test(code.slice(at, end));
    const isMethod =
      /^[ \t]*[{:]/.test(code.slice(end, end + 80)) && !/\?\s*(await\s+)?$/.test(code.slice(0, at));
    return isConstant || isMethod ? word : `require("${BY_VARIABLE}")`;
  });
}

/** Points both kinds at modules that `lateImportsPlugin` writes. Every line stays where it was. */
export const withLateImports = (source: string): string => withVariableImports(withLazyImports(source));

/** A HAR may import by variable what only the module that uses it lists. */
function importerCode(project: string, folder: string): string {
  const own = packageAround(folder);
  const listers = new Set([
    project,
    ...listedModulesOf(project).map((each) => each.folder),
    ...(own ? [own] : []),
  ]);
  const known = new Map<string, string>();
  for (const lister of listers) {
    const { packages, files } = runtimeOnlyOf(lister);
    for (const name of packages) known.set(name, resolveLibrary(name, lister) ?? name);
    for (const file of files)
      known.set(
        `./${relative(folder, realpathSync(file))
          .replaceAll('\\', '/')
          .replace(/\.\w+$/, '')}`,
        file,
      );
  }
  const loaders = [...known].map(
    ([name, path]) => `[key(${JSON.stringify(name)}), () => import(${JSON.stringify(path)})],`,
  );
  return `
    function key(name) {
      if (!name.startsWith('.')) return name;
      const steps = ${JSON.stringify(
        relative(own ?? project, folder)
          .split(/[\\/]/)
          .filter(Boolean),
      )};
      for (const step of name.replace(${ENDING}, '').split('/'))
        if (step === '..') steps.pop();
        else if (step !== '.') steps.push(step);
      return '/' + steps.join('/');
    }
    const loaders = new Map([${loaders.join('\n')}]);
    module.exports = async (given) => {
      const name = String(given);
      if (loaders.has(key(name))) return loaders.get(key(name))();
      if (/^@(ohos|system|kit|hms|arkts)\\.|\\.so$/.test(name)) return import(name);
      throw new ReferenceError(
        "Cannot find module '" + name + "'. To import it by a variable, list it under buildOption.arkOptions.runtimeOnly in the module's build-profile.json5.",
      );
    };`;
}

export function lateImportsPlugin(project: string): Plugin {
  return {
    name: 'late imports',
    setup(build) {
      const written = new Map<string, { contents: string; resolveDir: string }>();
      /** The end of the name keeps it out of stacks. */
      const write = (
        name: string,
        resolveDir: string,
        contents: string,
      ): { path: string; namespace: string } => {
        const path = `${name.replaceAll('\\', '/')}/(softbus)`;
        written.set(path, { contents, resolveDir });
        return { path, namespace: 'late' };
      };
      build.onResolve({ filter: /^\(import\)$/ }, ({ resolveDir }) =>
        write(relative(project, resolveDir), resolveDir, importerCode(project, resolveDir)),
      );
      build.onResolve({ filter: /^\(lazy\)/ }, async ({ path, importer, resolveDir, kind, namespace }) => {
        const [, names = '', specifier = ''] = /^\(lazy\)([^:]*):(.*)$/.exec(path) ?? [];
        const found = await build.resolve(specifier, { importer, resolveDir, kind, namespace });
        if (found.namespace !== 'file' || found.external || found.errors.length > 0) return found;
        const getters = names
          .split(',')
          .map((name) => `"${name}": { enumerable: true, get: () => (loaded ??= load())["${name}"] }`);
        return write(
          `${relative(project, found.path)}/${names}`,
          resolveDir,
          `let loaded;
          const load = () => {
            const exported = require(${JSON.stringify(found.path)});
            return exported?.__esModule ? exported : { ...exported, default: exported };
          };
          Object.defineProperties(exports, { __esModule: { value: true }, ${getters.join(', ')} });`,
        );
      });
      build.onLoad({ filter: /^/, namespace: 'late' }, ({ path }) => written.get(path));
    },
  };
}
