import { isDeepStrictEqual } from 'node:util';
import { Signal, targetOf, warnOnce, type Chain } from '../../arkui/index.js';

const NOT_ATTRIBUTES = /^(apply\w+Attribute|initializeModifier|onComponentChanged|then|toJSON|[^a-z].*)$/;

const appliers = new WeakMap<object, (chain: Chain) => void>();

/** Any method that it lacks is an attribute, which it keeps for the components that it is given to. */
export class Modifier {
  readonly #attributes = new Map<string, unknown[]>();
  readonly #changes = new Signal();

  constructor() {
    const proxy: this = new Proxy(this, {
      get: (target, name, receiver): unknown => {
        if (name in target || typeof name === 'symbol' || NOT_ATTRIBUTES.test(name))
          return Reflect.get(target, name, receiver);
        return (...args: unknown[]): unknown => (this.#set(name, args), receiver);
      },
    });
    appliers.set(proxy, (chain) => this.#apply(chain));
    return proxy;
  }

  applyNormalAttribute(chain: Chain): void {
    appliers.get(targetOf(this))?.(chain);
  }

  #set(name: string, args: unknown[]): void {
    const isSame = isDeepStrictEqual(this.#attributes.get(name), args);
    this.#attributes.set(name, args);
    if (!isSame) this.#changes.notify();
  }

  #apply(chain: Chain): void {
    this.#changes.track();
    for (const [name, args] of this.#attributes) chain.$set(name, ...args);
  }
}

/** It also names its symbol, for the components that take one as an icon. */
export class SymbolGlyphModifier extends Modifier {
  readonly source: unknown;

  constructor(source?: unknown) {
    super();
    this.source = source;
  }
}

/** Sets a component's attributes directly, with no state variable between. */
export class AttributeUpdater {
  /** Undefined until a component has it. */
  attribute: Modifier | undefined;

  initializeModifier(_attribute: Modifier): void {}

  applyNormalAttribute(chain: Chain): void {
    const self = targetOf(this);
    if (!self.attribute) self.initializeModifier((self.attribute = new Modifier()));
    self.attribute.applyNormalAttribute(chain);
  }

  updateConstructorParams(): Modifier | undefined {
    warnOnce(
      "AttributeUpdater.updateConstructorParams has no effect in softbus. Keep the component's arguments in state.",
    );
    return this.attribute;
  }
}
