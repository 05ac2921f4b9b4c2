// Finds the declarations that apply to an element.
import { textOf } from '../../arkui/index.js';
import type { HmlCompound, HmlDeclarations, HmlRule, HmlSheet } from '../../protocol/index.js';
import { isRecord } from '../model/reactive.js';
import { isTrue, type Element, type Tag } from '../tree/element.js';

const STATES: Record<string, (element: Element) => boolean> = {
  disabled: (element) => element.flag('disabled'),
  checked: (element) => element.flag('checked'),
  waiting: (element) => element.flag('waiting'),
  'first-child': (element) => element.parent?.children[0] === element,
  'last-child': (element) => element.parent?.children.at(-1) === element,
};

/** Those that only a browser knows of, with its names for them. */
export const BROWSER_STATES = { active: 'pressed', focus: 'focused' };

export const STATE_NAMES = Object.keys({ ...STATES, ...BROWSER_STATES });

const INHERITED =
  'font-family font-weight font-size font-style text-align line-height letter-spacing color'.split(' ');

export const inheritedFrom = (declared: HmlDeclarations): HmlDeclarations =>
  Object.fromEntries(
    INHERITED.flatMap((name) => (declared[name] === undefined ? [] : [[name, declared[name]]])),
  );

const specificityOf = ({ selector }: HmlRule): number =>
  selector.reduce(
    (sum, { id, classes, states, attributes, tag }) =>
      sum + (id ? 10_000 : 0) + 100 * (classes.length + states.length + attributes.length) + (tag ? 1 : 0),
    0,
  );

/** A sheet's rules by one thing that each asks of its element, with their ranks in the cascade. */
type Index = Map<string, [rank: number, rule: HmlRule][]>;

const indexes = new WeakMap<HmlSheet, Index>();

function indexOf(sheet: HmlSheet): Index {
  let index = indexes.get(sheet);
  if (index) return index;
  indexes.set(sheet, (index = new Map() as Index));
  for (const [rank, rule] of sheet.rules.toSorted((a, b) => specificityOf(a) - specificityOf(b)).entries()) {
    const { id, classes: [name] = [], tag = '*' } = rule.selector[0] ?? {};
    const key = id ? `#${id}` : name ? `.${name}` : tag;
    index.set(key, [...(index.get(key) ?? []), [rank, rule]]);
  }
  return index;
}

function classesOf(tag: Tag): string[] {
  if (tag.classes) return tag.classes;
  const given = tag.attributes.class;
  const names = isRecord(given) ? Object.keys(given).filter((name) => isTrue(given[name])) : given;
  return (tag.classes = (Array.isArray(names) ? names.join(' ') : textOf(names)).split(/\s+/));
}

function fits(
  { tag: name, id, classes, states, attributes }: HmlCompound,
  tag: Tag,
  anyState?: string,
): boolean {
  const { node, element, attributes: given } = tag;
  return (
    (name === undefined || name === node.tag) &&
    (id === undefined || id === textOf(given.id)) &&
    classes.every((each) => classesOf(tag).includes(each)) &&
    states.every(
      (each) => each === anyState || (element !== undefined && STATES[each]?.(element) === true),
    ) &&
    attributes.every(
      ([each, value]) => each in given && (value === undefined || textOf(given[each]) === value),
    )
  );
}

function selects([compound, ...outwards]: HmlCompound[], tag: Tag, anyState?: string): boolean {
  if (!compound || !fits(compound, tag, anyState)) return false;
  if (outwards.length === 0) return true;
  for (let outer = tag.outer; outer; outer = compound.isChild ? undefined : outer.outer)
    if (selects(outwards, outer)) return true;
  return false;
}

/** In the order of the cascade. */
function candidatesFor(tag: Tag): HmlRule[] {
  const index = indexOf(tag.model.component.sheet);
  const keys = [
    '*',
    tag.node.tag,
    `#${textOf(tag.attributes.id)}`,
    ...classesOf(tag).map((name) => `.${name}`),
  ];
  return keys
    .flatMap((key) => index.get(key) ?? [])
    .sort(([a], [b]) => a - b)
    .map(([, rule]) => rule);
}

/** The parent's rules for the classes that a custom element's tag names in `inherit-class`. */
function handedDownTo(tag: Tag): HmlRule[] {
  const { parent, inheritedClasses } = tag.model;
  if (!parent || inheritedClasses.length === 0) return [];
  const index = indexOf(parent.component.sheet);
  return classesOf(tag)
    .filter((name) => inheritedClasses.includes(name))
    .flatMap((name) => index.get(`.${name}`) ?? [])
    .map(([, rule]) => rule);
}

export const kebabCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** From a `style` attribute, or an object such as a keyframe. */
export function declarationsIn(given: unknown): HmlDeclarations {
  const pairs = isRecord(given)
    ? Object.entries(given).map(([name, value]) => [
        kebabCase(name),
        isRecord(value) ? JSON.stringify(value) : textOf(value),
      ])
    : [...textOf(given).matchAll(/([\w-]+)\s*:((?:\([^()]*\)|[^;])*)/g)].map((match) => match.slice(1));
  return Object.fromEntries(
    pairs.flatMap(([name = '', value = '']) => (value.trim() === '' ? [] : [[name, value.trim()]])),
  );
}

/** The later in the result wins, which matters where a shorthand meets its parts. */
export function declaredFor(element: Element, beneath: HmlDeclarations[], state?: string): HmlDeclarations {
  const layers = [
    ...beneath,
    ...element.tags.flatMap((tag) =>
      [...candidatesFor(tag), ...handedDownTo(tag)]
        .filter(
          ({ selector, media }) =>
            selects(selector, tag, state) && (media === undefined || element.page.matches(media)),
        )
        .map(({ declarations }) => declarations),
    ),
    ...element.tags.map(({ attributes }) => declarationsIn(attributes.style)),
    element.ownStyles,
  ];
  const declared = new Map<string, string>();
  for (const layer of layers) {
    for (const [name, value] of Object.entries(layer)) {
      declared.delete(name);
      declared.set(name, value);
    }
  }
  return Object.fromEntries(declared);
}

/** Whether its look may depend on a pseudo-class. */
export const hasStyleFor = (element: Element, state: string): boolean =>
  element.tags.some((tag) =>
    candidatesFor(tag).some(
      ({ selector }) => selector[0]?.states.includes(state) && selects(selector, tag, state),
    ),
  );
