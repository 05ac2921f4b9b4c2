import { optionsIn } from '../../../arkui/index.js';
import { INVALID_ARGUMENT } from '../../../protocol/index.js';
import { nameIn } from '../../enums/enums.js';
import { listIn } from '../reading.js';
import { navigationError } from './errors.js';
import { entryFor, History, NavPathInfo, type Entry } from './history.js';

export const HISTORY = Symbol('history');

/** A boolean, or NavigationOptions. */
const isAnimatedBy = (options: unknown): boolean =>
  options !== false && optionsIn(options).animated !== false;

const infoOf = (name: string, param: unknown, onPop: unknown): NavPathInfo =>
  new NavPathInfo(name, param, typeof onPop === 'function' ? (onPop as NavPathInfo['onPop']) : undefined);

/** Its helpers are private, so that an app's subclass may use any name, and may override one method without changing others. */
export class NavPathStack {
  readonly #history = new History();

  get [HISTORY](): History {
    return this.#history;
  }

  get #entries(): readonly Entry[] {
    return this.#history.entries;
  }

  #indexOf(name: string): number {
    return this.#entries.findIndex(({ info }) => info.name === name);
  }

  #add(info: NavPathInfo, options: unknown, replaces: boolean): Entry | Error {
    if (typeof optionsIn(info).name !== 'string')
      return navigationError(INVALID_ARGUMENT, "A NavPathStack takes a page's name, which must be a string.");
    const mode = nameIn('LaunchMode', optionsIn(options).launchMode) ?? '';
    const index = mode.endsWith('SINGLETON') ? this.#indexOf(info.name) : -1;
    const kept = this.#entries[index];
    if (kept) {
      kept.info = new NavPathInfo(info.name, info.param, info.onPop, info.isEntry);
      kept.info.navDestinationId = kept.id;
      kept.news.set('onNewParam', info.param);
    }
    const entry = kept ?? entryFor(info);
    const end = kept && mode === 'POP_TO_SINGLETON' ? index : replaces ? -1 : undefined;
    const below = this.#entries.slice(0, end).filter((each) => each !== entry);
    this.#history.set([...below, entry], isAnimatedBy(options), replaces);
    return entry;
  }

  #addChecked(info: NavPathInfo, options: unknown, replaces: boolean): Promise<void> {
    const entry = this.#add(info, options, replaces);
    if (entry instanceof Error) return Promise.reject(entry);
    const earlier = entry.settle;
    return new Promise((resolve, reject) => {
      entry.settle = (error) => {
        delete entry.settle;
        earlier?.(error);
        if (error) reject(error);
        else resolve();
      };
    });
  }

  /** A boolean in the place of the result says whether to animate. */
  #keep(count: number, result: unknown, animated: unknown): void {
    const top = this.#entries.at(-1);
    if (!top || count >= this.#entries.length) return;
    this.#history.set(this.#entries.slice(0, count), result !== false && animated !== false);
    if (result === undefined || typeof result === 'boolean') return;
    this.#entries.at(-1)?.news.set('onResult', result);
    top.info.onPop?.({ info: top.info, result });
  }

  #raise(index: number, animated: unknown): void {
    const entry = this.#entries[index];
    if (entry) this.#history.set([...this.#entries.toSpliced(index, 1), entry], animated !== false);
  }

  #remove(isMeant: (entry: Entry, index: number) => boolean): number {
    const rest = this.#entries.filter((entry, index) => !isMeant(entry, index));
    const count = this.#entries.length - rest.length;
    if (count > 0) this.#history.set(rest);
    return count;
  }

  pushPath(info: NavPathInfo, options?: unknown): void {
    this.#add(info, options, false);
  }

  pushPathByName(name: string, param?: unknown, onPop?: unknown, animated?: boolean): void {
    this.#add(infoOf(name, param, onPop), animated ?? onPop, false);
  }

  pushDestination(info: NavPathInfo, options?: unknown): Promise<void> {
    return this.#addChecked(info, options, false);
  }

  pushDestinationByName(name: string, param?: unknown, onPop?: unknown, animated?: boolean): Promise<void> {
    return this.#addChecked(infoOf(name, param, onPop), animated ?? onPop, false);
  }

  replacePath(info: NavPathInfo, options?: unknown): void {
    this.#add(info, options, true);
  }

  replacePathByName(name: string, param?: unknown, animated?: boolean): void {
    this.#add(new NavPathInfo(name, param), animated, true);
  }

  replaceDestination(info: NavPathInfo, options?: unknown): Promise<void> {
    return this.#addChecked(info, options, true);
  }

  /** The names that previews of API 10 had for `pushPath` and `pushPathByName`. */
  push(info: NavPathInfo, animated?: boolean): void {
    this.#add(info, animated, false);
  }

  pushName(name: string, param?: unknown): void {
    this.#add(new NavPathInfo(name, param), true, false);
  }

  pop(result?: unknown, animated?: boolean): NavPathInfo | undefined {
    const top = this.#entries.at(-1);
    this.#keep(this.#entries.length - 1, result, animated);
    return top?.info;
  }

  popToName(name: string, result?: unknown, animated?: boolean): number {
    const index = this.#indexOf(name);
    if (index >= 0) this.#keep(index + 1, result, animated);
    return index;
  }

  popToIndex(index: number, result?: unknown, animated?: boolean): void {
    if (index >= -1) this.#keep(index + 1, result, animated);
  }

  clear(animated?: boolean): void {
    this.#keep(0, undefined, animated);
  }

  moveToTop(name: string, animated?: boolean): number {
    const index = this.#indexOf(name);
    this.#raise(index, animated);
    return index;
  }

  moveIndexToTop(index: number, animated?: boolean): void {
    this.#raise(index, animated);
  }

  removeByIndexes(indexes: number[]): number {
    return this.#remove((_entry, index) => listIn(indexes).includes(index));
  }

  removeByName(name: string): number {
    return this.#remove(({ info }) => info.name === name);
  }

  removeByNavDestinationId(navDestinationId: string): boolean {
    return this.#remove(({ id }) => id === navDestinationId) > 0;
  }

  getAllPathName(): string[] {
    return this.#entries.map(({ info }) => info.name);
  }

  getParamByIndex(index: number): unknown {
    return this.#entries[index]?.info.param;
  }

  getParamByName(name: string): unknown[] {
    return this.#entries.filter(({ info }) => info.name === name).map(({ info }) => info.param);
  }

  getIndexByName(name: string): number[] {
    return this.#entries.flatMap(({ info }, index) => (info.name === name ? index : []));
  }

  getPathStack(): NavPathInfo[] {
    return this.#entries.map(({ info }) => info);
  }

  /** A page whose id and name are in the stack already keeps its destination. */
  setPathStack(infos: NavPathInfo[], animated?: boolean): void {
    if (!Array.isArray(infos)) return;
    const unclaimed = new Map<unknown, Entry>(this.#entries.map((entry) => [entry.id, entry]));
    const entries = infos.map((info) => {
      const kept = unclaimed.get(info.navDestinationId);
      if (kept?.info.name !== info.name) return entryFor(info);
      unclaimed.delete(kept.id);
      return Object.assign(kept, { info });
    });
    this.#history.set(entries, animated !== false);
  }

  getParent(): object | null {
    return this.#history.parent;
  }

  size(): number {
    return this.#entries.length;
  }

  disableAnimation(isDisabled: boolean): void {
    this.#history.allowsAnimation = !isDisabled;
  }

  setInterception(interception: object): void {
    this.#history.interception = optionsIn(interception);
  }
}
