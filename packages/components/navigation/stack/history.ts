import { Signal } from '../../../arkui/index.js';

export interface PopInfo {
  info: NavPathInfo;
  result: unknown;
}

export class NavPathInfo {
  name: string;
  param: unknown;
  onPop: ((popped: PopInfo) => void) | undefined;
  isEntry: boolean | undefined;
  navDestinationId: string | undefined;

  constructor(name: string, param?: unknown, onPop?: (popped: PopInfo) => void, isEntry?: boolean) {
    this.name = name;
    this.param = param;
    this.onPop = onPop;
    this.isEntry = isEntry;
  }
}

/** One page of a stack. */
export interface Entry {
  readonly id: string;
  info: NavPathInfo;
  /** Ends the promise of the call that added it. */
  settle?: (error?: Error) => void;
  /** What its destination is still to hear, by the name of the event. */
  readonly news: Map<'onResult' | 'onNewParam', unknown>;
  /** A NavRouter brings its destination along, and hears whether that is shown. */
  describe?: () => void;
  shown?: (isShown: boolean) => void;
}

let lastId = 0;

export function entryFor(info: NavPathInfo): Entry {
  const id = String(lastId++);
  // An app may have frozen it.
  Reflect.set(info, 'navDestinationId', id);
  return { id, info, news: new Map() };
}

/** What a NavPathStack shares with its Navigation. */
export class History {
  readonly changed = new Signal();
  parent: object | null = null;
  interception: Record<string, unknown> = {};
  allowsAnimation = true;
  /** Of the last change. */
  isAnimated = true;
  isReplacement = false;
  #entries: readonly Entry[] = [];

  get entries(): readonly Entry[] {
    this.changed.track();
    return this.#entries;
  }

  set(entries: readonly Entry[], isAnimated = true, isReplacement = false): void {
    // One that goes before it was built has not failed.
    for (const entry of this.#entries) if (!entries.includes(entry)) entry.settle?.();
    [this.#entries, this.isAnimated, this.isReplacement] = [entries, isAnimated, isReplacement];
    this.changed.notify();
  }
}
