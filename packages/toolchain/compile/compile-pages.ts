import { dirname } from 'node:path';
import { compile, isCompileFailure, type CompiledSource } from './compile.js';
import type { Surroundings } from './project-plugin.js';
import type { Pages, Source } from '../project/source-module.js';

/** From a page's file to why it does not compile. */
type PageProblems = Map<string, string>;

const problemOf = (file: string | undefined, problems: PageProblems): string | undefined =>
  file === undefined ? '  The manifest lists it, but it has no .ets or .hml file.' : problems.get(file);

/** The code of an object that has, for each URL, a function that runs the page or throws its problem. */
function loadersOf(pages: Pages, problems: PageProblems): string {
  const loaders = Object.entries(pages).map(([url, file]) => {
    const problem = problemOf(file, problems);
    const body =
      problem === undefined
        ? `require(${JSON.stringify(file)})`
        : `{ throw new SyntaxError(${JSON.stringify(problem)}); }`;
    return `${JSON.stringify(url)}: () => ${body},`;
  });
  return `{ ${loaders.join('\n')} }`;
}

/** A script, and the ArkUI pages that share its modules. */
export interface PagedScript {
  pages: Pages[];
  /** What messages call a page. */
  noun?: string;
  /** `loaders` gives the code to put where a list of pages goes. */
  write(loaders: (pages: Pages) => string): Source;
}

/** An FA ability's script, with `$pages` added to its exports. */
export const withPages = (script: string, pages: Pages): PagedScript => ({
  pages: [pages],
  write: (loaders) => ({
    folder: dirname(script),
    generated: `
      import * as script from ${JSON.stringify(script)};
      export default { ...script }.default;
      export const $pages = ${loaders(pages)};`,
  }),
});

/** A page that does not compile is replaced by its error. */
export async function compileWithPages(
  root: string,
  script: PagedScript,
  { ui, ...plain }: Required<Surroundings>,
  warn: (warning: string) => void,
): Promise<CompiledSource> {
  const problems: PageProblems = new Map();
  const attempt = (drawing?: Surroundings['ui']): Promise<CompiledSource> => {
    const source = script.write((pages) => loadersOf(pages, problems));
    return compile(root, source, { ...plain, ui: drawing });
  };
  const pages = script.pages.flatMap((each) => Object.entries(each));
  if (pages.length === 0) return attempt();

  const files = new Set(pages.flatMap(([, file]) => file ?? []));
  const compiled = await attempt(ui).catch(async (error: unknown) => {
    if (!isCompileFailure(error)) throw error;
    for (const file of files) {
      await compile(root, file, { ...plain, ui }).catch((own: unknown) => {
        if (!isCompileFailure(own)) throw own;
        problems.set(file, own.message.slice(own.message.indexOf('\n') + 1));
      });
    }
    // No page that is left imports a broken file, but an ability may, for its plain code.
    return attempt({ ...ui, dropsBroken: true }).catch((again: unknown) => {
      if (problems.size === 0) throw again;
      const [problem = ''] = problems.values();
      for (const file of files) if (!problems.has(file)) problems.set(file, problem);
      return attempt();
    });
  });
  for (const [url, file] of pages) {
    const problem = problemOf(file, problems);
    if (problem !== undefined)
      warn(`The ${script.noun ?? 'page'} ${url} does not compile, and will show this instead:\n${problem}`);
  }
  return compiled;
}
