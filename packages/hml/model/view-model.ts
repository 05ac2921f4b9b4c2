import { callHandler, optionsIn, Signal, warnOnce } from '../../arkui/index.js';
import { isObject, type HmlComponent, type HmlScope } from '../../protocol/index.js';
import type { HmlHost } from '../host.js';
import { admitted, DATA_KEYS, dataOf, defaultOf, definitionOf, isSameName, propsOf } from './data.js';
import { computed, defineReactive, deleteReactive, observing, setReactive, watch } from './reactive.js';
import { memberAt, resourceAt, translate, translateCount } from './texts.js';

type Fields = Record<string, unknown>;
type Listener = (event: object) => unknown;

/** What a view model can find in its own markup. */
export interface Findings {
  /** Without an id, the root. */
  element(id?: string): object | undefined;
  child(id: string): ViewModel | undefined;
  refs(): Record<string, object>;
  scrollTo(options: Fields): void;
}

export interface Origin {
  host: HmlHost;
  component: HmlComponent;
  findings: Findings;
  parent?: ViewModel;
  /** A custom element's attributes, or a page's parameters. */
  given: Fields;
  isFromOutside?: boolean;
}

function eventOf(type: string, detail: unknown): { hasStopped(): boolean } {
  let isStopped = false;
  const event = {
    type,
    detail,
    timestamp: Date.now(),
    stop: () => void (isStopped = true),
    hasStopped: () => isStopped,
  };
  return event;
}

/** A page's or a custom element's script, running. */
export class ViewModel {
  /** The script's `this`. */
  readonly self: HmlScope = {};
  readonly component: HmlComponent;
  readonly parent: ViewModel | undefined;
  readonly children = new Set<ViewModel>();
  /** Tells of fields that came or went. */
  readonly shape = new Signal();
  /** The names in its `shareData`, which continue on another device by themselves. */
  sharedNames: string[] = [];
  /** The classes whose styles it takes from its parent. */
  inheritedClasses: string[] = [];
  /** Hears what it emits, for the handlers on its tag. */
  onEmit: ((type: string, event: object) => void) | undefined;
  readonly #definition: Fields;
  readonly #listeners = new Map<string, Listener[]>();
  readonly #watchers: (() => void)[] = [];
  #props: Fields = {};

  constructor(origin: Origin) {
    const { component, parent } = origin;
    [this.component, this.parent] = [component, parent];
    parent?.children.add(this);
    this.#definition = definitionOf(component, !parent);
    this.#addPlatformMembers(origin);
    this.#addMethods();
    this.#addData(origin);
    this.#addComputed();
  }

  /** Calls a callback of the lifecycle, if the script has it. */
  call(name: string, ...args: unknown[]): unknown {
    const method = this.#definition[name];
    return typeof method === 'function'
      ? observing(undefined, () => method.apply(this.self, args) as unknown)
      : undefined;
  }

  /** Calls it for every custom element inside. */
  tellChildren(name: string): void {
    for (const child of [...this.children]) {
      child.call(name);
      child.tellChildren(name);
    }
  }

  /** A prop keeps what the element itself wrote to it, until its parent gives another value. */
  receive(attributes: Fields): void {
    const before = this.#props;
    this.#props = propsOf(this.#definition, attributes);
    for (const [name, value] of Object.entries(this.#props))
      if (!Object.is(value, before[name]))
        this.set(name, value ?? defaultOf(this.#definition, name, this.self) ?? value);
  }

  set(path: string, value: unknown): void {
    const dot = path.lastIndexOf('.');
    const owner = dot < 0 ? this.self : memberAt(this.self, path.slice(0, dot));
    const isNew = dot < 0 && !Object.hasOwn(this.self, path);
    if (isObject(owner)) setReactive(owner, path.slice(dot + 1), value);
    if (isNew) this.shape.notify();
  }

  dispose(): void {
    this.parent?.children.delete(this);
    for (const end of this.#watchers.splice(0)) end();
    this.self.$valid = false;
  }

  #addMethods(): void {
    const { mixins } = this.#definition;
    for (const part of [this.#definition, ...(Array.isArray(mixins) ? (mixins as unknown[]) : [])]) {
      const members = typeof part === 'function' ? { [part.name]: part } : optionsIn(part);
      for (const [name, value] of Object.entries(members)) {
        if ([...DATA_KEYS, 'props', 'computed', 'mixins'].includes(name)) continue;
        this.self[name] = typeof value === 'function' ? value.bind(this.self) : value;
      }
    }
  }

  #addData({ parent, given, isFromOutside = false }: Origin): void {
    const definition = this.#definition;
    const define = (fields: Fields): void => {
      for (const [name, value] of Object.entries(fields)) defineReactive(this.self, name, value);
    };
    // `data()` may read them.
    this.#props = parent ? propsOf(definition, given) : {};
    const props = Object.entries(this.#props).map(([name, value]): [string, unknown] => [
      name,
      value ?? defaultOf(definition, name, this.self) ?? value,
    ]);
    define(Object.fromEntries(props));
    const keys = DATA_KEYS.filter((key) => key in definition);
    const parts = new Map(keys.map((key) => [key, dataOf(definition, key, this.self)]));
    for (const fields of parts.values()) define(fields);
    this.sharedNames = Object.keys(parts.get('shareData') ?? {});
    define(parent
      ? Object.fromEntries(props.filter(([, value]) => value !== undefined))
      : admitted(parts, given, isFromOutside));
  }

  #addComputed(): void {
    const { self } = this;
    for (const [name, given] of Object.entries(optionsIn(this.#definition.computed))) {
      const { get, set } = typeof given === 'function' ? { get: given, set: undefined } : optionsIn(given);
      Object.defineProperty(self, name, {
        configurable: true,
        enumerable: true,
        get: computed(() => (typeof get === 'function' ? get.call(self, self) : undefined)),
        set: (value: unknown) => void (typeof set === 'function' && set.call(self, value)),
      });
    }
  }

  #emit(type: string, event: object): void {
    for (const [name, listeners] of this.#listeners)
      if (isSameName(name, type)) for (const listener of [...listeners]) listener.call(this.self, event);
    this.onEmit?.(type, event);
  }

  #dispatch(type: string, event: ReturnType<typeof eventOf>, next: (from: ViewModel) => ViewModel[]): void {
    this.#emit(type, event);
    if (!event.hasStopped()) for (const other of next(this)) other.#dispatch(type, event, next);
  }

  #watch(path: string, callback: unknown): void {
    const tell = (...values: unknown[]): void => {
      const method = typeof callback === 'string' ? this.self[callback] : callback;
      if (typeof method !== 'function')
        warnOnce(`${this.component.file}: $watch("${path}") names no method.`);
      else callHandler(method.bind(this.self), ...values);
    };
    this.#watchers.push(watch(() => (this.shape.track(), memberAt(this.self, path)), tell));
  }

  #addPlatformMembers({ host, findings }: Origin): void {
    const rootOf = (model: ViewModel): ViewModel => (model.parent ? rootOf(model.parent) : model);
    const members = {
      $app: host.appModel,
      $valid: true,
      scrollTo: (options: unknown) => findings.scrollTo(optionsIn(options)),
      $t: (path: unknown, values?: unknown) =>
        typeof path === 'string' ? translate(host, path, values) : undefined,
      $tc: (path: string, count?: number) => translateCount(host, path, count),
      $r: (path: string) => resourceAt(host, path),
      $set: (path: string, value: unknown) => this.set(path, value),
      $delete: (name: string) => deleteReactive(this.self, name),
      $watch: (path: string, callback: unknown) => this.#watch(path, callback),
      $element: (id?: string | number) => findings.element(id === undefined ? id : String(id)),
      $rootElement: () => findings.element(),
      $child: (id: string) => findings.child(id)?.self,
      $vm: (id: string) => findings.child(id)?.self,
      $parent: () => this.parent?.self,
      $root: () => rootOf(this).self,
      $emit: (type: string, detail?: unknown) => this.#emit(type, eventOf(type, detail)),
      $dispatch: (type: string, detail?: unknown) =>
        this.#dispatch(type, eventOf(type, detail), ({ parent }) => (parent ? [parent] : [])),
      $broadcast: (type: string, detail?: unknown) =>
        this.#dispatch(type, eventOf(type, detail), ({ children }) => [...children]),
      $on: (type: string, listener: Listener) =>
        void this.#listeners.set(type, [...(this.#listeners.get(type) ?? []), listener]),
      $off: (type: string, listener?: Listener) =>
        void this.#listeners.set(
          type,
          this.#listeners.get(type)?.filter((each) => listener && each !== listener) ?? [],
        ),
    };
    for (const [name, value] of Object.entries(members))
      Object.defineProperty(this.self, name, { value, writable: true, configurable: true });
    Object.defineProperty(this.self, '$refs', { get: () => findings.refs(), configurable: true });
  }
}
