// Which element a user means by a word.
import { elementsAround, elementsWithin, type UiElement } from '../protocol/index.js';

/** From the surest way to name an element to the loosest. */
const WAYS: ((element: UiElement, target: string) => boolean)[] = [
  ({ text, aliases }, target) => text === target || aliases.includes(target),
  ({ key }, target) => key === target,
  ({ placeholder }, target) => placeholder === target,
  ({ type }, target) => type === target,
  ({ picture }, target) => picture === target,
  ({ text, placeholder }, target) => target !== '' && `${text}\n${placeholder}`.includes(target),
];

/** A label in a button or a row counts as clickable too. */
function takesClicks(element: UiElement, all: UiElement[]): boolean {
  const taker = [element, ...elementsAround(element, all)].find(({ isClickable }) => isClickable);
  return taker !== undefined && (taker.type !== 'Scrim' || taker === element);
}

/** Those that it names in the surest way. With `isWhole`, part of a text does not count. */
export const matchesOf = (target: string, among: UiElement[], isWhole = false): UiElement[] =>
  WAYS.slice(0, isWhole ? -1 : undefined)
    .map((way) => among.filter((each) => way(each, target)))
    .find(({ length }) => length > 0) ?? [];

export const pick = (found: UiElement[], all: UiElement[], nth: number | undefined): UiElement | undefined =>
  nth === undefined ? (found.find((each) => takesClicks(each, all)) ?? found[0]) : found[nth];

/** A target may name a picker and mean its wheels, or a row and mean its list. */
export const relativesOf = (target: string, all: UiElement[]): UiElement[] => {
  const named = matchesOf(target, all);
  return [
    ...new Set([
      ...named,
      ...named.flatMap((each) => elementsWithin(each, all)),
      ...named.flatMap((each) => elementsAround(each, all)),
    ]),
  ];
};

/** Where an option can be chosen, with its index there. A Swiper's options are only numbers, so it comes last. */
export function choicesOf(
  option: string | number,
  among: UiElement[],
): { element: UiElement; index: number }[] {
  const ways: ((text: string, index: number) => boolean)[] =
    typeof option === 'number'
      ? [(_text, index) => index === option]
      : [(text) => text === option, (text) => option !== '' && text.includes(option)];
  const choosers = among
    .filter(({ isEnabled, options }) => isEnabled && options)
    .sort((one, other) => Number(one.type === 'Swiper') - Number(other.type === 'Swiper'));
  const foundBy = (way: (typeof ways)[number]): { element: UiElement; index: number }[] =>
    choosers
      .map((element) => ({ element, index: element.options?.findIndex(way) ?? -1 }))
      .filter(({ index }) => index >= 0);
  return ways.map(foundBy).find(({ length }) => length > 0) ?? [];
}
