// The values of `softbus call`, as text.
import { InvalidArgumentError } from 'commander';
import type { rpc } from '../library/index.js';

type Parcel = rpc.MessageSequence;
export type Write = (parcel: Parcel) => void;
export type Read = (parcel: Parcel) => unknown;

interface Scalar {
  /** As in the parcel's method names. */
  name: string;
  expects: string;
  accepts(value: unknown): boolean;
}

const whole = (name: string, least: number, most: number): Scalar => ({
  name,
  expects: `a whole number from ${least} to ${most}`,
  accepts: (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
});
const ofType = (name: string, type: string, expects: string): Scalar => ({
  name,
  expects,
  accepts: (value) => typeof value === type,
});

const SCALARS = new Map<string, Scalar>([
  ['byte', whole('Byte', -128, 127)],
  ['short', whole('Short', -32_768, 32_767)],
  ['int', whole('Int', -(2 ** 31), 2 ** 31 - 1)],
  ['long', whole('Long', Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)],
  ['char', whole('Char', 0, 255)],
  ['float', ofType('Float', 'number', 'a number')],
  ['double', ofType('Double', 'number', 'a number')],
  ['boolean', ofType('Boolean', 'boolean', 'true or false')],
  ['bool', ofType('Boolean', 'boolean', 'true or false')],
  ['string', ofType('String', 'string', 'text')],
  ['token', ofType('InterfaceToken', 'string', 'text')],
]);

function typeNamed(text: string): { scalar: Scalar; isArray: boolean; method: string } {
  const isArray = text.endsWith('[]') && text !== 'token[]';
  const scalar = SCALARS.get((isArray ? text.slice(0, -2) : text).toLowerCase());
  if (scalar) return { scalar, isArray, method: `${scalar.name}${isArray ? 'Array' : ''}` };
  throw new InvalidArgumentError(
    `"${text}" is no type. Use ${[...SCALARS.keys()].join(', ')}, or an array such as int[].`,
  );
}

const invoke = (parcel: Parcel, method: string, ...args: unknown[]): unknown =>
  Reflect.apply(Reflect.get(parcel, method) as () => unknown, parcel, args);

function parseItem(scalar: Scalar, text: string): unknown {
  if (scalar.accepts(text)) return text;
  if (text === 'true' || text === 'false') return text === 'true';
  return text.trim() === '' || Number.isNaN(Number(text)) ? undefined : Number(text);
}

function parseItems(scalar: Scalar, text: string): unknown[] {
  if (!text.startsWith('[')) return text === '' ? [] : text.split(',').map((item) => parseItem(scalar, item));
  try {
    return JSON.parse(text) as unknown[];
  } catch {
    throw new InvalidArgumentError('Write an array as 1,2,3 or as JSON.');
  }
}

export function addValue(text: string, earlier: Write[] = []): Write[] {
  const [, type, written] = /^([^:]+):(.*)$/s.exec(text) ?? [];
  if (type === undefined || written === undefined)
    throw new InvalidArgumentError('Write TYPE:VALUE, as in int:42 or string:hello.');
  const { scalar, isArray, method } = typeNamed(type);
  const items = isArray ? parseItems(scalar, written) : [parseItem(scalar, written)];
  if (!items.every((item) => scalar.accepts(item)))
    throw new InvalidArgumentError(`${type} takes ${scalar.expects}.`);
  return [...earlier, (parcel) => void invoke(parcel, `write${method}`, isArray ? items : items[0])];
}

export const parseReplyTypes = (text: string): Read[] =>
  text.split(',').map((type) => {
    const { method } = typeNamed(type.trim());
    return (parcel) => invoke(parcel, `read${method}`);
  });
