import { refuseAsLacking, withLackingMembers } from './lacking.js';

interface Property {
  get(): unknown;
  set(value: unknown): void;
}

/** ArkUI's store of state. With no page drawn nothing observes it, so it only keeps values. */
export class LocalStorage {
  readonly #values: Map<string, unknown>;

  constructor(initial: Record<string, unknown> = {}) {
    this.#values = new Map(Object.entries(initial));
    withLackingMembers('LocalStorage', this);
  }

  static getShared = (): never => refuseAsLacking('LocalStorage.getShared');

  has = (key: string): boolean => this.#values.has(key);
  get = (key: string): unknown => this.#values.get(key);
  /** Fails for a key that does not exist. */
  set = (key: string, value: unknown): boolean => this.has(key) && this.setOrCreate(key, value);
  setOrCreate = (key: string, value: unknown): boolean => this.#values.set(key, value).has(key);
  delete = (key: string): boolean => this.#values.delete(key);
  keys = (): IterableIterator<string> => this.#values.keys();
  size = (): number => this.#values.size;

  clear = (): boolean => {
    this.#values.clear();
    return true;
  };

  link = (key: string): Property | undefined =>
    this.has(key) ? { get: () => this.get(key), set: (value) => void this.set(key, value) } : undefined;

  setAndLink = (key: string, defaultValue: unknown): Property | undefined => {
    if (!this.has(key)) this.setOrCreate(key, defaultValue);
    return this.link(key);
  };
}

/** Each method also has its name from before API 10, with a capital. */
export const AppStorage: object = withLackingMembers(
  'AppStorage',
  Object.fromEntries(
    Object.entries(new LocalStorage()).flatMap(([name, method]): [string, unknown][] => [
      [name, method],
      [name.charAt(0).toUpperCase() + name.slice(1), method],
    ]),
  ),
);
