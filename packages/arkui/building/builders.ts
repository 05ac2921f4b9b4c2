import { isObject } from '../../protocol/index.js';
import { currentPlace, put, type Draft } from './draft.js';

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

export const TAKES_BUILDER =
  /^(tabBar|title|menus|toolBar|toolbarConfiguration|overlay|background|bind[A-Z]\w+)$/;

/**
 * The compiler cannot tell an imported builder from any other function, so one that is called to make an
 * argument has run by now, and left its components after `draft`. They take the place of its empty result.
 */
export function withStrayBuilder(draft: Draft, args: unknown[]): unknown[] {
  const at = args.findIndex(
    (arg) => arg === undefined || (isObject(arg) && 'builder' in arg && !arg.builder),
  );
  if (at < 0) return args;
  const { siblings } = currentPlace();
  const stray = siblings.includes(draft) ? siblings.splice(siblings.lastIndexOf(draft) + 1) : [];
  if (stray.length === 0) return args;
  const [given, builder] = [args[at], (): void => put(...stray)];
  return args.with(at, isObject(given) ? { ...given, builder } : builder);
}
