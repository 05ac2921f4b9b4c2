// CSS lengths, as numbers of vp.

/** What relative units refer to. */
export interface Units {
  /** The size of the nearest size container. */
  cqw: number;
  cqh: number;
  em: number;
}

/** Splits at a separator that is in no parentheses. */
export function partsOf(text: string, separator = ' '): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')') depth--;
    else if (at === text.length || (depth === 0 && text[at] === separator)) {
      parts.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  return parts.filter(Boolean);
}

function scaleOf(unit: string, whole: number, { cqw, cqh, em }: Units): number {
  const scales: Partial<Record<string, number>> = {
    '': 1,
    px: 1,
    em,
    lh: 1.25 * em,
    '%': whole / 100,
    cqw: cqw / 100,
    cqh: cqh / 100,
    cqmin: Math.min(cqw, cqh) / 100,
    cqmax: Math.max(cqw, cqh) / 100,
  };
  return scales[unit] ?? NaN;
}

function evaluate(text: string, whole: number, units: Units): number {
  const tokens = text.match(/[a-z-]*\(|-?[\d.]+(?:e-?\d+)?[a-z%]*|[a-z]+|\S/g) ?? [];
  let at = 0;
  function factor(): number {
    const token = tokens[at++] ?? '';
    if (!token.endsWith('('))
      return parseFloat(token) * scaleOf(/[a-z%]*$/.exec(token)?.[0] ?? '', whole, units);
    const given = [sum()];
    while (tokens[at++] === ',') given.push(sum());
    const [first = NaN, second = NaN, third = NaN] = given;
    if (token === 'min(') return Math.min(...given);
    if (token === 'max(') return Math.max(...given);
    if (token === 'clamp(') return Math.max(first, Math.min(second, third));
    return token === 'calc(' || token === '(' ? first : NaN;
  }
  function product(): number {
    let result = factor();
    while (tokens[at] === '*' || tokens[at] === '/')
      result = tokens[at++] === '*' ? result * factor() : result / factor();
    return result;
  }
  function sum(): number {
    let result = product();
    while (tokens[at] === '+' || tokens[at] === '-') result += tokens[at++] === '+' ? product() : -product();
    return result;
  }
  return sum();
}

/** Undefined for a keyword, and for a percentage of a whole that is not known. */
export function lengthIn(
  text: string | undefined,
  whole: number | undefined,
  units: Units,
): number | undefined {
  if (text === undefined) return undefined;
  if (text === '100%') return whole;
  const plain = Number(text.endsWith('px') ? text.slice(0, -2) : text);
  const length = Number.isNaN(plain) ? evaluate(text, whole ?? NaN, units) : plain;
  return Number.isFinite(length) ? length : undefined;
}

/** A CSS length in vp, if it depends on nothing but `whole`, which its percentages refer to. */
export const cssLength = (text: string | undefined, whole: number | undefined): number | undefined =>
  lengthIn(text, whole, { cqw: NaN, cqh: NaN, em: NaN });

export const total = <Item>(items: Item[], sizeOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + sizeOf(item), 0);

export const largest = <Item>(items: Item[], sizeOf: (item: Item) => number): number =>
  items.reduce((most, item) => Math.max(most, sizeOf(item)), 0);
