import { isObject } from '../../protocol/index.js';
import { warn } from '../../runtime/index.js';

export type Kind<Value extends object = object> = new (...args: never[]) => Value;
export type Creator<Value extends object = object> = () => Value;

export const keyOf = (keyOrType: string | Kind): string =>
  typeof keyOrType === 'string' ? keyOrType : keyOrType.name;

/** What the three arguments of `connect` come to. Undefined, with a warning, for a key that is of no use. */
export function connectionOf<Value extends object>(
  type: Kind<Value>,
  keyOrCreator?: string | Creator<Value>,
  creator?: Creator<Value>,
): { key: string; create: () => Value; checked: (value: object) => Value } | undefined {
  if (typeof type !== 'function') throw new Error('connect takes a class first. The type is not supported.');
  const key = typeof keyOrCreator === 'string' ? keyOrCreator : type.name;
  if (key === '') return void warn('connect gives undefined, because its key is empty.');
  const make = typeof keyOrCreator === 'function' ? keyOrCreator : creator;
  const checked = (value: unknown): Value => {
    if (isObject(value) && value instanceof type) return value;
    throw new Error(`The value of the key '${key}' is no ${type.name}. Use one type for each key.`);
  };
  const create = (): Value => {
    if (typeof make !== 'function')
      throw new Error(`The key '${key}' has no value yet. Give connect a default creator.`);
    return checked(make());
  };
  return { key, create, checked };
}
