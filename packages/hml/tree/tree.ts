// Works out a page's markup against its data: loops, conditions, custom elements and slots.
import { environment, forgetReads, optionsIn, textOf, warnOnce, type Reader } from '../../arkui/index.js';
import {
  LIMITS,
  messageOf,
  type HmlBinding,
  type HmlComponent,
  type HmlNode,
  type HmlScope,
} from '../../protocol/index.js';
import type { HmlHost } from '../host.js';
import { isSameName } from '../model/data.js';
import { observing } from '../model/reactive.js';
import { ViewModel, type Findings, type Origin } from '../model/view-model.js';
import { Element, isTrue, type PageContext, type Tag } from './element.js';
import { fire, runHandler } from './events.js';

const MAX_ROUNDS = 100;
const MAX_NESTING = 100;

/** Where a piece of markup is being rendered. */
interface Place {
  key: string;
  model: ViewModel;
  scope: HmlScope;
  outer?: Tag;
  /** The custom element's tag whose children fill the slots here, and where that stands. */
  slots?: { node: HmlNode; place: Place };
  nesting: number;
}

/** A binding that throws counts as undefined, as data often arrives after the first rendering. */
function evaluate(binding: HmlBinding, { line }: HmlNode, { scope, model }: Place): unknown {
  if (typeof binding === 'string') return binding;
  try {
    return binding(scope);
  } catch (error) {
    warnOnce(`${model.component.file}:${line}: a binding threw, and shows nothing: ${messageOf(error)}`);
    return undefined;
  }
}

const extended = (scope: HmlScope, names: HmlScope): HmlScope =>
  Object.create(scope, Object.getOwnPropertyDescriptors(names)) as HmlScope;

export class Tree {
  roots: Element[] = [];
  elements = new Map<string, Element>();
  readonly #page: PageContext;
  readonly #host: HmlHost;
  readonly #reader: Reader;
  #model: ViewModel | undefined;
  #earlierElements = new Map<string, Element>();
  /** Those of custom elements, by place. */
  #models = new Map<string, { model: ViewModel; tag: Tag }>();
  #earlierModels = new Map<string, { model: ViewModel; tag: Tag }>();
  /** For when the rendering is complete. */
  #afterwards: (() => void)[] = [];
  /** Timers outlive their page, and may still ask for its elements. */
  #last: Element[] = [];
  #isStale = false;
  #isRendering = false;

  constructor(page: PageContext, host: HmlHost, changed: () => void) {
    [this.#page, this.#host] = [page, host];
    const invalidate = (): void => {
      this.#isStale = true;
      changed();
    };
    this.#reader = { signals: new Set(), invalidate };
  }

  /** Runs the page's script, up to its `onReady`. */
  start(
    origin: Pick<Origin, 'component' | 'given' | 'isFromOutside'>,
    created: (model: ViewModel) => void,
  ): void {
    const model = this.#newModel(origin);
    created(model);
    model.call('onInit');
    [this.#model, this.#isStale] = [model, true];
    this.update();
    model.call('onReady');
    this.#tellOfLayout(model);
  }

  invalidate(): void {
    this.#reader.invalidate();
  }

  /** What the work reads of the data counts as read by the bindings. */
  reading(work: () => void): void {
    observing(this.#reader, work);
  }

  update(): void {
    if (this.#isRendering) return;
    for (let round = 0; this.#isStale && this.#model; round++) {
      if (round === MAX_ROUNDS)
        throw new Error(
          'Its data keeps changing while it is drawn. Look for a binding or a watcher that changes what it reads.',
        );
      this.#render(this.#model);
      for (const work of this.#afterwards.splice(0)) observing(undefined, work);
    }
  }

  dispose(): void {
    const model = this.#model;
    this.#model = undefined;
    forgetReads(this.#reader);
    model?.call('onDestroy');
    model?.dispose();
    this.#last = [...this.elements.values()];
    this.#drop(this.elements, this.#models);
    for (const work of this.#afterwards.splice(0)) work();
  }

  #tellOfLayout(model: ViewModel): void {
    if (typeof model.self.onLayoutReady !== 'function') return;
    this.#page.whenDrawn(() => environment().callApp(() => model.self.$valid && model.call('onLayoutReady')));
  }

  #render(model: ViewModel): void {
    forgetReads(this.#reader);
    [this.#earlierElements, this.#earlierModels] = [this.elements, this.#models];
    [this.elements, this.#models] = [
      new Map<string, Element>(),
      new Map<string, { model: ViewModel; tag: Tag }>(),
    ];
    [this.#isStale, this.#isRendering] = [false, true];
    try {
      this.reading(() => {
        this.roots = this.#renderModel({ key: '', model, scope: model.self, nesting: 0 });
      });
    } finally {
      this.#isRendering = false;
      this.#drop(this.#earlierElements, this.#earlierModels);
    }
  }

  #drop(elements: Map<string, Element>, models: Map<string, { model: ViewModel }>): void {
    for (const { model } of models.values()) {
      model.dispose();
      this.#afterwards.push(() => ['onDestroy', 'onDetached'].forEach((name) => model.call(name)));
    }
    for (const element of elements.values()) {
      this.#afterwards.push(() => {
        element.isGone = true;
        for (const cleanUp of element.cleanUps) cleanUp();
        fire(element, 'detached');
      });
    }
    elements.clear();
    models.clear();
  }

  #renderModel(place: Place): Element[] {
    place.model.shape.track();
    return this.#renderAll(place.model.component.template, place);
  }

  #renderAll(nodes: HmlNode[], place: Place): Element[] {
    let isTaken = false;
    return nodes.flatMap((node, at) => {
      if (node.isElse && isTaken) return [];
      const key = `${place.key}/${at}`;
      const places = this.#placesOf(node, { ...place, key }).filter(
        (each) => node.condition === undefined || isTrue(evaluate(node.condition, node, each)),
      );
      isTaken = places.length > 0;
      return places.flatMap((each) => this.#renderOne(node, each));
    });
  }

  /** One for each item of its loop. An item is known by its member that `tid` names, else by its index. */
  #placesOf(node: HmlNode, place: Place): Place[] {
    if (!node.loop) return [place];
    const [items, { item: itemName, index: indexName }] = [evaluate(node.loop.list, node, place), node.loop];
    const [{ tid }, seen] = [node.attributes, new Set<string>()];
    return Array.from(Array.isArray(items) ? items : [], (item: unknown, index) => {
      const id = typeof tid === 'string' ? textOf(optionsIn(item)[tid]) : '';
      const key = id === '' || seen.has(id) ? index : JSON.stringify(id);
      seen.add(id);
      const scope = extended(place.scope, { $idx: index, $item: item, [indexName]: index, [itemName]: item });
      return { ...place, scope, key: `${place.key}[${key}]` };
    });
  }

  #renderOne(node: HmlNode, place: Place): Element[] {
    if (node.tag === 'block') return this.#renderAll(node.children, place);
    const { key, model, scope, outer } = place;
    const attributes: Tag['attributes'] = {};
    for (const [name, binding] of Object.entries(node.attributes))
      attributes[name] = evaluate(binding, node, place);
    const tag: Tag = { node, model, scope, attributes, outer };
    if (node.tag === 'slot') return this.#renderSlot(tag, place);
    const { elements } = model.component;
    const name = node.tag === 'component' ? textOf(attributes.name).toLowerCase() : node.tag;
    const custom = Object.hasOwn(elements, name) ? elements[name] : undefined;
    if (custom) return this.#renderCustom(custom(), tag, { ...place, key: `${key}<${name}>` });
    if (node.tag === 'component') return [];

    if (this.elements.size >= LIMITS.uiNodes)
      throw new Error(`The page has over ${LIMITS.uiNodes} components.`);
    const kept = this.#earlierElements.get(key);
    const element = (tag.element = kept ?? new Element(this.#page, tag));
    this.#earlierElements.delete(key);
    this.elements.set(key, element);
    element.tags = [tag];
    element.children = this.#renderAll(node.children, { ...place, outer: tag });
    this.#adopt(element);
    if (!kept && element.handles('attached')) this.#afterwards.push(() => fire(element, 'attached'));
    return [element];
  }

  /** Those that the script added come after the markup's. */
  #adopt(element: Element): void {
    for (const added of element.added) {
      if (this.elements.has(added.key)) continue;
      this.#earlierElements.delete(added.key);
      this.elements.set(added.key, added);
      element.children.push(added);
      added.children = [];
      this.#adopt(added);
    }
    for (const child of element.children) child.parent = element;
  }

  #renderSlot({ node, attributes }: Tag, place: Place): Element[] {
    const wanted = textOf(attributes.name) || 'default';
    const given = place.slots?.node.children.filter(
      (child) => (child.attributes.slot ?? 'default') === wanted,
    );
    if (!place.slots || !given?.length) return this.#renderAll(node.children, place);
    const { place: home } = place.slots;
    const names = given.flatMap(({ attributes: { 'slot-scope': name } }) =>
      typeof name === 'string' ? name : [],
    );
    const scope = extended(home.scope, Object.fromEntries(names.map((name) => [name, place.model.self])));
    return this.#renderAll(given, { ...home, scope, key: `${place.key}>` });
  }

  #renderCustom(component: HmlComponent, tag: Tag, place: Place): Element[] {
    const { key, nesting } = place;
    if (nesting === MAX_NESTING) throw new Error(`${component.file} holds itself without end.`);
    const kept = this.#earlierModels.get(key)?.model;
    this.#earlierModels.delete(key);
    const model = kept ?? this.#newModel({ component, parent: place.model, given: tag.attributes });
    this.#models.set(key, { model, tag });
    model.inheritedClasses = textOf(tag.attributes['inherit-class']).split(/\s+/).filter(Boolean);
    model.onEmit = (type, event) => {
      for (const handler of tag.node.handlers)
        if (isSameName(handler.type, type)) runHandler(handler, tag, event);
    };
    if (kept) observing(undefined, () => model.receive(tag.attributes));
    else model.call('onInit');
    const slots = { node: tag.node, place: { ...place, outer: tag } };
    const roots = this.#renderModel({ key, model, scope: model.self, slots, nesting: nesting + 1 });
    for (const root of roots) root.tags.push(tag);
    tag.element = roots[0];
    if (!kept)
      this.#afterwards.push(() => {
        for (const name of ['onReady', 'onAttached']) model.call(name);
        this.#tellOfLayout(model);
      });
    return roots;
  }

  #newModel(origin: Omit<Origin, 'host' | 'findings'>): ViewModel {
    const ownTags = (): [Tag, Element][] => {
      this.update();
      return [...this.elements.values(), ...this.#last].flatMap((element) =>
        element.tags.filter((tag) => tag.model === model).map((tag): [Tag, Element] => [tag, element]),
      );
    };
    const findings: Findings = {
      element: (id) => {
        const all = ownTags();
        const [, element] = (id ? all.findLast(([tag]) => textOf(tag.attributes.id) === id) : all[0]) ?? [];
        return element && this.#page.faceOf(element);
      },
      child: (id) => {
        this.update();
        return [...this.#models.values()].find(
          ({ tag }) => tag.model === model && textOf(tag.attributes.id) === id,
        )?.model;
      },
      scrollTo: (options) => this.#page.scrollTo(options),
      refs: () => {
        const refs: Record<string, object> = {};
        for (const [{ attributes }, element] of ownTags())
          if (attributes.ref !== undefined) refs[textOf(attributes.ref)] = this.#page.faceOf(element);
        for (const { tag, model: child } of this.#models.values())
          if (tag.model === model && tag.attributes.ref !== undefined)
            refs[textOf(tag.attributes.ref)] = child.self;
        return refs;
      },
    };
    const model: ViewModel = observing(
      undefined,
      () => new ViewModel({ ...origin, host: this.#host, findings }),
    );
    return model;
  }
}
