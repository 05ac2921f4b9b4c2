// What a field lets in.
import { callHandler, pageFollows, textOf, warnOnce, type Widget } from '../../../arkui/index.js';

/** By the name of the field's type. */
const ALLOWED: [type: RegExp, characters: RegExp][] = [
  [/^NUMBER_DECIMAL$/i, /\d|(?<!\..*)\./gs],
  [/^NUMBER(_PASSWORD)?$/i, /\d/g],
  [/^PHONE_?NUMBER$/i, /[\d +\-*#()]/g],
  [/^EMAIL$/i, /[\w.!#$%&'*+/=?^`{|}~-]|(?<!@.*)@/gs],
  [/PASSWORD$/i, /[ -~]/g],
];

function patternOf(source: string): RegExp | undefined {
  try {
    return source === '' ? undefined : new RegExp(source, 'g');
  } catch {
    warnOnce(`The inputFilter ${source} is no regular expression, and lets everything in.`);
    return undefined;
  }
}

/** Keeps what the patterns match, and tells the app's `inputFilter` of the rest. */
export function filtered({ draft, look }: Widget, given: string): string {
  const [source, onError] = draft.argumentsOf('inputFilter') ?? [];
  const own = patternOf(textOf(source));
  const ofType = ALLOWED.find(([type]) => type.test(look.inputType ?? ''))?.[1];
  let text = look.kind === 'input' ? given.replace(/\r?\n/g, ' ') : given;
  for (const pattern of [own, own && pageFollows('inputFilterReplacesType') ? undefined : ofType]) {
    const refused = pattern ? text.replace(pattern, '') : '';
    if (!pattern || refused === '') continue;
    text = text.match(pattern)?.join('') ?? '';
    callHandler(onError, refused);
  }
  return text;
}

export interface Edit {
  start: number;
  removed: string;
  added: string;
}

/** The one stretch in which two texts differ. Among equal letters, it starts at the caret if it can. */
export function editBetween(before: string, after: string, caret = Infinity): Edit {
  const shorter = Math.min(before.length, after.length);
  const isLowHalf = (at: number): boolean => /[\udc00-\udfff]/.test(before.charAt(at));
  const limit = after.endsWith(before.slice(caret)) ? Math.min(caret, shorter) : shorter;
  let [start, tail] = [0, 0];
  while (start < limit && before[start] === after[start]) start++;
  if (start > 0 && isLowHalf(start)) start--;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && isLowHalf(before.length - tail)) tail--;
  return {
    start,
    removed: before.slice(start, before.length - tail),
    added: after.slice(start, after.length - tail),
  };
}

export const applied = (text: string, { start, removed, added }: Edit): string =>
  text.slice(0, start) + added + text.slice(start + removed.length);
