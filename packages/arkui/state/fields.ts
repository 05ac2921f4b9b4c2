import { isDeepStrictEqual } from 'node:util';
import { isObject } from '../../protocol/index.js';
import { environment, pageFollows, warnOnce } from '../environment.js';
import { Cell } from './cell.js';
import { startMonitors } from './monitors.js';
import { copyOf, observed, signalOf, withTrackedCollections } from './observed.js';
import { readingAs } from './signal.js';
import { appStorage, follower, type LocalStorage } from './storage.js';

/** What the compiler says of a field's decorators. */
export interface FieldSpec {
  kind?: string;
  /** The decorator's argument. */
  key?: unknown;
  watch?: string;
  /** Whether it has an initial value of its own. */
  hasDefault?: boolean;
}

/** What a parent gives a component. */
export interface Given {
  values: Record<string, unknown>;
  /** For each value that is written as `$name` or `this.name`: whose field that is. */
  links: Record<string, [owner: object, name: string]>;
  /** Its second argument, which it and all below it use in place of the page's. */
  storage?: LocalStorage;
  /** What stands in braces after it. */
  closure?: () => void;
  /** For a custom dialog, whose field of that type gets it. */
  controller?: object;
}

type Observe = (value: unknown) => unknown;
type Callable = (...args: unknown[]) => unknown;

/** V2's providers are apart from V1's. */
const v2Alias = (key: unknown, name: string): string =>
  `V2 ${typeof key === 'string' && key !== '' ? key : name}`;

/** Two equal instances of a class are still two objects, whose fields go their own ways. */
const isLiteral = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.every((each) => !isObject(each) || isLiteral(each))
    : isObject(value) && value.constructor === Object;

function lacksProvider(key: string): never {
  throw new Error(`@Consume ${key} has no @Provide of that name above it.`);
}

/** Pages make pickers and the like ahead of need. One that softbus lacks fails when it is used, not the whole page. */
function initialValueOf(name: string, initial: () => unknown): unknown {
  try {
    return initial();
  } catch (error) {
    const placeholder = environment().lackingResultOf?.(error);
    if (placeholder === undefined) throw error;
    warnOnce(`The field ${name} holds a placeholder, since softbus lacks what makes its value.`);
    return placeholder;
  }
}

/** The kinds of field that are the component's own, once its parent has given them a value. */
const OWN_KINDS = new Set([undefined, 'State', 'Provide']);

const fieldsOfStruct = new WeakMap<object, Fields>();

const references = new WeakMap<object, Given['links']>();

/** Notes which state variables the members of a builder's argument stand for. */
export function byReference(argument: unknown, links: Given['links']): unknown {
  if (isObject(argument)) references.set(argument, links);
  return argument;
}

/** `owner` is a struct, or a builder's argument. */
export function cellOf(owner: object, name: string): Cell | undefined {
  const link = references.get(owner)?.[name];
  return link ? cellOf(...link) : fieldsOfStruct.get(owner)?.cells.get(name);
}

/** The fields of one custom component, as its decorators bind them. */
export class Fields {
  readonly cells = new Map<string, Cell>();
  readonly storage: LocalStorage;
  readonly #givenStorage: LocalStorage | undefined;
  readonly #parent: Fields | undefined;
  readonly #provided = new Map<string, Cell>();
  readonly #receivers: ((given: Given) => void)[] = [];
  readonly #releases: (() => void)[] = [];
  #given: Given;

  constructor(given: Given, parent: Fields | undefined, storage: LocalStorage) {
    this.#given = given;
    this.#parent = parent;
    this.#givenStorage = given.storage ?? (parent && parent.#givenStorage);
    this.storage = this.#givenStorage ?? storage;
  }

  /** Gives the field's first value. A state variable becomes an accessor. */
  define(struct: object, name: string, spec: FieldSpec, initial: () => unknown): unknown {
    fieldsOfStruct.set(struct, this);
    const { values } = this.#given;
    const first = (): unknown => (values[name] === undefined ? initialValueOf(name, initial) : values[name]);
    const cell = this.#cellFor(name, spec, first);
    if (OWN_KINDS.has(spec.kind) && !pageFollows('fieldsKeepFirstValues')) this.#keepTaking(struct, name);
    if (!cell) return first();

    this.cells.set(name, cell);
    Object.defineProperty(struct, name, {
      enumerable: true,
      get: () => cell.get(),
      set: (value) => cell.set(value),
    });
    const watcher: unknown = spec.watch && Reflect.get(struct, spec.watch);
    if (typeof watcher === 'function') {
      const onChange = (): unknown =>
        readingAs(undefined, (): unknown => Reflect.apply(watcher, struct, [name]));
      cell.listeners.add(onChange);
      this.#releases.push(() => cell.listeners.delete(onChange));
    }
    return cell.get();
  }

  /** Once every field has its first value. */
  startMonitors(struct: object): void {
    for (const monitor of startMonitors(struct, Object.getPrototypeOf(struct) as object))
      this.#releases.push(() => monitor.drop());
  }

  /** For each later build of the parent. */
  receive(given: Given): void {
    this.#given = given;
    for (const receiver of this.#receivers) receiver(given);
  }

  release(): void {
    for (const release of this.#releases) release();
  }

  #keepTaking(struct: object, name: string): void {
    let last = this.#given.values[name];
    this.#receivers.push(({ values: { [name]: next } }) => {
      if (next !== undefined && !Object.is(next, last)) Reflect.set(struct, name, (last = next));
    });
  }

  #cellFor(
    name: string,
    { kind, key = name, hasDefault }: FieldSpec,
    first: () => unknown,
  ): Cell | undefined {
    switch (kind) {
      case 'State':
        return this.#own(first());
      case 'Local':
      case 'Once':
        return this.#own(first(), withTrackedCollections);
      case 'Provider': {
        const cell = this.#own(first(), withTrackedCollections);
        this.#provided.set(v2Alias(key, name), cell);
        return cell;
      }
      case 'Consumer':
        return this.#providedAbove(v2Alias(key, name)) ?? this.#own(first(), withTrackedCollections);
      case 'Param':
        return this.#passed(name, first(), withTrackedCollections, withTrackedCollections);
      case 'Event': {
        // It is the parent's latest closure, and calling it is no reason to build again.
        let handler = first() ?? ((): void => undefined);
        this.#receivers.push(({ values }) => (handler = values[name] ?? handler));
        return this.#own(
          typeof handler === 'function'
            ? (...args: unknown[]): unknown => (handler as Callable)(...args)
            : handler,
        );
      }
      case 'Provide': {
        const cell = this.#own(first());
        const alias = isObject(key) ? key.allowOverride : key;
        this.#provided.set(name, cell).set(typeof alias === 'string' ? alias : name, cell);
        return cell;
      }
      case 'Consume':
        return (
          this.#providedAbove(String(key)) ?? this.#own(hasDefault ? first() : lacksProvider(String(key)))
        );
      case 'Link':
        return this.#linked(name);
      case 'Prop':
        return this.#passed(name, first(), copyOf);
      case 'ObjectLink':
        return this.#passed(name, first(), (value) => value);
      case 'BuilderParam': {
        const cell = this.#own(this.#given.values[name] ?? this.#given.closure ?? first());
        this.#receivers.push(({ values, closure }) => cell.set(values[name] ?? closure ?? cell.get()));
        return cell;
      }
      case 'StorageLink':
      case 'LocalStorageLink':
      case 'StorageProp':
      case 'LocalStorageProp':
        return this.#stored(
          (kind.startsWith('Local') ? this.storage : appStorage).cellFor(String(key), first()),
          kind.endsWith('Link'),
        );
      case 'Controller':
        return this.#own(this.#given.controller ?? first());
      default:
        return undefined;
    }
  }

  #own(value: unknown, observe: Observe = observed): Cell {
    const cell = new Cell(value, observe);
    this.#releases.push(() => cell.release());
    return cell;
  }

  #providedAbove(key: string): Cell | undefined {
    for (let above = this.#parent; above; above = above.#parent) {
      const cell = above.#provided.get(key);
      if (cell) return cell;
    }
    return undefined;
  }

  #linked(name: string): Cell {
    const link = this.#given.links[name];
    const cell = link && cellOf(...link);
    if (!cell)
      throw new Error(`@Link ${name} must be given a state variable of its parent, as ${name}: $variable.`);
    return cell;
  }

  /** The child's own change stands until the parent's value changes. */
  #passed(name: string, first: unknown, take: Observe, observe?: Observe): Cell {
    const cell = this.#own(take(first), observe);
    let [last, lastVersion] = [first, signalOf(first)?.version];
    this.#receivers.push(({ values }) => {
      const [next, version] = [values[name], signalOf(values[name])?.version];
      // A literal is a new object at each build, without being a change.
      const isSame =
        Object.is(next, last) ||
        (version === undefined &&
          (take === copyOf || (observe !== undefined && isLiteral(next))) &&
          isDeepStrictEqual(next, last));
      if (!(name in values) || (isSame && version === lastVersion)) return;
      [last, lastVersion] = [next, version];
      cell.set(take(next));
    });
    return cell;
  }

  #stored(source: Cell, isTwoWay: boolean): Cell {
    if (isTwoWay) return source;
    const { cell, stop } = follower(source);
    this.#releases.push(stop);
    return cell;
  }
}
