import { optionsIn } from '../environment.js';
import { TAKES_BUILDER, withStrayBuilder } from './builders.js';
import { describeInto, Draft } from './draft.js';
import { expectLoops } from './loops.js';

type Callable = (...args: unknown[]) => unknown;

/** Apps count on these children not being evaluated before a tab is chosen, or before `onReady`. */
const LATE_PARENTS = new Set(['TabContent', 'NavDestination']);

const STYLED_STATES = ['normal', 'pressed', 'focused', 'selected', 'disabled'];

/** What follows a component in a build. Any method that is not here is an attribute. */
export class Attributes {
  readonly #draft: Draft;

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  static {
    // A name gets its method when it is first used, as a proxy for each component would be slow.
    const anyName: ProxyHandler<object> = {
      get(_target, name) {
        if (typeof name === 'symbol') return undefined;
        const takesBuilder = TAKES_BUILDER.test(name);
        function value(this: Attributes, ...args: unknown[]): Attributes {
          const draft = this.#draft;
          draft.attributes.push([String(name), takesBuilder ? withStrayBuilder(draft, args) : args]);
          return this;
        }
        Object.defineProperty(Attributes.prototype, name, { value });
        return value;
      },
    };
    Object.setPrototypeOf(Attributes.prototype, new Proxy({}, anyName));
  }

  $children(describe: () => void): this {
    const draft = this.#draft;
    expectLoops(draft);
    if (draft.custom) draft.custom.given.closure = describe;
    else if (LATE_PARENTS.has(draft.type)) draft.describeChildren = describe;
    else describeInto(draft.children, draft.key, describe);
    return this;
  }

  $set(name: unknown, ...args: unknown[]): this {
    this.#draft.attributes.push([String(name), args]);
    return this;
  }

  $style(style: Callable, ...args: unknown[]): this {
    style(this, ...args);
    return this;
  }

  stateStyles(styles: unknown): this {
    return this.#styleStates(
      (state) => optionsIn(styles)[state] ?? (state === 'pressed' && optionsIn(styles).clicked),
    );
  }

  attributeModifier(modifier: unknown): this {
    return this.#styleStates((state) => {
      const apply = optionsIn(modifier)[`apply${state.charAt(0).toUpperCase()}${state.slice(1)}Attribute`];
      return typeof apply === 'function' && apply.bind(modifier);
    });
  }

  /** They run now, so that the build depends on the state that they read. */
  #styleStates(styleOf: (state: string) => unknown): this {
    const draft = this.#draft;
    for (const state of STYLED_STATES) {
      const [style, scratch] = [
        styleOf(state),
        state === 'normal' ? draft : new Draft(draft.key, draft.type),
      ];
      if (typeof style !== 'function') continue;
      (style as Callable)(new Attributes(scratch));
      if (scratch !== draft) (draft.states ??= new Map()).set(state, scratch.attributes);
    }
    return this;
  }
}
