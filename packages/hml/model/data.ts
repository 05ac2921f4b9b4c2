// What a script's `data`, its parts by access, and its `props` make of a view model's fields.
import { optionsIn, warnOnce } from '../../arkui/index.js';
import type { HmlComponent } from '../../protocol/index.js';
import { isRecord } from './reactive.js';

type Fields = Record<string, unknown>;

export const DATA_KEYS = ['data', 'shareData', 'private', 'protected', 'public'];

const untouched = new WeakMap<object, unknown>();

function copyOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  const isPlain =
    Array.isArray(value) || (isRecord(value) && Object.getPrototypeOf(value) === Object.prototype);
  if (!isPlain || copies.has(value)) return copies.get(value) ?? value;
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [name, member] of Object.entries(value)) Reflect.set(copy, name, copyOf(member, copies));
  return copy;
}

const visited = new WeakSet<HmlComponent['template']>();

/** What its script exports. That of a page runs anew for each visit. */
export function definitionOf({ script, template }: HmlComponent, isPage: boolean): Fields {
  const { default: first, $run } = script?.() ?? {};
  if (isPage && $run && visited.has(template)) return optionsIn($run());
  visited.add(template);
  return optionsIn(first);
}

/** Where a script runs once for several view models, the later ones get a copy. */
export function dataOf(definition: Fields, key: string, model: object): Fields {
  const data = definition[key];
  if (typeof data === 'function') return optionsIn(data.call(model, model));
  if (!isRecord(data)) return {};
  if (untouched.has(data)) return copyOf(untouched.get(data)) as Fields;
  untouched.set(data, copyOf(data));
  return data;
}

/** A page that sorts its data by access takes only what is `public`, or from its own app `protected`. */
export function admitted(parts: Map<string, Fields>, given: Fields, isFromOutside: boolean): Fields {
  const has = (key: string, name: string): boolean => Object.hasOwn(parts.get(key) ?? {}, name);
  if (!['private', 'protected', 'public'].some((key) => parts.has(key))) return given;
  return Object.fromEntries(
    Object.entries(given).filter(([name]) => {
      if (has('public', name) || (has('protected', name) && !isFromOutside)) return true;
      if (has('private', name) || has('protected', name))
        warnOnce(`The parameter ${name} is not given to the page, whose ${name} is not public.`);
      return false;
    }),
  );
}

const looseName = (name: string): string => name.replaceAll('-', '').toLowerCase();

export const camelCase = (name: string): string =>
  name.replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase());

export const isSameName = (one: string, other: string): boolean => looseName(one) === looseName(other);

/** The values of a custom element's props, from its attributes. Without `props` it takes them all. */
export function propsOf({ props }: Fields, attributes: Fields): Fields {
  const given = Object.entries(attributes);
  if (props === undefined) return Object.fromEntries(given.map(([name, value]) => [camelCase(name), value]));
  const names = Array.isArray(props) ? props.map(String) : Object.keys(optionsIn(props));
  return Object.fromEntries(names.map((name) => [name, given.find(([each]) => isSameName(each, name))?.[1]]));
}

export function defaultOf({ props }: Fields, name: string, model: object): unknown {
  const { default: value, type } = optionsIn(optionsIn(props)[name]);
  return typeof value === 'function' && type !== Function ? value.call(model) : value;
}
