import { readFileSync } from 'node:fs';
import type { StringResource } from '../../protocol/index.js';
import { isObject } from '../host/app-want.js';
import { asyncMethod } from '../host/async-forms.js';
import { BusinessError } from '../host/business-error.js';
import { host, warn } from '../host/current-host.js';
import { withLackingMembers } from './lacking.js';
import { textOf } from './log-format.js';

/** What `$r` gives. */
export interface Resource {
  id: number;
  type: number;
  /** The name, then the values for its placeholders. */
  params: unknown[];
  bundleName: string;
  moduleName: string;
}

const STRING_TYPE = 10003;
const UNKNOWN_ID = 9001001;
const UNKNOWN_NAME = 9001003;

let strings: StringResource[] | undefined;

function allStrings(): StringResource[] {
  return (strings ??= (
    JSON.parse(readFileSync(host().launch.stringsFile, 'utf8')) as { strings: StringResource[] }
  ).strings);
}

/** The module's own string, else that of another module of the app. */
function stringNamed(
  name: string,
  moduleName = host().launch.ability.moduleName,
): StringResource | undefined {
  const named = allStrings().filter((each) => each.name === name);
  return named.find((each) => each.moduleName === moduleName) ?? named[0];
}

export const isResource = (value: unknown): value is Resource =>
  isObject(value) && typeof value.id === 'number';

/** Any resource can be named, but only a string can be read: the id of every other is -1. */
export function $r(name: string, ...values: unknown[]): Resource {
  const { app, ability } = host().launch;
  const [, stringName] = /^app\.string\.(.+)$/.exec(name) ?? [];
  const id = stringName === undefined ? -1 : (stringNamed(stringName)?.id ?? -1);
  const type = stringName === undefined ? -1 : STRING_TYPE;
  return {
    id,
    type,
    params: [name, ...values],
    bundleName: app.manifest.bundleName,
    moduleName: ability.moduleName,
  };
}

function filled(found: StringResource | undefined, values: unknown[], code: number, what: string): string {
  if (!found) {
    const message = `${what} is no string resource. Add it to resources/base/element/string.json.`;
    warn(message);
    throw new BusinessError(code, message);
  }
  if (values.length === 0) return found.value;
  let next = 0;
  return found.value.replace(/%%|%(?:(\d+)\$)?[sdf]/g, (placeholder, position?: string) =>
    placeholder === '%%' ? '%' : textOf(values[position === undefined ? next++ : Number(position) - 1]),
  );
}

function getStringSync(resource: number | Resource, ...values: unknown[]): string {
  const { id, params = [] } = isResource(resource) ? (resource as Partial<Resource>) : { id: resource };
  const found = allStrings().find((each) => each.id === id);
  return filled(found, values.length > 0 ? values : params.slice(1), UNKNOWN_ID, textOf(params[0] ?? id));
}

const byId = {
  getStringSync,
  getStringValue: asyncMethod(getStringSync),
  getString: asyncMethod(getStringSync),
};

export type ResourceManager = typeof byId & {
  getStringByNameSync(name: string, ...values: unknown[]): string;
  getStringByName: ReturnType<typeof asyncMethod<[name: string], string>>;
};

/** Without a name, that of this ability's module. */
export function resourceManagerOf(moduleName?: string): ResourceManager {
  const getStringByNameSync = (name: string, ...values: unknown[]): string =>
    filled(stringNamed(name, moduleName), values, UNKNOWN_NAME, `"${name}"`);
  const getStringByName = asyncMethod((name: string) => getStringByNameSync(name));
  return withLackingMembers('ResourceManager', { ...byId, getStringByNameSync, getStringByName });
}

export const resourceManager = resourceManagerOf();
