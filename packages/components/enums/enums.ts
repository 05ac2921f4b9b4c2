// Apps see the platform's values. Our tables go by the members' names.
import { MEMBERS } from './members.js';

export type EnumName = keyof typeof MEMBERS;
type Value = number | string;

interface Parsed {
  values: Map<string, Value>;
  names: Map<unknown, string>;
}

const parsed = new Map<EnumName, Parsed>();

function parse(name: EnumName): Parsed {
  const result: Parsed = { values: new Map(), names: new Map() };
  let next = 0;
  for (const written of MEMBERS[name].split(' ')) {
    const [member = '', given = String(next)] = written.split('=');
    const value = /^-?\d+$/.test(given) ? Number(given) : given;
    if (typeof value === 'number') next = value + 1;
    result.values.set(member, value);
    if (!result.names.has(value)) result.names.set(value, member);
  }
  parsed.set(name, result);
  return result;
}

const membersOf = (name: EnumName): Parsed => parsed.get(name) ?? parse(name);

/** The name of the member that an app gave. Our own pages may give the name itself. */
export function nameIn(name: EnumName, given: unknown): string | undefined {
  const { names, values } = membersOf(name);
  return names.get(given) ?? (typeof given === 'string' && values.has(given) ? given : undefined);
}

/** What an app is given for a member. */
export function valueIn(name: EnumName, member: string): Value {
  const value = membersOf(name).values.get(member);
  if (value === undefined) throw new RangeError(`${name} has no member ${member}.`);
  return value;
}

/** From a member to a keyword. */
export const oneOf =
  (name: EnumName, keywords: Record<string, string>) =>
  (given: unknown): string | undefined =>
    keywords[nameIn(name, given) ?? ''];

/** As TypeScript compiles an enum, so that a number also leads back to its name. */
export function enumObject(name: EnumName): Record<string, Value> {
  const { names, values } = membersOf(name);
  const backwards = [...names].filter((entry): entry is [number, string] => typeof entry[0] === 'number');
  return Object.fromEntries<Value>([...values, ...backwards]);
}

export const ENUM_NAMES = Object.keys(MEMBERS) as EnumName[];

/** For an enum whose members CSS spells the same. */
export const keywordIn =
  (name: EnumName) =>
  (value: unknown): string | undefined =>
    nameIn(name, value)?.toLowerCase();
