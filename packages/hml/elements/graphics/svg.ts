import { declaredFor } from '../../styles/cascade.js';
import { color } from '../../styles/values.js';
import type { Element } from '../../tree/element.js';
import type { ElementKind, ElementKinds } from '../kind.js';
import { escaped, picture, tag, type Attributes } from './picture.js';

const PAINT = `fill fill-opacity fill-rule opacity stroke stroke-dasharray stroke-dashoffset stroke-linejoin stroke-linecap
  stroke-miterlimit stroke-opacity stroke-width transform font-size`;
const TIMING =
  'attributeName attributeType begin dur repeatCount fill calcMode keyTimes keySplines from to by values';
const TEXT = `${PAINT} x y dx dy rotate text-anchor textLength lengthAdjust`;

/** With the cases that SVG gives their names. */
const SHAPES: Record<string, string> = {
  svg: `${PAINT} x y width height viewBox`,
  g: PAINT,
  rect: `${PAINT} x y width height rx ry`,
  circle: `${PAINT} cx cy r`,
  ellipse: `${PAINT} cx cy rx ry`,
  line: `${PAINT} x1 y1 x2 y2`,
  path: `${PAINT} d`,
  polyline: `${PAINT} points`,
  polygon: `${PAINT} points`,
  text: TEXT,
  tspan: TEXT,
  textPath: `${PAINT} path startOffset`,
  animate: TIMING,
  animateMotion: `${TIMING} keyPoints path rotate`,
  animateTransform: `${TIMING} type`,
};

const BY_TAG = new Map(
  Object.entries(SHAPES).map(([name, names]) => [name.toLowerCase(), { name, names: names.split(/\s+/) }]),
);

function attributesOf(element: Element): Attributes {
  const declared = declaredFor(element, []);
  const valueOf = (name: string): string | undefined => {
    const text = element.text(name.toLowerCase()) || declared[name];
    return text && /^(fill|stroke)$/.test(name) ? color(text, 1) : text;
  };
  return Object.fromEntries(BY_TAG.get(element.name)?.names.map((name) => [name, valueOf(name)]) ?? []);
}

const contentOf = (element: Element): string =>
  escaped(element.text('value')) + element.children.map(markupOf).join('');

function markupOf(element: Element): string {
  const shape = BY_TAG.get(element.name);
  if (!shape || !element.isShown) return '';
  const attributes = attributesOf(element);
  if (shape.name !== 'textPath') return tag(shape.name, attributes, contentOf(element));
  // Browsers take a text's path only by reference.
  const path = tag('path', { id: element.key, d: attributes.path, fill: 'none', stroke: 'none' });
  return (
    path + tag('textPath', { ...attributes, path: undefined, href: `#${element.key}` }, contentOf(element))
  );
}

const namesOf = (name: string): string => `${SHAPES[name] ?? ''} value`.toLowerCase();

const svg: ElementKind = {
  attributes: namesOf('svg'),
  styles: PAINT,
  defaults: (element) => ({
    width: element.text('width') || '100%',
    height: element.text('height') || '100%',
    'flex-shrink': '0',
  }),
  draw(view) {
    const { element, room } = view;
    const [width, height] = [room.width / element.page.scale, room.height / element.page.scale];
    const { viewBox, ...attributes } = attributesOf(element);
    const own = { viewBox: viewBox ?? `0 0 ${width} ${height}`, 'font-size': attributes['font-size'] ?? 30 };
    return picture(
      view,
      { ...attributes, ...own, width, height, x: undefined, y: undefined },
      contentOf(element),
    );
  },
};

/** Their `svg` draws them. */
const shapes = Object.keys(SHAPES)
  .filter((name) => name !== 'svg' && name !== 'text')
  .map((name): [string, ElementKind] => [
    name.toLowerCase(),
    { attributes: namesOf(name), isPassive: true, draw: () => undefined },
  ]);

export const SVG_TEXT_ATTRIBUTES = namesOf('text');

export const SVG: ElementKinds = { svg, ...Object.fromEntries(shapes) };
