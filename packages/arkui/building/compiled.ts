// What compiled pages call, as the global `$ui`. packages/toolchain/ui writes those calls.
import { optionsIn } from '../environment.js';
import { byReference, type FieldSpec, type Fields, type Given } from '../state/fields.js';
import { LocalStorage } from '../state/storage.js';
import { Attributes } from './chain.js';
import { currentPlace, Draft, keyFor } from './draft.js';
import { forEach, lazyForEach } from './loops.js';
import { movable } from './moves.js';
import { repeat } from './repeat.js';

type Callable = (...args: unknown[]) => unknown;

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
    if (typeof named === 'function' && !isCustom) {
      byReference(args[0], links);
      return (named as Callable)(...args);
    }
    if (type === 'ForEach' || type === 'LazyForEach') {
      const [items, describe, keyOf] = args as [unknown, Callable, Callable?];
      return movable(() => (type === 'ForEach' ? forEach : lazyForEach)(site, items, describe, keyOf));
    }
    const draft = new Draft(keyFor(site), type);
    draft.args = args;
    if (isCustom)
      draft.custom = {
        struct: named as new () => object,
        given: {
          values: valuesIn(args[0]),
          links,
          storage: args[1] instanceof LocalStorage ? args[1] : undefined,
        },
      };
    currentPlace().siblings.push(draft);
    return new Attributes(draft);
  };

export const $ui = {
  Struct,
  open,
  repeat,
  byReference,
  twoWay: (owner: object, name: string): TwoWay => new TwoWay(owner, name),
  field: (struct: object, name: string, spec: FieldSpec, initial = (): unknown => undefined): unknown =>
    constructing ? constructing.define(struct, name, spec, initial) : initial(),
};
