import { partName } from './compile.js';
import type { PagedScript } from './compile-pages.js';
import type { GeneratedSource, Pages, Route, Source } from '../project/source-module.js';

/** Code that lets each module open the pages of all, by the URL that names their module. */
const sharingPages = (bundleName: string): string => `{
  const all = {};
  for (const [name, { pages = {} }] of Object.entries($modules))
    for (const url in pages) all[${JSON.stringify(`@bundle:${bundleName}/`)} + name + '/ets/' + url] = pages[url];
  for (const { pages } of Object.values($modules)) if (pages) Object.assign(pages, all);
}`;

/** A Stage app has one engine, so all of its code is one script, in which each file runs once, when first needed. */
export class StageScript implements PagedScript {
  bundleName = '';
  readonly #root: string;
  readonly #modules = new Map<string, { abilities: Map<string, Source>; pages?: Pages }>();
  readonly #routes = new Map<string, Route>();

  constructor(root: string) {
    this.#root = root;
  }

  get isEmpty(): boolean {
    return this.#modules.size === 0;
  }

  get pages(): Pages[] {
    const listed = [...this.#modules.values()].flatMap(({ pages }) => (pages ? [pages] : []));
    return this.#routes.size > 0 ? [...listed, this.#routeFiles] : listed;
  }

  get #routeFiles(): Pages {
    return Object.fromEntries([...this.#routes].map(([name, { file }]) => [name, file]));
  }

  /** Names are the whole app's. Gives the route that has this one's name already, if that is another. */
  addRoute(route: Route): Route | undefined {
    const first = this.#routes.get(route.name) ?? route;
    this.#routes.set(route.name, first);
    return first.file === route.file && first.buildFunction === route.buildFunction ? undefined : first;
  }

  /** Pages belong to the module, and any of its abilities may load them. */
  add(moduleName: string, abilityName: string, source: Source, pages: Pages | undefined): void {
    this.addPages(moduleName, pages);
    this.#modules.get(moduleName)?.abilities.set(abilityName, source);
  }

  addPages(moduleName: string, pages: Pages | undefined): void {
    const module = this.#modules.get(moduleName) ?? { abilities: new Map<string, Source>() };
    this.#modules.set(moduleName, { ...module, ...(pages && { pages }) });
  }

  write(loadersOf: (pages: Pages) => string): GeneratedSource {
    const parts: GeneratedSource[] = [];
    const pathOf = (source: Source): string =>
      typeof source === 'string' ? source : partName(parts.push(source) - 1);
    const entries = [...this.#modules].map(([moduleName, { abilities, pages }]) => {
      const loaders = [...abilities].map(
        ([name, source]) => `[${JSON.stringify(name)}]: () => require(${JSON.stringify(pathOf(source))}),`,
      );
      return `${JSON.stringify(moduleName)}: {
        abilities: { ${loaders.join('\n')} },
        pages: ${pages ? loadersOf(pages) : 'undefined'},
      },`;
    });
    const routes = JSON.stringify([...this.#routes.values()].map((route) => ({ ...route, file: undefined })));
    const generated = `export const $modules = { ${entries.join('\n')} };
      const routeFiles = ${loadersOf(this.#routeFiles)};
      export const $routes = ${routes}.map((route) => ({ ...route, load: routeFiles[route.name] }));
      ${this.pages.length > 0 ? sharingPages(this.bundleName) : ''}`;
    return { generated, folder: this.#root, parts };
  }
}
