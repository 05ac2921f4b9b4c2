// Objects as PersistenceV2 stores them: JSON that keeps Map, Set and Date, and gets its classes back from @Type.
import { tracedNamesOf } from '../../arkui/index.js';
import { isObject } from '../../protocol/index.js';

type Kind = new () => object;
type Packed =
  | null
  | boolean
  | number
  | string
  | Packed[]
  | { Map: Packed }
  | { Set: Packed }
  | { Date: Packed }
  | { fields: Record<string, Packed> };

const MOST_DEPTH = 200;
const kinds = new WeakMap<object, Map<string, Kind>>();

/** The decorator that names the class of a field, or of its items. */
export const Type =
  (kind: Kind) =>
  (prototype: object, name: string): void => {
    kinds.set(prototype, (kinds.get(prototype) ?? new Map<string, Kind>()).set(name, kind));
  };

function kindOf(owner: object | null, name: string): Kind | undefined {
  return owner === null
    ? undefined
    : (kinds.get(owner)?.get(name) ?? kindOf(Object.getPrototypeOf(owner) as object | null, name));
}

/** Reads every field, so whoever is reading comes to depend on all that are traced. */
export function pack(value: unknown, depth = 0): Packed {
  if (depth > MOST_DEPTH) throw new RangeError('It contains itself.');
  const inner = (each: unknown): Packed => pack(each, depth + 1);
  if (Array.isArray(value)) return Array.from(value, inner);
  if (value instanceof Map) return { Map: inner([...value]) };
  if (value instanceof Set) return { Set: inner([...value]) };
  if (value instanceof Date) return { Date: value.getTime() };
  if (!isObject(value))
    return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
      ? value
      : null;
  const names = new Set([...Object.keys(value), ...tracedNamesOf(value)]);
  const fields = [...names]
    .map((name): [string, unknown] => [name, value[name]])
    .filter(([, each]) => each !== undefined && typeof each !== 'function');
  return { fields: Object.fromEntries(fields.map(([name, each]) => [name, inner(each)])) };
}

/** `target` is the default, whose fields stand where nothing was stored. */
export function unpack(packed: Packed, target: unknown, kind?: Kind): unknown {
  const item = (each: Packed): unknown => unpack(each, undefined, kind);
  if (packed === null || typeof packed !== 'object') return packed;
  if (Array.isArray(packed)) return packed.map(item);
  if ('Map' in packed) return new Map(item(packed.Map) as [unknown, unknown][]);
  if ('Set' in packed) return new Set(item(packed.Set) as unknown[]);
  if ('Date' in packed) return new Date(Number(packed.Date ?? NaN));
  const made = kind ? new kind() : isObject(target) && target.constructor !== Object ? target : {};
  for (const [name, each] of Object.entries(packed.fields))
    if (name !== '__proto__')
      Reflect.set(made, name, unpack(each, Reflect.get(made, name), kindOf(made, name)));
  return made;
}

export type { Packed };
