// Makes a module of an .hml file and the .css and .js beside it. It exports an `HmlComponent`.
import { basename, dirname, relative } from 'node:path';
import type { OnLoadResult, PartialMessage } from 'esbuild';
import { messageOf } from '../../protocol/index.js';
import { readFileSync } from '../cache/observed-disk.js';
import { findFile, savedPath, upwardsFrom } from '../project/paths.js';
import { decodeText } from '../project/saved-file.js';
import { cardMembersOf } from './card-json.js';
import { parseMarkup, type Markup } from './markup.js';
import type { Report } from './problems.js';
import { readSheet } from './sheet.js';
import { writeTemplate } from './template.js';

const textOf = (file: string): string => decodeText(readFileSync(file));
const requiring = (file: string): string => `require(${JSON.stringify(file)})`;

/** Takes the `<element>`s out of the tree, wherever they are. */
function takeDeclarations(siblings: Markup[]): Markup[] {
  const found = siblings.filter(({ tag }) => tag === 'element');
  siblings.splice(0, Infinity, ...siblings.filter(({ tag }) => tag !== 'element'));
  return [...found, ...siblings.flatMap(({ children }) => takeDeclarations(children))];
}

/** A path that does not start with a dot may start at the ability's folder, which is one of those above. */
function findElement(file: string, path: string): string | undefined {
  const name = `${path.replace(/\.hml$/, '').replace(/^\//, '')}.hml`;
  const folders = path.startsWith('.') ? [dirname(file)] : [...upwardsFrom(dirname(file))];
  return findFile(folders.map((folder) => savedPath(folder, name)));
}

export async function compileHml(root: string, file: string, warn: Report['warn']): Promise<OnLoadResult> {
  const errors: PartialMessage[] = [];
  const report: Report = {
    warn,
    fail(place, line, text) {
      const lineText = textOf(place).split('\n')[line - 1];
      errors.push({ text, location: { file: relative(root, place), line, column: 0, lineText } });
    },
  };
  const beside = (...endings: string[]): string | undefined =>
    findFile(endings.map((ending) => file.replace(/hml$/, ending)));

  const roots = await parseMarkup(textOf(file));
  const elements = new Map<string, string>();
  for (const { attributes, line } of takeDeclarations(roots)) {
    const { src = '', name = basename(src, '.hml') } = attributes;
    const found = findElement(file, src);
    if (found) elements.set(name.toLowerCase(), found);
    else report.fail(file, line, `The element ${name} has the src "${src}", which is no .hml file.`);
  }
  const [styles, uncompiled, script] = [beside('css'), beside('less', 'scss', 'sass'), beside('js', 'ts')];
  if (uncompiled && !styles)
    warn(
      file,
      1,
      `softbus does not know the style sheet ${basename(uncompiled)}. Compile it to CSS beside it.`,
    );
  const loaders = [...elements].map(
    ([tag, path]) => `${JSON.stringify(tag)}: () => ${requiring(path)}.default`,
  );
  const json = script ? undefined : beside('json');
  const cardMembers = json
    ? await cardMembersOf(json).catch((error: unknown) => void report.fail(json, 1, messageOf(error)))
    : undefined;
  const members = [
    `template: ${await writeTemplate(file, roots, [...elements.keys()], report)}`,
    `file: ${JSON.stringify(relative(root, file).replaceAll('\\', '/'))}`,
    `sheet: ${JSON.stringify(await readSheet(styles, report))}`,
    `elements: { ${loaders.join(', ')} }`,
    ...(script ? [`script: () => ${requiring(script)}`] : []),
    ...(cardMembers ?? []),
  ];
  return { contents: `export default { ${members.join(', ')} };`, loader: 'js', errors };
}
