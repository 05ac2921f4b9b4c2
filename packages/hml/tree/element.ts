import { numberOf, textOf, type Widget } from '../../arkui/index.js';
import {
  isObject,
  type HmlDeclarations,
  type HmlHandler,
  type HmlNode,
  type HmlScope,
} from '../../protocol/index.js';
import type { ViewModel } from '../model/view-model.js';

/** One tag in the markup of one component, as its bindings stand. */
export interface Tag {
  node: HmlNode;
  model: ViewModel;
  scope: HmlScope;
  attributes: Record<string, unknown>;
  /** The one around it in the same markup. */
  outer: Tag | undefined;
  element?: Element;
  /** Once its `class` has been read. */
  classes?: string[];
}

/** What an element needs of its page. */
export interface PageContext {
  /** The vp in a px. */
  readonly scale: number;
  /** What ArkUI takes for the page's entry component. */
  readonly struct: object;
  readonly elements: Iterable<Element>;
  matches(query: string): boolean;
  /** The path of an image as the package has it. `file` is the markup that names it. */
  imagePath(path: string, file: string): string;
  /** For a change that no binding tells of. */
  redraw(): void;
  /** For a change to the elements that it has. */
  renderAgain(): void;
  scrollTo(options: Record<string, unknown>): void;
  /** Brings its widgets up to date, unless it is being built. */
  drawNow(): void;
  /** Does the work once what has changed so far is laid out. */
  whenDrawn(work: () => void): void;
  /** For a part that is drawn elsewhere, such as in a dialog: a change of what it reads draws the page again. */
  reading(work: () => void): void;
  faceOf(element: Element): object;
}

export const isTrue = (value: unknown): boolean => Boolean(value) && value !== 'false';

let lastId = 0;

/** A built-in element on a page. It lasts for as long as each rendering has its place. */
export class Element {
  readonly key = `e${++lastId}`;
  readonly page: PageContext;
  /** Its own tag, then those of the custom elements whose root it is. */
  tags: [Tag, ...Tag[]];
  parent: Element | undefined;
  children: Element[] = [];
  widget: Widget | undefined;
  /** What the script set through `$element`. */
  readonly ownAttributes: Record<string, unknown> = {};
  readonly ownStyles: HmlDeclarations = {};
  /** What the script made with `dom.createElement` and gave to its `addChild`. */
  readonly added: Element[] = [];
  /** It has left its page, or its page has closed. */
  isGone = false;
  /** What other elements do after its click or long press, such as a menu whose target it is. */
  readonly reactions = new Map<Element, { type: string; react(): void }>();
  /** Its script has asked where it is. */
  isMeasured = false;
  readonly cleanUps = new Set<() => void>();
  /** What the user made of an attribute, with the value that it had then. */
  readonly #changed = new Map<string, { from: unknown; value: unknown }>();
  readonly #kept = new Map<unknown, unknown>();

  constructor(page: PageContext, tag: Tag) {
    [this.page, this.tags] = [page, [tag]];
  }

  get name(): string {
    return this.tags[0].node.tag;
  }

  get id(): string {
    return textOf(this.tags.findLast(({ attributes }) => 'id' in attributes)?.attributes.id);
  }

  get isShown(): boolean {
    return this.tags.every(({ attributes }) => !('show' in attributes) || isTrue(attributes.show));
  }

  /** As the app gave it. */
  given(name: string): unknown {
    return name in this.ownAttributes ? this.ownAttributes[name] : this.tags[0].attributes[name];
  }

  /** As the app gave it, or as the user has changed it since. */
  value(name: string): unknown {
    const [given, changed] = [this.given(name), this.#changed.get(name)];
    if (changed && Object.is(changed.from, given)) return changed.value;
    this.#changed.delete(name);
    return given;
  }

  change(name: string, value: unknown): void {
    this.#changed.set(name, { from: this.given(name), value });
    this.page.redraw();
  }

  text(name: string): string {
    const value = this.value(name);
    // The platform puts each item on a line.
    if (Array.isArray(value) && !value.some(isObject)) return value.join('\n');
    return isObject(value) ? JSON.stringify(value) : textOf(value);
  }

  number(name: string): number | undefined {
    return numberOf(this.value(name));
  }

  /** An attribute that is written with no value is true. */
  flag(name: string, otherwise = false): boolean {
    const value = this.value(name);
    return value === undefined ? otherwise : this.tags[0].node.attributes[name] === '' || isTrue(value);
  }

  /** An object or an array, which markup may also give as JSON. */
  structure(name: string): unknown {
    const value = this.value(name);
    try {
      return typeof value === 'string' ? JSON.parse(value) : value;
    } catch {
      return value;
    }
  }

  /** A path, or a PixelMap or the like as it is. */
  image(given: unknown): unknown {
    // The platform makes text of any attribute.
    if (Array.isArray(given)) return this.image(given.join());
    if (typeof given !== 'string') return given;
    return given.trim() === ''
      ? undefined
      : this.page.imagePath(given.trim(), this.tags[0].model.component.file);
  }

  /** What `create` gave the first time that it was asked for this element. */
  keep<Value>(create: (element: Element) => Value): Value {
    if (!this.#kept.has(create)) this.#kept.set(create, create(this));
    return this.#kept.get(create) as Value;
  }

  /** A custom element's tag handles an event of its root only if the root does not. */
  handlersOf(type: string): [HmlHandler, Tag][] {
    for (const tag of this.tags) {
      const found = tag.node.handlers.filter((handler) => handler.type === type);
      if (found.length > 0) return found.map((handler) => [handler, tag]);
    }
    return [];
  }

  handles(...types: string[]): boolean {
    return this.tags.some(({ node }) => node.handlers.some(({ type }) => types.includes(type)));
  }

  childrenNamed(name: string): Element[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The element with this id, in the same markup if that has one. */
  find(id: string): Element | undefined {
    if (id === '') return undefined;
    const all = [...this.page.elements].filter((each) => each.id === id);
    return all.find(({ tags }) => tags.some(({ model }) => model === this.tags[0].model)) ?? all[0];
  }
}
