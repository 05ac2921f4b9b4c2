import { BusinessError, NOT_SUPPORTED } from '../../protocol/index.js';
import { warn } from '../thread/reporting.js';
import { callerLocation } from '../thread/stack-traces.js';

/** Names that the language, the bundler and loggers probe for. They must stay absent. */
const PROBED_NAMES = new Set(['then', 'toJSON', '__esModule', 'default']);
/** Such as `Mode.FAST` or `MAX_SIZE`, but not the class `url.URL`. */
const CONSTANT = /\.(?:[A-Z]\w*[a-z]\w*(?<!Kit)\.[A-Z][A-Z\d]*|[A-Z\d]+_[A-Z\d_]+)$/;
const REMEDY = 'docs/reference/compatibility.md lists what is, and how to supply a stand-in.';

/** By name, so that each equals itself. */
const placeholders = new Map<string, object>();
/** The names that the log has told of, or need not. */
const told = new Set<string>();
const noted = new Set<string>();
const refusedNames = new WeakMap<Error, string>();

export function refuseAsLacking(name: string): never {
  const message = `${name} is not available in softbus. ${REMEDY}`;
  told.add(name);
  warn(message);
  const error = new BusinessError(NOT_SUPPORTED, message);
  refusedNames.set(error, name);
  throw error;
}

/** A placeholder for what a refused call would have given. Undefined for any other error. */
export function lackingResultOf(error: unknown): unknown {
  const name = error instanceof Error ? refusedNames.get(error) : undefined;
  return name === undefined ? undefined : lacking(`${name}()`);
}

/** Waits for the statement's end, since most reads are only the way to a member or a call. */
function noteRead(name: string): void {
  if (noted.has(name)) return;
  noted.add(name);
  const place = callerLocation();
  void Promise.resolve().then(() => {
    if (!told.has(name))
      warn(`${name} is not available in softbus, so the app got a placeholder. ${REMEDY}${place}`);
  });
}

function lackingMember(owner: string, key: string): unknown {
  const name = `${owner}.${key}`;
  told.add(owner);
  noteRead(name);
  return lacking(name);
}

/** The trap is on a prototype, where it survives the bundler's copying of a module and costs real members nothing. */
const fallbackFor = (
  owner: string,
  base: object,
  isLacking: (key: string, receiver: unknown) => boolean,
): object =>
  new Proxy(base, {
    get: (target, key, receiver): unknown =>
      typeof key === 'symbol' || key in target || PROBED_NAMES.has(key) || !isLacking(key, receiver)
        ? Reflect.get(target, key, receiver)
        : lackingMember(owner, key),
  });

function placeholderFor(name: string, inherited: object): object {
  const refuse = (): never => refuseAsLacking(name);
  const describe = (): string => (noteRead(name), `[lacking ${name}]`);
  // A constant is no function, or a platform method would take it for its callback.
  const target = CONSTANT.test(name) ? {} : function () {};
  const base = Object.assign(
    Object.create(target instanceof Function ? inherited : Object.prototype) as object,
    {
      toString: describe,
      [Symbol.iterator]: refuse,
    },
  );
  // A subclass's own static fields are undefined until it sets them.
  const isLacking = (_key: string, receiver: unknown): boolean =>
    receiver === placeholder || typeof receiver !== 'function';
  Object.setPrototypeOf(target, fallbackFor(name, base, isLacking));
  const placeholder: object = new Proxy(target, {
    apply: refuse,
    construct: refuse,
    get(...access): unknown {
      if (access[1] === 'prototype') noteRead(name);
      return Reflect.get(...access);
    },
    set(...assignment) {
      noteRead(name);
      return Reflect.set(...assignment);
    },
  });
  return placeholder;
}

/**
 * A placeholder for something that the platform has and softbus lacks. Calling or constructing it throws
 * error 801. It can be kept, compared, printed, extended and looked into, with one warning.
 */
export function lacking(name: string): unknown {
  const placeholder = placeholders.get(name) ?? placeholderFor(name, Function.prototype);
  placeholders.set(name, placeholder);
  return placeholder;
}

/** The same for a whole module, whose `bind` or `call` is a member like any other. */
export const lackingModule = (name: string): object => placeholderFor(name, Object.prototype);

/**
 * Makes every member that an object does not have a `lacking` one. With `declared`, only those names are,
 * and the rest are undefined as on a device.
 */
export function withLackingMembers<Members extends object>(
  owner: string,
  members: Members,
  declared?: ReadonlySet<string>,
): Members {
  const base = Object.getPrototypeOf(members) as object;
  const fallback = fallbackFor(owner, base, (key) => declared?.has(key) !== false);
  return Object.setPrototypeOf(members, fallback) as Members;
}
