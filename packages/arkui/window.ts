import type { UiEvent, UiNode, UiPatch } from '../protocol/index.js';
import { $ui } from './building/compiled.js';
import { callIfThere, instanceOf, type Instance, type Widget } from './building/instance.js';
import { environment } from './environment.js';
import { Layer } from './layer.js';
import { Picture } from './picture.js';
import { namedRoutes, type Entry } from './routes.js';
import { LocalStorage, setSharedStorage } from './state/storage.js';
import { toolkit, type Placed } from './toolkit.js';

export interface PageRequest {
  /** Or the name of a route. */
  url: string;
  params?: object;
  /** Values for the fields of its entry component, which is how `@system.router` passes them. */
  values?: object;
}

interface Page extends PageRequest {
  layer: Layer;
  /** The last that it had. */
  moment?: PageMoment;
  /** Asks the user before the page is left. Without `leave`, consent goes back by one page. */
  guard?: (leave?: () => void) => void;
}

interface Dialog {
  layer: Layer;
  cancel(): void;
  closed?(): void;
}

export type PageMoment = 'aboutToAppear' | 'aboutToDisappear' | 'onPageShow' | 'onPageHide' | 'onBackPress';

/** What those who observe a window hear. */
export type WindowNews =
  | { type: 'page'; moment: PageMoment; page: PageRequest; index: number }
  /** What a built-in component has for the UI observer's event of that name. */
  | { type: 'component'; name: string; info: Record<string, unknown>; source?: unknown }
  | { type: 'willDraw' | 'didLayout' }
  | { type: 'willHandle' | 'didHandle'; event: UiEvent };

const MOST_ROUNDS = 8;

const windowsOfLayers = new WeakMap<object, UiWindow>();

const structOf = (page: Page | undefined): object | undefined => page?.layer.root.roots[0]?.instance?.struct;

/** What a window needs of the ability that it belongs to. */
export interface WindowOwner {
  draw(patch: UiPatch): void;
  /** Does the work now, as that ability. */
  within(work: () => void): void;
  /** The same in a later turn. */
  later(work: () => void): void;
}

/** A page's module runs once, so its `@Entry(LocalStorage.getShared())` must stand for each window's own. */
const sharedStorages = new WeakSet<LocalStorage>();

/** One ability's screen: a stack of pages, and the dialogs over the top one. */
export class UiWindow {
  /** By URL. Each runs the page's module. */
  loaders: Record<string, () => { $entry?: Entry }> = {};
  readonly pages: Page[] = [];
  readonly observers = new Set<(news: WindowNews) => void>();
  #dialogs: Dialog[] = [];
  #overlays: Layer[] = [];
  readonly #picture = new Picture();
  #isScheduled = false;
  #isFlushing = false;
  #isVisible = false;

  readonly #owner: WindowOwner;
  #storage: LocalStorage | undefined;

  constructor(owner: WindowOwner) {
    this.#owner = owner;
  }

  /** What `loadContent` was given, else one of its own. */
  get storage(): LocalStorage {
    return this.#storage ?? (this.storage = new LocalStorage());
  }

  set storage(storage: LocalStorage) {
    this.#storage = storage;
  }

  /** The storage, for an app that asks for it. */
  share(): LocalStorage {
    sharedStorages.add(this.storage);
    return this.storage;
  }

  canOpen(url: string): boolean {
    return Object.hasOwn(this.loaders, url) || namedRoutes.has(url);
  }

  open(request: PageRequest, replaces = false): void {
    this.#owner.within(() => this.#open(request, replaces));
  }

  #open(request: PageRequest, replaces: boolean): void {
    this.#leave(replaces ? 1 : 0);
    const layer = this.#newLayer(request.url, undefined, (own) => {
      const entry = Object.hasOwn(this.loaders, request.url)
        ? this.loaders[request.url]?.().$entry
        : namedRoutes.get(request.url)?.entry;
      if (!entry) throw new Error(`${request.url} has no @Entry component.`);
      if (entry.storage instanceof LocalStorage && !sharedStorages.has(entry.storage))
        own.storage = entry.storage;
      $ui.open('entry', entry.struct.name, entry.struct)(request.values);
    });
    this.pages.push({ ...request, layer });
    this.#announce('aboutToAppear', this.pages.at(-1));
    layer.refresh();
    this.#tell('onPageShow');
  }

  /** Puts these pages in the place of all that are open. Only the last is shown. */
  replaceAll(requests: PageRequest[]): void {
    this.close();
    const wasVisible = this.#isVisible;
    this.#isVisible = false;
    for (const request of requests) this.open(request);
    this.#isVisible = wasVisible;
    this.#tell('onPageShow');
  }

  /** Leaves the top page at once, or when the user has agreed. */
  askToLeave(leave: () => void): void {
    this.#owner.within(() => {
      const guard = this.pages.at(-1)?.guard;
      if (guard) guard(leave);
      else leave();
    });
  }

  /** Makes the page at this index the top one. As on the platform, it loses the params that it had. */
  backTo(index: number, params?: object): void {
    const page = this.pages[index];
    if (!page || page === this.pages.at(-1)) return;
    this.#leave(this.pages.length - 1 - index);
    page.params = params;
    this.#tell('onPageShow');
  }

  /** Moves the nearest page of that URL to the top, and returns whether there is one. */
  raise(url: string, params: object | undefined, replaces: boolean): boolean {
    const page = this.pages.findLast((each) => each.url === url);
    if (!page) return false;
    this.#leave(replaces && page !== this.pages.at(-1) ? 1 : 0);
    this.pages.push(...this.pages.splice(this.pages.indexOf(page), 1));
    page.params = params;
    this.#schedule();
    this.#tell('onPageShow');
    return true;
  }

  /** Forgets all pages but the top one. */
  clearHistory(): void {
    this.#remove(this.pages.slice(0, -1));
  }

  /** Returns the function that closes it. */
  showDialog(describe: () => void, cancel: () => void, parent?: Instance, closed?: () => void): () => void {
    const dialog = { layer: this.#newLayer('A dialog', parent, describe), cancel, closed };
    this.#dialogs.push(dialog);
    return () => this.#closeDialog(dialog);
  }

  /** Draws over every page, and under the dialogs, until the window closes. */
  addOverlay(describe: () => void): void {
    this.#overlays.push(this.#newLayer('An overlay', undefined, describe));
  }

  /** Sets the style of the whole window, and the nodes of other windows that lie over it. */
  setFrame(style: Record<string, string>, panes: number[]): void {
    Object.assign(this.#picture, { frame: style, panes });
    this.#schedule();
  }

  /** What is drawn now. */
  get nodes(): UiNode[] {
    return this.#picture.nodes;
  }

  get placed(): ReadonlyMap<number, Placed> {
    return this.#picture.placed;
  }

  /** Counts the changes of its nodes. */
  get drawing(): number {
    return this.#picture.drawing;
  }

  /** Does the work now, as this window's ability. For timers of built-in components. */
  within(work: () => void): void {
    this.#owner.within(work);
  }

  /** `source` is the id by which observers may choose among components, where that is not `info.id`. */
  publish(name: string, info: Record<string, unknown>, source?: unknown): void {
    this.#report({ type: 'component', name, info, source });
  }

  setVisible(isVisible: boolean): void {
    if (!isVisible) this.#tell('onPageHide');
    this.#isVisible = isVisible;
    this.#tell('onPageShow');
    this.flush();
  }

  /** Returns whether a dialog or a page dealt with the key. */
  pressBack(): boolean {
    const dialog = this.#dialogs.at(-1);
    if (this.#picture.behaviours(dialog?.layer).findLast((each) => each.pressBack?.())) {
      this.flush();
      return true;
    }
    dialog?.cancel();
    if (!dialog) this.#announce('onBackPress', this.pages.at(-1));
    const isKept = dialog !== undefined || callIfThere(structOf(this.pages.at(-1)), 'onBackPress') === true;
    const guard = isKept ? undefined : this.pages.at(-1)?.guard;
    const isHandled = isKept || guard !== undefined || this.pages.length > 1;
    if (guard) guard();
    else if (!isKept) this.backTo(this.pages.length - 2);
    this.flush();
    return isHandled;
  }

  handle(event: UiEvent): void {
    this.flush();
    // A finger that is down goes on after the component that it landed on has gone.
    if (!this.#picture.placed.has(event.id) && event.type !== 'pointer') return;
    if (event.type === 'measured') {
      if (toolkit().takeMeasures(event, this)) this.#tellOfLayout();
      return;
    }
    this.#report({ type: 'willHandle', event });
    toolkit().dispatch(event, this.#picture.placed);
    this.#report({ type: 'didHandle', event });
    // Most moves change nothing, and what they do change asks to be drawn.
    if (event.type !== 'pointer' && event.type !== 'mouse') this.#schedule();
  }

  close(): void {
    this.#leave(this.pages.length);
    for (const layer of this.#overlays.splice(0)) layer.dispose();
  }

  /** Builds what has changed, and sends the nodes that differ. */
  flush(): void {
    if (!this.#isScheduled || this.#isFlushing) return;
    this.#isFlushing = true;
    try {
      // What is measured may build again, as a lazy list does. Whoever asked is not to see the steps between.
      for (let round = 0; round < MOST_ROUNDS; round++) this.#flush();
    } finally {
      this.#isFlushing = false;
    }
  }

  #flush(): void {
    if (!this.#isScheduled) return;
    const layers = (): Layer[] => [
      ...this.pages.slice(-1).map(({ layer }) => layer),
      ...this.#overlays,
      ...this.#dialogs.map(({ layer }) => layer),
    ];
    for (const layer of layers()) layer.refresh();
    // A build may have opened a sheet, and its callbacks may have changed the page.
    for (const layer of layers()) layer.refresh();
    this.#isScheduled = false;
    if (layers().some(({ isStale }) => isStale)) this.#schedule();
    const patch = this.#picture.paint(layers());
    if (!patch) return;
    // A canvas may have new marks while no node has changed.
    if (patch.nodes.length + patch.removed.length === 0) return this.#owner.draw(patch);
    this.#report({ type: 'didLayout' });
    this.#report({ type: 'willDraw' });
    this.#owner.draw(patch);
    this.#tellOfLayout();
  }

  #tellOfLayout(): void {
    for (const behaviour of this.#picture.behaviours()) behaviour.laidOut?.();
  }

  #newLayer(name: string, parent: Instance | undefined, describe: (layer: Layer) => void): Layer {
    const storage = parent?.fields?.storage ?? this.storage;
    const layer = new Layer({ name, parent, storage, changed: () => this.#schedule() }, describe);
    windowsOfLayers.set(layer, this);
    return layer;
  }

  #leave(count: number): void {
    this.#tell('onPageHide');
    for (const dialog of this.#dialogs) this.#closeDialog(dialog);
    this.#remove(this.pages.slice(this.pages.length - count).reverse());
    if (count > 0) this.#schedule();
  }

  #remove(pages: Page[]): void {
    for (const page of pages) this.#announce('aboutToDisappear', page);
    this.pages.splice(0, Infinity, ...this.pages.filter((page) => !pages.includes(page)));
    for (const { layer } of pages) layer.dispose();
  }

  #closeDialog(dialog: Dialog): void {
    if (!this.#dialogs.includes(dialog)) return;
    this.#dialogs = this.#dialogs.filter((other) => other !== dialog);
    dialog.layer.dispose();
    this.#schedule();
    dialog.closed?.();
  }

  #tell(callback: 'onPageShow' | 'onPageHide'): void {
    if (!this.#isVisible) return;
    this.#announce(callback, this.pages.at(-1));
    environment().callApp(() => callIfThere(structOf(this.pages.at(-1)), callback));
  }

  #announce(moment: PageMoment, page: Page | undefined): void {
    if (!page) return;
    page.moment = moment;
    this.#report({ type: 'page', moment, page, index: this.pages.indexOf(page) });
  }

  #report(news: WindowNews): void {
    for (const observer of this.observers) observer(news);
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    this.#owner.later(() => this.flush());
  }
}

/** The window that a component is in. While it is being constructed, that is the current one. */
export const windowOf = (struct: object): UiWindow =>
  windowsOfLayers.get(instanceOf(struct)?.surface ?? struct) ?? currentWindow();

export const windowAround = ({ owner }: Widget): UiWindow =>
  windowsOfLayers.get(owner.surface) ?? currentWindow();

let source: (() => UiWindow) | undefined;

/** The window whose code is running, else the top one. */
export function currentWindow(): UiWindow {
  if (!source) throw new Error('Pages work only inside an ability.');
  return source();
}

export function setWindowSource(given: () => UiWindow): void {
  source = given;
  setSharedStorage(() => given().share());
}
