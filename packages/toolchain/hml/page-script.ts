// A device runs a page's script anew for each visit.
import type { Program } from 'acorn';
import { findFile } from '../project/paths.js';

const EXPORTING = 'export default';
const KEEPING = 'var $default =';

async function parsed(text: string): Promise<Program | undefined> {
  const { parse } = await import('acorn');
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch {
    // The compiler says what is wrong with it.
    return undefined;
  }
}

/** Makes a function, `$run`, of what follows the imports of a script that has markup beside it. */
export async function withRerun(file: string, text: string): Promise<string> {
  if (!file.endsWith('.js') || !findFile([file.replace(/js$/, 'hml')])) return text;
  const { body = [] } = (await parsed(text)) ?? {};
  const own = body.slice(body.findLastIndex(({ type }) => type === 'ImportDeclaration') + 1);
  const [exported, ...others] = own.filter(({ type }) => type.startsWith('Export'));
  if (!own[0] || !exported || others.length > 0 || !text.startsWith(EXPORTING, exported.start)) return text;
  const [imports, before] = [text.slice(0, own[0].start), text.slice(own[0].start, exported.start)];
  const after = text.slice(exported.start + EXPORTING.length);
  return `${imports};export function $run() {${before};${KEEPING}${after}\n;return $default; } export default $run();`;
}
