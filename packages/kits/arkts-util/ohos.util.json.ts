// @module @ohos.util.json
// @kit ArkTS JSON
// @works All of it, with [BigInt](system/utilities.md#json)

import { randomUUID } from 'node:crypto';
import { isAbsent, mustBe, parameterError, requireType, utilityError } from '../arkts-base/errors.js';

export enum BigIntMode {
  DEFAULT,
  PARSE_AS_BIGINT,
  ALWAYS_PARSE_AS_BIGINT,
}
export interface ParseOptions {
  bigIntMode: BigIntMode;
}
export type Transformer = (this: object, key: string, value: unknown) => unknown;

/** A BigInt passes through the engine's JSON as a string that starts with this, which no text can foresee. */
const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, 'g');
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

function parseWithBigInts(text: string, mode: BigIntMode, reviver?: Transformer): unknown {
  // Marking could make bad text good, and would move the places that an error names.
  JSON.parse(text);
  const isBig = (token: string): boolean =>
    /^-?\d+$/.test(token) &&
    (mode === BigIntMode.ALWAYS_PARSE_AS_BIGINT || !Number.isSafeInteger(Number(token)));
  const marked = text.replace(STRING_OR_NUMBER, (token) => (isBig(token) ? `"${MARK}${token}"` : token));
  return JSON.parse(marked, function (this: object, key, found: unknown) {
    const value =
      typeof found === 'string' && found.startsWith(MARK) ? BigInt(found.slice(MARK.length)) : found;
    return reviver ? reviver.call(this, key, value) : value;
  });
}

export function parse(text: string, reviver?: Transformer | null, options?: ParseOptions): object | null {
  requireType(text, 'string');
  if (reviver && typeof reviver !== 'function') throw mustBe(reviver, 'a method');
  const [mode, revive] = [options?.bigIntMode, reviver ?? undefined];
  try {
    return (mode ? parseWithBigInts(text, mode, revive) : JSON.parse(text, revive)) as object | null;
  } catch (error) {
    const { message, name } = error as Error;
    throw utilityError(401, `e.message: ${message}, e.name: ${name}`, `JSON.parse failed: ${message}`);
  }
}

const isKey = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

export function stringify(
  value: unknown,
  replacer?: Transformer | (number | string)[] | null,
  space?: string | number | null,
): string {
  const keys = Array.isArray(replacer) && replacer.every(isKey) ? replacer : undefined;
  if (replacer && !keys && typeof replacer !== 'function') throw mustBe(replacer, 'a method or array');
  if (replacer && (space || space === null) && !isKey(space)) throw mustBe(space, 'a string or number');
  function marking(this: object, key: string, found: unknown): unknown {
    const replaced = typeof replacer === 'function' ? replacer.call(this, key, found) : found;
    return typeof replaced === 'bigint' ? `${MARK}${replaced}` : replaced;
  }
  try {
    const indent = space ?? undefined;
    // Undefined and functions have no JSON.
    const whole = JSON.stringify(value, marking, indent) as string | undefined;
    if (whole === undefined) return undefined as never;
    return (keys ? JSON.stringify(JSON.parse(whole), keys, indent) : whole).replace(MARKED, '$1');
  } catch (error) {
    const { message, name } = error as Error;
    if (/circular structure/.test(message)) throw parameterError('The object circular Reference');
    throw utilityError(401, `${message}, e.name: ${name}`);
  }
}

export function has(obj: object, property: string): boolean {
  if (typeof obj !== 'object' || isAbsent(obj)) throw mustBe(obj, 'object');
  if (Array.isArray(obj)) throw mustBe(obj, 'json object');
  if (typeof property !== 'string' || property === '') throw mustBe(property, 'string and not empty');
  return Object.hasOwn(obj, property);
}

export function remove(obj: object, property: string): void {
  if (has(obj, property)) Reflect.deleteProperty(obj, property);
}
