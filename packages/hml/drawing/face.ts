// An element as a script sees it, through `$element`, `$refs` or an event.
import { optionsIn, textOf, warnOnce, windowAround } from '../../arkui/index.js';
import { giveFocus, hasFocus, moveFocus, rectOf } from '../../components/index.js';
import type { ElementKind } from '../elements/kind.js';
import { ELEMENTS } from '../elements/table.js';
import { camelCase } from '../model/data.js';
import { kebabCase } from '../styles/cascade.js';
import type { Element } from '../tree/element.js';
import { animate } from './animation.js';

/** The platform has them. A script that calls one goes on. */
const LACKING = ['rotation', 'getInspector', 'createIntersectionObserver'];

const elements = new WeakMap<object, Element>();

function askFor(element: Element): void {
  if (!element.isMeasured) element.page.redraw();
  element.isMeasured = true;
}

const METHODS: NonNullable<ElementKind['methods']> = {
  getBoundingClientRect(element) {
    const { page } = element;
    askFor(element);
    page.drawNow();
    const { x = 0, y = 0, width = 0, height = 0 } = element.widget ? rectOf(element.widget) : {};
    return {
      left: x / page.scale,
      top: y / page.scale,
      width: width / page.scale,
      height: height / page.scale,
    };
  },
  ...Object.fromEntries(
    LACKING.map((name) => [
      name,
      () => warnOnce(`softbus lacks an HML element's ${name}, which does nothing.`),
    ]),
  ),
  focus(element, { focus = true }) {
    askFor(element);
    element.page.whenDrawn(() => {
      const { widget } = element;
      if (widget && focus) giveFocus(widget);
      else if (widget && hasFocus(widget)) moveFocus(windowAround(widget), undefined);
    });
  },
  animate: (element, _options, frames, options) => animate(element, frames, options),
  addChild(element, face) {
    const child = elements.get(face);
    if (!child || child.parent || child === element)
      return warnOnce('addChild takes an element from dom.createElement that has no parent yet.');
    child.parent = element;
    element.added.push(child);
    element.page.renderAgain();
  },
  setAttribute(element, _options, name, value) {
    element.ownAttributes[textOf(name).toLowerCase()] = value;
    element.page.redraw();
  },
  setStyle(element, _options, name, value) {
    element.ownStyles[kebabCase(textOf(name))] = textOf(value);
    element.page.redraw();
    return true;
  },
};

export function newFace(element: Element): object {
  const attributes = (): [string, unknown][] =>
    Object.entries({ ...element.tags[0].attributes, ...element.ownAttributes }).map(([name]) => [
      name,
      element.value(name),
    ]);
  const face = {
    type: element.name,
    get id() {
      return element.id;
    },
    get attr() {
      return Object.fromEntries(attributes().map(([name, value]) => [camelCase(name), value]));
    },
    get dataSet() {
      const own = attributes().filter(([name]) => name.startsWith('data-'));
      return Object.fromEntries(own.map(([name, value]) => [camelCase(name.slice('data-'.length)), value]));
    },
  };
  for (const [name, method] of Object.entries({ ...METHODS, ...ELEMENTS.get(element.name)?.methods })) {
    const value = (...args: unknown[]): unknown => method(element, optionsIn(args[0]), ...args);
    Object.defineProperty(face, name, { value, writable: true, configurable: true });
  }
  elements.set(face, element);
  return face;
}
