import { MUSTACHE } from './bindings.js';

export interface Markup {
  tag: string;
  line: number;
  attributes: Record<string, string>;
  text: string;
  children: Markup[];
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
  let [line, counted] = [1, 0];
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
      },
      ontext(text) {
        (open.at(-1) ?? top).text += text;
      },
      onclosetag() {
        const element = open.pop() ?? top;
        element.text = restored(element.text.trim());
      },
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  parser.end(source.replace(MUSTACHE, (binding) => binding.replace(/<(?![/!])/g, LESS)));
  return top.children;
}
