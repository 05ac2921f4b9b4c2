// What compiled pages call, as the global `$ui`. packages/toolchain/ui writes those calls.
import { optionsIn } from '../environment.js';
import type { FieldSpec, Fields, Given } from '../state/fields.js';
import { currentPlace, describeInto, Draft, keyFor } from './draft.js';
import { expectLoops, forEach, lazyForEach } from './loops.js';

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

/** What `$$this.name` becomes. */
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

/** Any method is an attribute. */
function attributesOf(draft: Draft): object {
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
        given: { values: { ...optionsIn(args[0]) }, links },
      };
    currentPlace().siblings.push(draft);
    return attributesOf(draft);
  };

export const $ui = {
  Struct,
  open,
  twoWay: (owner: object, name: string): TwoWay => new TwoWay(owner, name),
  field: (struct: object, name: string, spec: FieldSpec, initial = (): unknown => undefined): unknown =>
    constructing ? constructing.define(struct, name, spec, initial) : initial(),
};
