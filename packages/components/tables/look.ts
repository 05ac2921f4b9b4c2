import { pageFollows, TwoWay, warnOnce, type Draft, type Look, type Reading } from '../../arkui/index.js';
import { isObject, unknownAttributeMessage, unknownComponentMessage } from '../../protocol/index.js';
import { withFilter } from '../common/filters.js';
import type { Attribute, Component, Effect } from './entries.js';
import { ATTRIBUTES, COMPONENTS } from './families.js';

const attributeNamed = (component: Component | undefined, name: string): Attribute | undefined =>
  component?.attributes && Object.hasOwn(component.attributes, name)
    ? component.attributes[name]
    : ATTRIBUTES.get(name);

/** An attribute that is given `undefined` undoes what it was given earlier in the chain. */
function withoutUndone(attributes: Draft['attributes']): Draft['attributes'] {
  const undoes = ([, given]: Draft['attributes'][number]): boolean =>
    given.length > 0 && (given[0] ?? null) === null;
  if (!attributes.some(undoes) || !pageFollows('undefinedUndoesAttributes')) return attributes;
  return attributes.filter(
    ([name], index) => !attributes.slice(index + 1).some((later) => later[0] === name && undoes(later)),
  );
}

/** Goes through the tables with a draft. They see the value of a `$$`, and the draft keeps the binding. */
export function readDraft({ type, args, attributes, custom, isPart, states }: Draft): Reading {
  const look: Look = { style: {} };
  const behaviours: Reading['behaviours'] = [];
  const add = ({ style, node, behaviour, ...traits }: Effect): void => {
    Object.assign(look, traits);
    if (node) look.node = { ...look.node, ...node };
    if (behaviour && !behaviours.includes(behaviour)) behaviours.push(behaviour);
    for (const property in style) {
      const value = style[property];
      if (value) look.style[property] = property === 'filter' ? withFilter(look.style.filter, value) : value;
    }
  };
  const unwrap = (value: unknown): unknown => {
    if (!(value instanceof TwoWay)) return value;
    look.write ??= value.write;
    return value.value;
  };
  const unwrapMembers = (value: unknown): unknown =>
    isObject(value) && Object.values(value).some((each) => each instanceof TwoWay)
      ? Object.fromEntries(Object.entries(value).map(([name, each]) => [name, unwrap(each)]))
      : unwrap(value);

  const component = custom || isPart ? undefined : COMPONENTS.get(type);
  if (component) {
    add(component.create(...args.map(unwrapMembers)));
  } else if (custom) {
    add({ layout: 'stack' });
  } else if (!isPart) {
    warnOnce(unknownComponentMessage(type));
    add({ layout: 'column', placeholder: type, style: { alignItems: 'safe center' } });
  }
  const effectsOf = (list: Draft['attributes']): Effect[] =>
    list.map(([name, given]) => {
      const attribute = attributeNamed(component, name);
      if (attribute) return attribute(...given.map(unwrap));
      if (name === '$traits') return given[0] as Effect;
      if (!isPart) warnOnce(unknownAttributeMessage(name, type));
      return {};
    });
  for (const effect of effectsOf(withoutUndone(attributes))) add(effect);
  for (const [state, list] of states ?? []) {
    if (state !== 'disabled') add(stateStyle(look, state, effectsOf(list)));
    else if (look.isDisabled) effectsOf(list).forEach(add);
  }
  return { look, behaviours };
}

/** The browser knows when these states hold. */
function stateStyle(look: Look, state: string, effects: Effect[]): Effect {
  const entries = effects.flatMap(({ style = {} }) => Object.entries(style));
  const style = Object.fromEntries(entries.filter((entry): entry is [string, string] => Boolean(entry[1])));
  return { node: { stateStyles: { ...look.node?.stateStyles, [state]: style } } };
}
