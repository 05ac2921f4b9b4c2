// An HML page as an entry component, which a window opens like any other.
import { environment, Signal, Struct, type UiWindow } from '../arkui/index.js';
import type { HmlApp, HmlComponent } from '../protocol/index.js';
import { drawPage } from './drawing/draw.js';
import { newFace } from './drawing/face.js';
import { canvasClasses } from './elements/canvas.js';
import { scrollPage } from './elements/scrolling.js';
import type { HmlHost } from './host.js';
import type { ViewModel } from './model/view-model.js';
import { Element, type PageContext } from './tree/element.js';
import { Tree } from './tree/tree.js';

const scaleOf = ({ designWidth }: HmlApp): number =>
  designWidth === undefined ? 1 : environment().screen.width / designWidth;

export const globalsFor = (app: HmlApp): Record<string, unknown> => canvasClasses(() => scaleOf(app));

export class HmlPage implements PageContext {
  readonly struct: object;
  /** From its `onInit` on. */
  model: ViewModel | undefined;
  readonly #host: HmlHost;
  readonly #window: UiWindow;
  readonly #tree: Tree;
  readonly #changed = new Signal();
  #isBuilding = false;

  constructor(host: HmlHost, window: UiWindow, struct: object) {
    [this.#host, this.#window, this.struct] = [host, window, struct];
    this.#tree = new Tree(this, host, () => this.redraw());
  }

  get scale(): number {
    return scaleOf(this.#host.app);
  }

  get elements(): Iterable<Element> {
    return this.#tree.elements.values();
  }

  matches(query: string): boolean {
    return this.#host.matches(query);
  }

  /** Scripts write paths from the ability's folder, and markup may also write them from its own. */
  imagePath(path: string, file: string): string {
    if (/^[a-z]+:/i.test(path)) return path;
    const { folder } = this.#host.app;
    const bare = path.replace(/^(\.{0,2}\/)+/, '');
    if (path.startsWith('/') || bare.startsWith('common/')) return folder === '' ? bare : `${folder}/${bare}`;
    if (!path.startsWith('.')) return path;
    const names = file
      .slice(folder === '' ? file.lastIndexOf('/js/') + '/js/'.length : file.lastIndexOf(`/${folder}/`) + 1)
      .split('/')
      .slice(0, -1);
    for (const name of path.split('/')) {
      if (name === '..') names.pop();
      else if (name !== '.') names.push(name);
    }
    return names.join('/');
  }

  redraw(): void {
    if (!this.#isBuilding) this.#changed.notify();
  }

  renderAgain(): void {
    this.#tree.invalidate();
  }

  drawNow(): void {
    if (!this.#isBuilding && this.#changed.listeners.size > 0) this.#window.flush();
  }

  whenDrawn(work: () => void): void {
    const drawAndWork = (): void => {
      this.drawNow();
      work();
    };
    // A page's first callbacks run inside its first build.
    void Promise.resolve().then(() => this.#window.within(drawAndWork));
  }

  reading(work: () => void): void {
    this.#tree.reading(work);
  }

  faceOf(element: Element): object {
    return element.keep(newFace);
  }

  scrollTo(options: Record<string, unknown>): void {
    // In `onInit` there is no root yet.
    this.whenDrawn(() => {
      const [root] = this.#tree.roots;
      root?.change('steered', true);
      this.whenDrawn(() => scrollPage(root, options));
    });
  }

  /** It is drawn once another element has it as a child. */
  createElement(name: string): object | undefined {
    const { model } = this;
    const node = { tag: name.toLowerCase(), line: 1, attributes: {}, handlers: [], children: [] };
    return (
      model &&
      this.faceOf(new Element(this, { node, model, scope: model.self, attributes: {}, outer: undefined }))
    );
  }

  start(component: HmlComponent): void {
    const { params, values } = this.#window.pages.at(-1) ?? {};
    const given = { ...params, ...values };
    this.#tree.start({ component, given, isFromOutside: !params }, (model) => (this.model = model));
  }

  build(): void {
    this.#changed.track();
    this.#isBuilding = true;
    try {
      this.#tree.update();
      this.reading(() => drawPage(this.#tree.roots, [...this.elements]));
    } finally {
      this.#isBuilding = false;
    }
  }

  dispose(): void {
    this.#tree.dispose();
  }
}

/** An ability's pages. */
export class HmlPages {
  readonly #open = new Map<object, HmlPage>();
  readonly #window: UiWindow;

  constructor(host: HmlHost, window: UiWindow) {
    this.#window = window;
    const entries = Object.entries(host.app.pages).map(([url, load]) => {
      return [url, () => ({ $entry: { struct: this.#structFor(host, load()) } })] as const;
    });
    window.loaders = Object.fromEntries(entries);
  }

  get top(): HmlPage | undefined {
    const request = this.#window.pages.at(-1);
    return request && this.#open.get(request);
  }

  get all(): HmlPage[] {
    return [...this.#open.values()];
  }

  #structFor(host: HmlHost, component: HmlComponent): new () => object {
    const [window, open] = [this.#window, this.#open];
    return class Page extends Struct {
      readonly #page = new HmlPage(host, window, this);
      readonly #request: object = window.pages.at(-1) ?? this;

      override aboutToAppear(): void {
        open.set(this.#request, this.#page);
        this.#page.start(component);
      }

      build(): void {
        this.#page.build();
      }

      onPageShow(): void {
        this.#page.model?.tellChildren('onPageShow');
        this.#page.model?.call('onShow');
      }

      onPageHide(): void {
        this.#page.model?.tellChildren('onPageHide');
        this.#page.model?.call('onHide');
      }

      onBackPress(): unknown {
        return this.#page.model?.call('onBackPress');
      }

      aboutToDisappear(): void {
        open.delete(this.#request);
        this.#page.dispose();
      }
    };
  }
}
