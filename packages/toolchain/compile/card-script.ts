import { basename, dirname, join } from 'node:path';
import { jsonFilesIn } from '../hml/hml-script.js';
import { findFolder, upwardsFrom } from '../project/paths.js';
import type { Pages } from '../project/source-module.js';
import type { PagedScript } from './compile-pages.js';

/** The folder in `js` that a card's markup is in, or `js` itself if only that has what cards share. */
function homeOf(markup: string): string {
  const folders = [...upwardsFrom(dirname(markup))];
  const at = folders.findIndex((folder) => basename(folder) === 'js');
  const nearest = at < 0 ? folders.slice(2, 3) : folders.slice(Math.max(0, at - 1), at + 1);
  const hasShared = (folder: string): boolean =>
    ['common', 'i18n', 'resources'].some((name) => findFolder(join(folder, name)));
  return nearest.find(hasShared) ?? nearest[0] ?? dirname(markup);
}

function surroundingsOf(markup: string, warn: (warning: string) => void): string {
  const home = homeOf(markup);
  return `{
    folder: ${JSON.stringify(basename(home) === 'js' ? '' : basename(home))},
    texts: ${jsonFilesIn(join(home, 'i18n'), warn)},
    resources: ${jsonFilesIn(join(home, 'resources'), warn)},
  }`;
}

/** The layouts of an ability's cards, without the ability: a renderer runs them in a process of its own. */
export function cardScript(root: string, layouts: Pages, warn: (warning: string) => void): PagedScript {
  const surroundings = Object.entries(layouts).flatMap(([name, file]) =>
    file?.endsWith('.hml') ? `[${JSON.stringify(name)}]: ${surroundingsOf(file, warn)},` : [],
  );
  return {
    pages: [layouts],
    noun: 'card',
    write: (loaders) => ({
      folder: root,
      generated: `
        export const $layouts = ${loaders(layouts)};
        export const $surroundings = { ${surroundings.join('\n')} };`,
    }),
  };
}
