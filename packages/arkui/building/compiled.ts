// What compiled pages call, as the global `$ui`. packages/toolchain/ui writes those calls.
import { optionsIn } from '../environment.js';
import type { FieldSpec, Fields, Given } from '../state/fields.js';
import { currentPlace, describeInto, Draft, keyFor } from './draft.js';
import { expectLoops, forEach, lazyForEach } from './loops.js';
import { repeat } from './repeat.js';

type Callable = (...args: unknown[]) => unknown;

/** Apps count on these children not being evaluated before a tab is chosen, or before `onReady`. */
const LATE_PARENTS = new Set(['TabContent', 'NavDestination']);

let constructing: Fields | undefined;

export function construct(struct: new () => object, fields: Fields): object {
  const outer = constructing;
  constructing = fields;
  try {
    return new struct();
  } finally {
    constructing = outer;
  }
}

/** What `$$this.name` and `this.name!!` become. */
export class TwoWay {
  readonly value: unknown;
  readonly write: (value: unknown) => void;

  constructor(owner: object, name: string) {
    this.value = Reflect.get(owner, name);
    this.write = (value) => void Reflect.set(owner, name, value);
  }
}

/** The runtime adds the methods that lead to its own modules. */
export class Struct {
  aboutToAppear(): void {}
}

const STYLED_STATES = ['normal', 'pressed', 'focused', 'selected', 'disabled'];

/** Any method is an attribute. */
function attributesOf(draft: Draft): object {
  // They run now, so that the build depends on the state that they read.
  const styleStates = (styleOf: (state: string) => unknown): object => {
    for (const state of STYLED_STATES) {
      const [style, scratch] = [
        styleOf(state),
        state === 'normal' ? draft : new Draft(draft.key, draft.type),
      ];
      if (typeof style !== 'function') continue;
      (style as Callable)(attributesOf(scratch));
      if (scratch !== draft) (draft.states ??= new Map()).set(state, scratch.attributes);
    }
    return chain;
  };
  const special: Partial<Record<string | symbol, Callable>> = {
    $children(describe) {
      expectLoops(draft);
      if (draft.custom) draft.custom.given.closure = describe as () => void;
      else if (LATE_PARENTS.has(draft.type)) draft.describeChildren = describe as () => void;
      else describeInto(draft.children, draft.key, describe as () => void);
      return chain;
    },
    $set(name, ...args) {
      draft.attributes.push([String(name), args]);
      return chain;
    },
    stateStyles: (styles) =>
      styleStates((state) => optionsIn(styles)[state] ?? (state === 'pressed' && optionsIn(styles).clicked)),
    attributeModifier: (modifier) =>
      styleStates((state) => {
        const apply = optionsIn(modifier)[`apply${state.charAt(0).toUpperCase()}${state.slice(1)}Attribute`];
        return typeof apply === 'function' && apply.bind(modifier);
      }),
    $style(style, ...args) {
      (style as Callable)(chain, ...args);
      return chain;
    },
  };
  const chain: object = new Proxy(special, {
    get: (_target, name) =>
      special[name] ?? ((...args: unknown[]) => (draft.attributes.push([String(name), args]), chain)),
  });
  return chain;
}

/** `name: x!!` also gives the child's `$name` event. */
function valuesIn(options: unknown): Given['values'] {
  const values = { ...optionsIn(options) };
  for (const [name, value] of Object.entries(values))
    if (value instanceof TwoWay) Object.assign(values, { [name]: value.value, [`$${name}`]: value.write });
  return values;
}

/** `named` is what the name means in the app's own code, if anything. */
const open =
  (site: string, type: string, named: unknown, links: Given['links'] = {}) =>
  (...args: unknown[]): unknown => {
    const isCustom = typeof named === 'function' && named.prototype instanceof Struct;
    if (typeof named === 'function' && !isCustom) return (named as Callable)(...args);
    if (type === 'ForEach' || type === 'LazyForEach') {
      const [items, describe, keyOf] = args as [unknown, Callable, Callable?];
      (type === 'ForEach' ? forEach : lazyForEach)(site, items, describe, keyOf);
      return attributesOf(new Draft('', type));
    }
    const draft = new Draft(keyFor(site), type);
    draft.args = args;
    if (isCustom)
      draft.custom = {
        struct: named as new () => object,
        given: { values: valuesIn(args[0]), links },
      };
    currentPlace().siblings.push(draft);
    return attributesOf(draft);
  };

export const $ui = {
  Struct,
  open,
  repeat,
  twoWay: (owner: object, name: string): TwoWay => new TwoWay(owner, name),
  field: (struct: object, name: string, spec: FieldSpec, initial = (): unknown => undefined): unknown =>
    constructing ? constructing.define(struct, name, spec, initial) : initial(),
};
