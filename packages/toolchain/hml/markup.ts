import { MUSTACHE } from './bindings.js';

export interface Markup {
  tag: string;
  line: number;
  attributes: Record<string, string>;
  text: string;
  children: Markup[];
  /** It ended only because what is around it did. */
  isUnclosed?: boolean;
}

/** Stands for a `<` inside a binding, which is no tag's start. */
const LESS = '\uE000';
/** Often left unclosed, as in HTML. */
const CHILDLESS = new Set(['input', 'image', 'element', 'divider']);

const restored = (text: string): string => text.replaceAll(LESS, '<').replaceAll('&nbsp;', '\u00a0');

export async function parseMarkup(source: string): Promise<Markup[]> {
  const { Parser } = await import('htmlparser2');
  const top: Markup = { tag: '', line: 1, attributes: {}, text: '', children: [] };
  const open = [top];
  const plain = source.replace(MUSTACHE, (binding) => binding.replace(/<(?![/!])/g, LESS));
  let [line, counted, last, opened] = [1, 0, top, 0];
  const parser = new Parser(
    {
      onopentag(tag, given) {
        for (; counted < parser.startIndex; counted++) if (source[counted] === '\n') line++;
        const attributes = Object.fromEntries(
          Object.entries(given).map(([name, value]) => [name, restored(value)]),
        );
        const element = { tag, line, attributes, text: '', children: [] };
        open.findLast((each) => !CHILDLESS.has(each.tag))?.children.push(element);
        open.push(element);
        [last, opened] = [element, parser.endIndex];
      },
      ontext(text) {
        (open.at(-1) ?? top).text += text;
      },
      onclosetag(tag, isImplied) {
        const element = open.pop() ?? top;
        const isOwnEnd = element === last && /\/\s*>$/.test(plain.slice(Math.max(0, opened - 8), opened + 1));
        if (isImplied && !isOwnEnd && !CHILDLESS.has(tag)) element.isUnclosed = true;
        element.text = restored(element.text.trim());
      },
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  parser.end(plain);
  return top.children;
}
