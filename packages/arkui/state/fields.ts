import { isDeepStrictEqual } from 'node:util';
import { Cell } from './cell.js';
import { copyOf, signalOf } from './observed.js';
import { readingAs } from './signal.js';
import { appStorage, follower, type LocalStorage } from './storage.js';

/** What the compiler says of a field's decorators. */
export interface FieldSpec {
  kind?: string;
  /** The decorator's argument. */
  key?: unknown;
  watch?: string;
}

/** What a parent gives a component. */
export interface Given {
  values: Record<string, unknown>;
  /** For each value that is written as `$name` or `this.name`: whose field that is. */
  links: Record<string, [owner: object, name: string]>;
  /** What stands in braces after it. */
  closure?: () => void;
  /** For a custom dialog, whose field of that type gets it. */
  controller?: object;
}

const fieldsOfStruct = new WeakMap<object, Fields>();

export const cellOf = (struct: object, name: string): Cell | undefined =>
  fieldsOfStruct.get(struct)?.cells.get(name);

/** The fields of one custom component, as its decorators bind them. */
export class Fields {
  readonly cells = new Map<string, Cell>();
  readonly storage: LocalStorage;
  readonly #parent: Fields | undefined;
  readonly #provided = new Map<string, Cell>();
  readonly #receivers: ((given: Given) => void)[] = [];
  readonly #releases: (() => void)[] = [];
  #given: Given;

  constructor(given: Given, parent: Fields | undefined, storage: LocalStorage) {
    this.#given = given;
    this.#parent = parent;
    this.storage = storage;
  }

  /** Gives the field's first value. A state variable becomes an accessor. */
  define(struct: object, name: string, spec: FieldSpec, initial: () => unknown): unknown {
    fieldsOfStruct.set(struct, this);
    const { values } = this.#given;
    const first = (): unknown => (values[name] === undefined ? initial() : values[name]);
    const cell = this.#cellFor(name, spec, first);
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

  /** For each later build of the parent. */
  receive(given: Given): void {
    this.#given = given;
    for (const receiver of this.#receivers) receiver(given);
  }

  release(): void {
    for (const release of this.#releases) release();
  }

  #cellFor(name: string, { kind, key = name }: FieldSpec, first: () => unknown): Cell | undefined {
    switch (kind) {
      case 'State':
      case 'Local':
        return this.#own(first());
      case 'Provide': {
        const cell = this.#own(first());
        this.#provided.set(name, cell).set(typeof key === 'string' ? key : name, cell);
        return cell;
      }
      case 'Consume':
        return this.#consumed(String(key));
      case 'Link':
        return this.#linked(name);
      case 'Prop':
        return this.#passed(name, first(), copyOf);
      case 'ObjectLink':
      case 'Param':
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

  #own(value: unknown): Cell {
    const cell = new Cell(value);
    this.#releases.push(() => cell.release());
    return cell;
  }

  #consumed(key: string): Cell {
    for (let above = this.#parent; above; above = above.#parent) {
      const cell = above.#provided.get(key);
      if (cell) return cell;
    }
    throw new Error(`@Consume ${key} has no @Provide of that name above it.`);
  }

  #linked(name: string): Cell {
    const link = this.#given.links[name];
    const cell = link && cellOf(...link);
    if (!cell)
      throw new Error(`@Link ${name} must be given a state variable of its parent, as ${name}: $variable.`);
    return cell;
  }

  /** The child's own change stands until the parent's value changes. */
  #passed(name: string, first: unknown, take: (value: unknown) => unknown): Cell {
    const cell = this.#own(take(first));
    let [last, lastVersion] = [first, signalOf(first)?.version];
    this.#receivers.push(({ values }) => {
      const [next, version] = [values[name], signalOf(values[name])?.version];
      // A literal is a new object at each build, without being a change.
      const isSame =
        Object.is(next, last) || (take === copyOf && version === undefined && isDeepStrictEqual(next, last));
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
