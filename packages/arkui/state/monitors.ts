import { environment } from '../environment.js';
import { forgetReads, readingAs, type Reader, type Signal } from './signal.js';

export type MonitorCallback = (change: object) => unknown;

/** Stands for a path that leads through something which is not there. */
const UNREACHABLE = Symbol('unreachable');

function valueAt(owner: object, path: string): unknown {
  let value: unknown = owner;
  for (const name of path.split('.')) {
    if (value === undefined || value === null) return UNREACHABLE;
    value = (value as Record<string, unknown>)[name];
  }
  return value;
}

/** Calls back once for all that a piece of work changed at its paths, such as `info.name`. */
export class Monitor implements Reader {
  readonly signals = new Set<Signal>();
  readonly callback: MonitorCallback;
  readonly #owner: object;
  readonly #isSynchronous: boolean;
  #values: Map<string, unknown>;
  #isDue = false;

  constructor(owner: object, paths: string[], callback: MonitorCallback, isSynchronous = false) {
    [this.#owner, this.callback, this.#isSynchronous] = [owner, callback, isSynchronous];
    this.#values = this.#read(paths);
  }

  get paths(): string[] {
    return [...this.#values.keys()];
  }

  readonly invalidate = (): void => {
    if (this.#isSynchronous) return this.#compare();
    if (this.#isDue) return;
    this.#isDue = true;
    void Promise.resolve().then(() => this.#compare());
  };

  /** Without paths, it ends. */
  drop(paths = this.paths): void {
    for (const path of paths) this.#values.delete(path);
    if (this.#values.size === 0) forgetReads(this);
  }

  #read(paths: string[]): Map<string, unknown> {
    forgetReads(this);
    return readingAs(this, () => new Map(paths.map((path) => [path, valueAt(this.#owner, path)])));
  }

  #compare(): void {
    this.#isDue = false;
    const earlier = this.#values;
    this.#values = this.#read(this.paths);
    const changes = [...this.#values]
      .filter(([path, now]) => now !== UNREACHABLE && !Object.is(now, earlier.get(path)))
      .map(([path, now]) => ({
        path,
        now,
        before: earlier.get(path) === UNREACHABLE ? undefined : earlier.get(path),
      }));
    if (changes.length === 0) return;
    const change = {
      dirty: changes.map(({ path }) => path),
      value: (path?: string) => changes.find((each) => path === undefined || each.path === path),
    };
    readingAs(undefined, () => environment().callApp(() => this.callback.call(this.#owner, change)));
  }
}

const declared = new WeakMap<object, Map<string, string[]>>();

/** The decorator. */
export const monitorDecorator =
  (...paths: string[]) =>
  (prototype: object, method: string): void => {
    declared.set(prototype, (declared.get(prototype) ?? new Map<string, string[]>()).set(method, paths));
  };

/** Starts what one class declares. Its ancestors start their own. */
export const startMonitors = (owner: object, prototype: object): Monitor[] =>
  [...(declared.get(prototype) ?? [])].map(
    ([method, paths]) => new Monitor(owner, paths, Reflect.get(prototype, method) as MonitorCallback),
  );
