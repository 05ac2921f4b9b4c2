// A card's page or custom element has a JSON file where a page has a script.
import * as z from 'zod';
import { isObject } from '../../protocol/index.js';
import { readSavedJson } from '../project/saved-file.js';
import { Bindings } from './bindings.js';

const fields = z.record(z.string(), z.unknown());
const cardSchema = z.object({
  data: fields.default({}),
  actions: fields.default({}),
  props: z.unknown().optional(),
});

/** These need no braces. */
const BARE = /^(\$event(\.\w+)*|\$(t|tc|r)\(.*\))$/;

/** The code of a value in which each string that `isBound` is worked out in the scope `$`. */
function bound(value: unknown, bindings: Bindings, isBound: (text: string) => boolean): string {
  if (typeof value === 'string' && isBound(value))
    return `(${BARE.test(value) ? bindings.expression(value) : bindings.value(value)})($)`;
  if (!isObject(value)) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((each) => bound(each, bindings, isBound)).join(', ')}]`;
  const members = Object.entries(value).map(
    ([name, each]) => `[${JSON.stringify(name)}]: ${bound(each, bindings, isBound)}`,
  );
  return `{ ${members.join(', ')} }`;
}

/** The code of an `HmlComponent`'s `script` and `actions`. Throws if the file or a binding in it is malformed. */
export async function cardMembersOf(file: string): Promise<string[]> {
  const [{ data, actions, props }, bindings] = [readSavedJson(file, cardSchema), await Bindings.load()];
  const isLookUp = (text: string): boolean =>
    /^(\$(t|tc|r)\(.*\)|\{\{\s*\$(t|tc|r)\(.*\)\s*\}\})$/.test(text);
  const hasBinding = (text: string): boolean => BARE.test(text) || /\{\{[^{}]*\}\}/.test(text);
  const makers = Object.entries(actions).map(
    ([name, action]) => `[${JSON.stringify(name)}]: ($) => (${bound(action, bindings, hasBinding)})`,
  );
  const definition = `data: ($) => (${bound(data, bindings, isLookUp)}), props: ${JSON.stringify(props)}`;
  return [`script: () => ({ default: { ${definition} } })`, `actions: { ${makers.join(', ')} }`];
}
