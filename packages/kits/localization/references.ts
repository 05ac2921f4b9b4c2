// `$r` and `$rawfile`, and what a page makes of them.
import { readFileSync } from 'node:fs';
import { isObject, notInProjectMessage, type AppResource } from '../../protocol/index.js';
import { currentInstance, host, textOf } from '../../runtime/index.js';
import { formatLoosely } from './format.js';
import { appResources, assetPath, resourceAt, resourceNamed, SYSTEM } from './table.js';
import { followed, pluralOf, situationNow, valueOf } from './values.js';

/** What `$r` gives. */
export interface Resource {
  id: number;
  type: number;
  /** The name, then the values for its placeholders. */
  params: unknown[];
  bundleName: string;
  moduleName: string;
}

const TYPE_CODES: Partial<Record<string, number>> = {
  color: 10001,
  float: 10002,
  string: 10003,
  plural: 10004,
  boolean: 10005,
  intarray: 10006,
  integer: 10007,
  pattern: 10008,
  strarray: 10009,
  media: 20000,
  rawfile: 30000,
  symbol: 40000,
};

export const isResource = (value: unknown): value is Resource =>
  isObject(value) && typeof value.id === 'number';

/** A raw file's path may start with its module, as in `[library].logo.png`. */
function named(name: string, isRaw: boolean, moduleName: string): { type: string; found?: AppResource } {
  const [, origin, library, type = 'rawfile', ownName = name] =
    (isRaw ? /^(\[([^\]]+)\])\.()(.+)$/ : /^(app|sys|\[([^\]]+)\])\.(\w+)\.(.+)$/).exec(name) ?? [];
  const kind = isRaw ? 'rawfile' : origin === undefined ? '' : type;
  return {
    type: kind,
    found: resourceNamed(kind, ownName, origin === 'sys' ? SYSTEM : (library ?? moduleName)),
  };
}

function referenceTo(name: string, isRaw: boolean, values: unknown[]): Resource {
  const { moduleName } = currentInstance().ability;
  const { type, found } = named(textOf(name), isRaw, moduleName);
  return {
    id: found?.id ?? -1,
    type: TYPE_CODES[type] ?? -1,
    params: [name, ...values],
    bundleName: host().launch.app.manifest.bundleName,
    moduleName: found && found.moduleName !== SYSTEM ? found.moduleName : moduleName,
  };
}

/** Any resource can be named. The id is -1 if there is no such one. */
export const $r = (name: string, ...values: unknown[]): Resource => referenceTo(name, false, values);

export const $rawfile = (path: string): Resource => referenceTo(path, true, []);

/** An app may write a Resource itself, with only a name in it, or only an id. */
export function resourceBehind({
  id = -1,
  type,
  params,
  moduleName = '',
}: Partial<Resource>): AppResource | undefined {
  const name = params?.[0];
  if (id > 0) return resourceAt(id);
  return typeof name === 'string' ? named(name, type === TYPE_CODES.rawfile, moduleName).found : undefined;
}

/** The values for its placeholders. A plural's first is its count. */
export function valuesIn({ params = [] }: Partial<Resource>): unknown[] {
  const isNamed = typeof params[0] === 'string' && /^(app|sys|\[.+\])\./.test(params[0]);
  return params.slice(Number(isNamed)).map((value) => (isResource(value) ? valueToDraw(value) : value));
}

function imageAt(path: string): AppResource | undefined {
  const raw = /^resource:\/\/rawfile\/(.+)$/i.exec(path)?.[1];
  if (raw !== undefined) return resourceBehind($rawfile(raw));
  const ending = `/${path.replace(/^(\.{0,2}\/)+/, '')}`;
  const file = appResources().find(({ type, name }) => type === 'file' && `/${name}`.endsWith(ending));
  // A path may also lead into the resources, which are in the package as well.
  const [, media, rawfile] = /\/resources\/(?:[^/]+\/media\/([^/]+)\.\w+|rawfile\/(.+))$/.exec(ending) ?? [];
  if (file || (media ?? rawfile) === undefined) return file;
  return resourceBehind(rawfile === undefined ? { params: [`app.media.${media}`] } : $rawfile(rawfile));
}

/** An icon in layers is a JSON file that names them. */
function foregroundIn(asset: string): string {
  const text = readFileSync(assetPath(asset), 'utf8');
  return /"foreground"\s*:\s*"([^"]+)"/.exec(text)?.[1] ?? asset;
}

/** What a page draws for a resource, or for the path of an image among its sources. */
export function valueToDraw(reference: object | string): string | undefined {
  const found = typeof reference === 'string' ? imageAt(reference) : resourceBehind(reference);
  if (!found) return undefined;
  const situation = situationNow();
  const values = typeof reference === 'string' ? [] : valuesIn(reference);
  if (found.type === 'plural') {
    const form = pluralOf(found, Number(values[0]), situation);
    return form && formatLoosely(form, values.length > 1 ? values.slice(1) : values);
  }
  const value = valueOf(found, situation);
  if (found.type === 'media' && value.endsWith('.json'))
    return followed(foregroundIn(value), found, situation);
  return found.type === 'string' ? formatLoosely(value, values) : value;
}

/** The texts of an array resource. Any other has none. */
export function textsToDraw(reference: object): string[] {
  const [found, situation] = [resourceBehind(reference), situationNow()];
  if (found?.type !== 'strarray') return [];
  return (JSON.parse(valueOf(found, situation)) as string[]).map((item) => followed(item, found, situation));
}

/** Why `valueToDraw` has nothing for it. */
export function whyNotDrawn(reference: object | string): string {
  const { id, params } =
    typeof reference === 'string' ? { id: -1, params: [reference] } : (reference as Partial<Resource>);
  const name = textOf(params?.[0] ?? `The resource ${textOf(id)}`).slice(0, 200);
  if (name.startsWith('sys.'))
    return `${name} is not drawn: it is none of the system's resources that softbus has.`;
  if (/^(?!resource:)\w+:\/\/|^\/data\//.test(name))
    return `${name} is not drawn: softbus draws only the app's own images, and loads none from a network.`;
  return notInProjectMessage(name);
}

/** For a message that may be a Resource. */
export const textOfResource = (reference: Resource): string => valueToDraw(reference) ?? missed(reference);

function missed(reference: Resource): string {
  host().warn(whyNotDrawn(reference));
  return '';
}
