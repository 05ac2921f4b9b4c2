import { runInNewContext } from 'node:vm';
import { LAZY_UI_GLOBALS, UI_GLOBALS } from '../../arkui/index.js';
import { uiCatalogue } from '../../protocol/index.js';
import { codeOnly } from '../compile/source-text.js';
import type { Edits, UiRemark } from './edits.js';
import { ets, isVirtual, type Ets } from './parser.js';

let known: Set<string> | undefined;

const isKnown = (name: string): boolean =>
  (known ??= new Set([
    ...(runInNewContext('Object.getOwnPropertyNames(globalThis)') as string[]),
    ...Object.keys({ ...UI_GLOBALS, ...LAZY_UI_GLOBALS }),
    ...uiCatalogue.globals(),
  ])).has(name);

export const unknownGlobalMessage = (name: string): string =>
  `softbus does not know ${name}, which will have no effect.`;

/** ArkUI has hundreds of global enums and classes. One that softbus does not know gets a stand-in, so that the page still draws. */
export function standInForUnknownGlobals(file: Ets.SourceFile, edits: Edits): void {
  const ts = ets();
  const [declared, used] = [new Set<string>(), new Map<string, Ets.Node>()];
  const visit = (node: Ets.Node): void => {
    if (isVirtual(node) || ts.isTypeNode(node)) return;
    const isUse = ts.isNewExpression(node) || ts.isPropertyAccessExpression(node);
    const identifier = isUse ? node.expression : (node as Ets.NamedDeclaration).name;
    if (
      identifier &&
      ts.isIdentifier(identifier) &&
      !isVirtual(identifier) &&
      /^[A-Z]/.test(identifier.text)
    ) {
      if (!isUse) declared.add(identifier.text);
      else if (!used.has(identifier.text)) used.set(identifier.text, identifier);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  for (const [name, node] of used) {
    if (declared.has(name) || isKnown(name)) continue;
    edits.warn(node, unknownGlobalMessage(name));
    edits.text.prepend(`const ${name} = globalThis.${name} ?? $ui.inert("${name}"); `);
  }
}

const USE = /(?<![\w$.#])(?:new\s+([A-Z]\w*)\s*[(<]|([A-Z]\w*)\.[A-Za-z])/g;
const BINDING =
  /\bimport\b[^;()]+?\bfrom\b|\b(?:class|enum|interface|namespace|function|typeof)\s+\w+|\b(?:const|let|var)\s+(?:\w+|[{[][^=]*)|[(,]\s*\w+\s*(?=[:,)=])/g;

/** The same for a file of constants or models. It has no UI, and so is not worth loading the parser for. */
export function withUnknownGlobalsStoodIn(source: string): { code: string; warnings: UiRemark[] } {
  const code = codeOnly(source);
  const bound = new Set(code.match(BINDING)?.join(' ').match(/\w+/g));
  const warnings: UiRemark[] = [];
  let prelude = '';
  for (const { 1: made, 2: read, index } of code.matchAll(USE)) {
    const name = made ?? read ?? '';
    if (bound.has(name) || isKnown(name)) continue;
    bound.add(name);
    warnings.push({
      line: code.slice(0, index).split('\n').length,
      column: 0,
      text: unknownGlobalMessage(name),
    });
    prelude += `globalThis.${name} ??= $ui.inert("${name}"); `;
  }
  return { code: prelude + source, warnings };
}
