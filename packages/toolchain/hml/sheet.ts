// Reads a component's CSS, with all that it imports.
import { dirname } from 'node:path';
import type { AtRule, ChildNode, Container, CssSyntaxError, Rule } from 'postcss';
import type { HmlCompound, HmlDeclarations, HmlSheet } from '../../protocol/index.js';
import { readFileSync } from '../cache/observed-disk.js';
import { findFile, savedPath } from '../project/paths.js';
import { decodeText } from '../project/saved-file.js';
import { styleProblem } from './known-names.js';
import type { Report } from './problems.js';
import { compoundsOf } from './selectors.js';

const OFFSETS: Partial<Record<string, number>> = { from: 0, to: 1 };

/** The platform takes `//` for a comment too. */
const withoutLineComments = (source: string): string =>
  source.replace(/\/\*[^]*?\*\/|"[^"\n]*"|'[^'\n]*'|url\([^)\n]*\)|(\/\/.*)/g, (all, comment?: string) =>
    comment === undefined ? all : '',
  );

export async function readSheet(first: string | undefined, report: Report): Promise<HmlSheet> {
  const sheet: HmlSheet = { rules: [], keyframes: {} };
  if (first === undefined) return sheet;
  const [{ parse }, selectors] = await Promise.all([import('postcss'), import('css-what')]);

  function read(file: string, importers: string[], outerMedia?: string): void {
    const lineOf = (node: ChildNode): number => node.source?.start?.line ?? 1;

    function declarationsOf(rule: Rule): HmlDeclarations {
      const declarations: HmlDeclarations = {};
      for (const node of rule.nodes) {
        if (node.type === 'comment') continue;
        const problem =
          node.type === 'decl' ? styleProblem(node.prop) : 'softbus does not know the style of nested rules.';
        if (problem !== undefined) report.warn(file, lineOf(node), problem);
        else if (node.type === 'decl') declarations[node.prop] = node.value;
      }
      return declarations;
    }

    function selectorOf(text: string): HmlCompound[] | undefined {
      try {
        const [tokens] = selectors.parse(text);
        return tokens && compoundsOf(tokens);
      } catch {
        return undefined;
      }
    }

    function addRule(rule: Rule, media?: string): void {
      const declarations = declarationsOf(rule);
      for (const text of rule.selectors) {
        const selector = selectorOf(text);
        if (selector) sheet.rules.push({ selector, media, declarations });
        else report.warn(file, lineOf(rule), `softbus does not know the selector ${text}, and skips it.`);
      }
    }

    function addKeyframes({ params, nodes = [] }: AtRule): void {
      sheet.keyframes[params.trim()] = nodes
        .filter((node) => node.type === 'rule')
        .flatMap((rule) =>
          rule.selectors.map((at) => ({
            offset: OFFSETS[at] ?? parseFloat(at) / 100,
            declarations: declarationsOf(rule),
          })),
        )
        .filter(({ offset }) => offset >= 0 && offset <= 1)
        .sort((a, b) => a.offset - b.offset);
    }

    function addImport(rule: AtRule, media?: string): void {
      const path = /^(?:url\(\s*)?['"]?([^'")]+)/.exec(rule.params)?.[1] ?? '';
      const found = findFile([path, `${path}.css`].map((each) => savedPath(dirname(file), each)));
      if (!found) report.fail(file, lineOf(rule), `@import names ${path}, which does not exist.`);
      else if (found !== file && !importers.includes(found)) read(found, [...importers, file], media);
    }

    function addAll({ nodes = [] }: Container, media?: string): void {
      for (const node of nodes) {
        if (node.type === 'rule') addRule(node, media);
        if (node.type !== 'atrule' || node.name === 'charset') continue;
        if (node.name === 'media') addAll(node, node.params);
        else if (node.name === 'keyframes') addKeyframes(node);
        else if (node.name === 'import') addImport(node, media);
        else report.warn(file, lineOf(node), `softbus does not know the style @${node.name}, and skips it.`);
      }
    }

    try {
      addAll(parse(withoutLineComments(decodeText(readFileSync(file))), { map: false }), outerMedia);
    } catch (error) {
      if ((error as Error).name !== 'CssSyntaxError') throw error;
      const { line = 1, reason } = error as CssSyntaxError;
      report.fail(file, line, `${reason}.`);
    }
  }

  read(first, []);
  return sheet;
}
