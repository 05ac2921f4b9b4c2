// Most components are described as they were the last time, and need not go through the tables again.
import { DRAWN_AS } from '../look/values.js';
import type { Draft } from './draft.js';

/** All that a draft says of its look, in values that cannot change afterwards. */
export type Fingerprint = unknown[];

const MOST_VALUES = 200;
const [OPEN, CLOSE, HANDLER] = [Symbol('open'), Symbol('close'), Symbol('handler')];

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype !== null && Object.getPrototypeOf(prototype) === null && !(DRAWN_AS in value);
}

function add(print: Fingerprint, value: unknown): boolean {
  if (typeof value === 'function' || print.length > MOST_VALUES) return false;
  if (typeof value !== 'object' || value === null) return print.push(value) > 0;
  print.push(OPEN);
  if (Array.isArray(value)) {
    for (const member of value) if (!add(print, member)) return false;
  } else {
    if (!isPlain(value)) return false;
    for (const name in value) if (!add(print, name) || !add(print, Reflect.get(value, name))) return false;
  }
  return print.push(CLOSE) > 0;
}

/** Undefined for a draft that holds what cannot be compared. `print` begins with whatever else the look depends on. */
export function fingerprintOf(
  { args, attributes, states, custom }: Draft,
  print: Fingerprint,
): Fingerprint | undefined {
  if (states || (!custom && !add(print, args))) return undefined;
  for (const [name, given] of attributes) {
    print.push(name);
    // A handler is taken from the draft when its event comes.
    if (given.length === 1 && typeof given[0] === 'function' && name.startsWith('on')) print.push(HANDLER);
    else if (!add(print, given)) return undefined;
  }
  return print;
}

export const isSamePrint = (one: Fingerprint | undefined, other: Fingerprint | undefined): boolean =>
  one !== undefined && one.length === other?.length && one.every((value, index) => value === other[index]);
