// Writes a file's markup as the code of its `HmlNode`s, each on the line that it has in the file.
import { Bindings, MUSTACHE } from './bindings.js';
import { attributeProblem, eventProblem, styleProblem, tagProblem } from './known-names.js';
import type { Markup } from './markup.js';
import type { Report } from './problems.js';

const EVENT = /^(?:@|(grab):|on:?)([\w-]+?)(?:\.(bubble|capture))?$/;
const LOOP = /^(?:\(\s*([\w$]+)\s*(?:,\s*([\w$]+)\s*)?\)\s*|([\w$]+)\s+)in\s+([^]+)$/;
const ESCAPES: Partial<Record<string, string>> = { n: '\n', t: '\t', r: '', '\\': '\\', "'": "'", '"': '"' };

const unwrapped = (text: string): string => text.replace(MUSTACHE, '$1').trim();

const unescaped = (text: string): string =>
  text
    .split(MUSTACHE)
    .map((piece, at) =>
      at % 2 === 1
        ? `{{${piece}}}`
        : piece.replace(/\s*\n\s*/g, '\n').replace(/\\(.)/g, (all, letter: string) => ESCAPES[letter] ?? all),
    )
    .join('');

function loopOf(bindings: Bindings, text: string): string {
  const [, first, second, alone, list = unwrapped(text)] = LOOP.exec(unwrapped(text)) ?? [];
  const [index, item] = second === undefined ? ['$idx', first ?? alone ?? '$item'] : [first, second];
  return `{ list: ${bindings.expression(list)}, item: "${item}", index: "${index ?? ''}" }`;
}

function handlerOf(bindings: Bindings, [, grab, type, phase]: string[], text: string): string {
  const [, method = text.trim(), args] = /^\s*([\w$.]+)\s*\(([^]*)\)\s*;?\s*$/.exec(unwrapped(text)) ?? [];
  return `{ ${[
    `type: ${JSON.stringify(type)}, method: ${bindings.value(method)}`,
    args !== undefined && `args: ${bindings.expression(`[${args}]`)}`,
    grab !== undefined && 'stops: true',
    phase === 'capture' && 'captures: true',
  ]
    .filter(Boolean)
    .join(', ')} }`;
}

export async function writeTemplate(
  file: string,
  roots: Markup[],
  customTags: string[],
  report: Report,
): Promise<string> {
  const bindings = await Bindings.load();
  let lastLine = 1;

  function membersOf({ tag, line, attributes, text }: Markup, before: Markup | undefined): string[] {
    const isCustom = tag === 'component' || customTags.includes(tag);
    const textName = tag === 'option' ? 'content' : 'value';
    const note = (problem: string | undefined): void => {
      if (problem !== undefined && !isCustom) report.warn(file, line, problem);
    };
    note(tagProblem(tag));
    const [members, values, handlers] = [[] as string[], [] as string[], [] as string[]];
    for (const [name, value] of Object.entries(attributes)) {
      const event = EVENT.exec(name);
      if (name === 'for') members.push(`loop: ${loopOf(bindings, value)}`);
      else if (['if', 'elif', 'else'].includes(name)) {
        if (name !== 'else') members.push(`condition: ${bindings.value(value)}`);
        if (name === 'if') continue;
        if (!before || !('if' in before.attributes || 'elif' in before.attributes))
          throw new SyntaxError(`An element with ${name} must follow one with if or elif.`);
        members.push('isElse: true');
      } else if (event) {
        note(eventProblem(tag, event[2] ?? ''));
        handlers.push(handlerOf(bindings, event, value));
      } else {
        note(attributeProblem(tag, name));
        if (name === 'style')
          for (const [, style = ''] of value.replace(MUSTACHE, '').matchAll(/(?:^|;)\s*([a-z-]+)\s*:/g))
            note(styleProblem(style));
        if (name !== textName || text === '')
          values.push(`${JSON.stringify(name)}: ${bindings.value(value)}`);
      }
    }
    if (text !== '') values.push(`${textName}: ${bindings.value(unescaped(text))}`);
    return [...members, `attributes: { ${values.join(', ')} }`, `handlers: [${handlers.join(', ')}]`];
  }

  function write(markup: Markup, at: number, siblings: Markup[]): string {
    const { tag, line, children } = markup;
    const breaks = '\n'.repeat(line - lastLine);
    lastLine = line;
    if (markup.isUnclosed) report.warn(file, line, `<${tag}> is not closed, so it holds what follows it.`);
    let members: string[] = [];
    try {
      members = membersOf(markup, siblings[at - 1]);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      report.fail(file, line, error.message);
    }
    const all = [`tag: ${JSON.stringify(tag)}`, `line: ${line}`, ...members];
    return `${breaks}{ ${all.join(', ')}, children: [${children.map(write).join(', ')}] }`;
  }

  return `[${roots.map(write).join(', ')}]`;
}
