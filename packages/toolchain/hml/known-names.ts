// What to say of a tag, attribute, event or style that the table of elements lacks.
import { hmlSummary, unknownComponentMessage } from '../../protocol/index.js';

function has(tag: string, kind: 'attributes' | 'events', name: string): boolean {
  const { common, elements } = hmlSummary();
  // Of an unknown element, it is enough to say that.
  if (!Object.hasOwn(elements, tag)) return true;
  if (kind === 'events' && elements[tag]?.isPassive) return false;
  return common[kind].includes(name) || elements[tag]?.[kind].includes(name) === true;
}

export const tagProblem = (tag: string): string | undefined =>
  Object.hasOwn(hmlSummary().elements, tag) ? undefined : unknownComponentMessage(`<${tag}>`);

export const attributeProblem = (tag: string, name: string): string | undefined =>
  name.startsWith('data-') || has(tag, 'attributes', name)
    ? undefined
    : `softbus does not know the attribute ${name} of <${tag}>, and skips it.`;

export const eventProblem = (tag: string, name: string): string | undefined =>
  has(tag, 'events', name)
    ? undefined
    : `softbus does not know the event ${name} of <${tag}>, which will never fire.`;

export function styleProblem(name: string): string | undefined {
  const { common, elements } = hmlSummary();
  return [common, ...Object.values(elements)].some(({ styles }) => styles.includes(name))
    ? undefined
    : `softbus does not know the style ${name}, and skips it.`;
}
