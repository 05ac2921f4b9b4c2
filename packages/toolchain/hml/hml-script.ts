import { basename, dirname, join } from 'node:path';
import { messageOf } from '../../protocol/index.js';
import * as z from 'zod';
import { readdirSync } from '../cache/observed-disk.js';
import type { PagedScript } from '../compile/compile-pages.js';
import { findFolder } from '../project/paths.js';
import { readSavedJson } from '../project/saved-file.js';
import type { HmlSettings, Pages } from '../project/source-module.js';

export function jsonFilesIn(path: string, warn: (warning: string) => void): string {
  const folder = findFolder(path);
  const names = folder ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  const files = names.flatMap((name) => {
    try {
      return [[basename(name, '.json'), readSavedJson(join(folder ?? path, name), z.unknown())]];
    } catch (error) {
      warn(messageOf(error));
      return [];
    }
  });
  return JSON.stringify(Object.fromEntries(files));
}

/** A JS ability's script, with `$hml` added to its exports. A page that is only a script draws nothing. */
export function withHmlPages(
  script: string,
  pages: Pages,
  { designWidth }: HmlSettings,
  warn: (warning: string) => void,
): PagedScript {
  const folder = dirname(script);
  const [texts, resources] = ['i18n', 'resources'].map((name) => jsonFilesIn(join(folder, name), warn));
  const bare = Object.keys(pages).filter((url) => pages[url]?.endsWith('.js'));
  return {
    pages: [pages],
    write: (loaders) => ({
      folder,
      generated: `
        import * as script from ${JSON.stringify(script)};
        export default { ...script }.default ?? {};
        const componentOf = (url, load) => ${JSON.stringify(bare)}.includes(url)
          ? { file: url, template: [], sheet: { rules: [], keyframes: {} }, elements: {}, script: load }
          : load().default;
        export const $hml = {
          folder: ${JSON.stringify(basename(folder))},
          designWidth: ${String(designWidth)},
          pages: Object.fromEntries(
            Object.entries(${loaders(pages)}).map(([url, load]) => [url, () => componentOf(url, load)]),
          ),
          texts: ${texts ?? ''},
          resources: ${resources ?? ''},
        };`,
    }),
  };
}
