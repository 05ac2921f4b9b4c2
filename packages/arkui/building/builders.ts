import { isObject } from '../../protocol/index.js';

/** The method by which an object, such as a ComponentContent, describes what it shows. */
export const DESCRIBE = Symbol('describe');

/** A builder comes as a function, as `{ builder }`, or as an object that describes itself. */
function builderIn(given: unknown): unknown {
  return isObject(given) ? (Reflect.get(given, DESCRIBE) ?? given.builder) : given;
}

export const isBuilder = (given: unknown): boolean => typeof builderIn(given) === 'function';

/** Only during a build. Anything but a builder describes nothing. */
export function describeBuilder(given: unknown, ...args: unknown[]): void {
  const builder = builderIn(given);
  if (typeof builder === 'function') Reflect.apply(builder, isObject(given) ? given : undefined, args);
}
