import { createRequire } from 'node:module';
import type * as Ets from 'ohos-typescript';
import { packageFile } from '../../protocol/index.js';

export type { Ets };

let library: typeof Ets | undefined;

/** OpenHarmony's TypeScript. It is large, so it is loaded only when there is UI to parse. */
export const ets = (): typeof Ets =>
  (library ??= createRequire(import.meta.url)(packageFile('dist/ets-parser.cjs')) as typeof Ets);

export const LOOPS = ['ForEach', 'LazyForEach'];

export function parseEts(file: string, text: string): Ets.SourceFile {
  // The parser must be told the components. Any capitalised name that is called may be one, as may a struct or an import.
  const own = [...text.matchAll(/\bstruct\s+(\w+)|\bimport\b([^'";]+)\bfrom\b/g)].flatMap(
    ([, struct, imported = '']) => struct ?? imported.match(/\w+/g) ?? [],
  );
  const names = [...new Set([...(text.match(/\b[A-Z]\w*(?=\s*[()])/g) ?? []), ...own])].filter(
    (name) => ![...LOOPS, 'Repeat'].includes(name),
  );
  const options = {
    render: { method: ['build', 'pageTransition'], decorator: ['Builder', 'LocalBuilder'] },
    components: names,
    libs: [],
    extend: {
      decorator: ['Extend', 'AnimatableExtend'],
      components: names.map((name) => ({ name, type: `${name}Attribute`, instance: `${name}Instance` })),
    },
    styles: {
      decorator: 'Styles',
      component: { name: 'Common', type: 'T', instance: 'CommonInstance' },
      property: 'stateStyles',
    },
    concurrent: { decorator: 'Concurrent' },
    customComponent: 'CustomComponent',
    propertyDecorators: [],
    emitDecorators: [],
    syntaxComponents: {
      paramsUICallback: LOOPS,
      attrUICallback: [{ name: 'Repeat', attributes: ['each', 'template'] }],
    },
  };
  return ets().createSourceFile(file, text, ets().ScriptTarget.Latest, true, ets().ScriptKind.ETS, {
    ets: options,
  });
}

/** The parser makes up nodes that are not in the text, such as the object before a style's first dot. */
export const isVirtual = (node: Ets.Node): boolean => (node as { virtual?: boolean }).virtual === true;

export const syntaxErrorsIn = (file: Ets.SourceFile): Ets.DiagnosticWithLocation[] =>
  (file as unknown as { parseDiagnostics: Ets.DiagnosticWithLocation[] }).parseDiagnostics;

export interface Decoration {
  node: Ets.Decorator;
  name: string;
  argument: Ets.Expression | undefined;
}

export const decorationsOf = (owner: Ets.Node): Decoration[] =>
  [...new Set(ets().getAllDecorators(owner))].map((node) => {
    const call = ets().isCallExpression(node.expression) ? node.expression : undefined;
    return { node, name: (call ?? node).expression.getText(), argument: call?.arguments[0] };
  });

export const decorationNamed = (owner: Ets.Node, pattern: RegExp): Decoration | undefined =>
  decorationsOf(owner).find(({ name }) => pattern.test(name));
