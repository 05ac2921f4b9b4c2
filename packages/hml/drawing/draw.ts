// Describes elements as components, each with the CSS that its styles come to.
import { part, type Chain, type Style } from '../../arkui/index.js';
import type { HmlDeclarations, UiNode } from '../../protocol/index.js';
import type { ElementKind, View } from '../elements/kind.js';
import { ELEMENTS } from '../elements/table.js';
import { BROWSER_STATES, declaredFor, hasStyleFor, inheritedFrom } from '../styles/cascade.js';
import { BOXES, Claims } from '../styles/claims.js';
import { cssOf, definedIn } from '../styles/properties.js';
import { fit, screenRoom, type Room } from '../styles/sizing.js';
import { gradient, length, urlIn, wordsOf } from '../styles/values.js';
import type { Element } from '../tree/element.js';
import { animationOf } from './animation.js';
import { addInput } from './input.js';

const UNKNOWN: ElementKind = {
  appetite: { flow: 'column' },
  draw: ({ element, inside }) =>
    part(element.key, element.name, { layout: 'column', placeholder: element.name }).$children(() =>
      inside(),
    ),
};

const REPEATS: Partial<Record<string, string>> = { repeat: 'XY', 'repeat-x': 'X', 'repeat-y': 'Y' };
const SIZES: Partial<Record<string, string>> = { cover: 'Cover', contain: 'Contain', auto: 'Auto' };

export const BACKGROUND_STYLES = [
  'background-image',
  'background-size',
  'background-repeat',
  'background-position',
];

function addBackground(chain: Chain, { element, declared }: View): void {
  const image = element.image(urlIn(declared['background-image']));
  if (!image || declared['background-image']?.includes('gradient(')) return;
  const inVp = (word = ''): string | undefined => length(word, element.page.scale)?.replace('px', 'vp');
  const [size, position] = [
    declared['background-size'] ?? 'auto',
    wordsOf(declared['background-position'] ?? ''),
  ];
  const [width, height] = wordsOf(size).map(inVp);
  chain.$set('backgroundImage', image, REPEATS[declared['background-repeat'] ?? 'repeat'] ?? 'NoRepeat');
  chain.$set('backgroundImageSize', SIZES[size] ?? { width, height });
  if (position.length === 0) return;
  const along = (start: string, end: string, at: number): string =>
    position.includes(start) ? '0%' : position.includes(end) ? '100%' : (inVp(position[at]) ?? '50%');
  chain.$set('backgroundImagePosition', { x: along('left', 'right', 0), y: along('top', 'bottom', 1) });
}

/** What its pseudo-classes change, for the browser to show. */
function stateStylesOf(
  element: Element,
  beneath: HmlDeclarations[],
  declared: HmlDeclarations,
): UiNode['stateStyles'] {
  const states = Object.entries(BROWSER_STATES).filter(([state]) => hasStyleFor(element, state));
  if (states.length === 0) return undefined;
  const changesIn = (state: string): Record<string, string> => {
    const changed = Object.entries(declaredFor(element, beneath, state)).filter(
      ([name, value]) => declared[name] !== value,
    );
    const style = cssOf(
      Object.fromEntries(changed.map(([name, value]) => [name.replace('text-color', 'color'), value])),
      element.page.scale,
    );
    return definedIn(style);
  };
  return Object.fromEntries(states.map(([state, name]) => [name, changesIn(state)]));
}

function fillPage(style: Style): void {
  style.width ??= '100%';
  style.height ??= '100%';
  const margins = [style.marginTop, style.marginBottom].reduce(
    (sum, margin) => sum + (margin?.endsWith('px') ? parseFloat(margin) : 0),
    0,
  );
  // Its margins are inside the screen too.
  if (style.height === '100%' && margins > 0)
    style.height = `${Math.max(0, screenRoom().height - margins)}px`;
  style.overflow ??= style.flexDirection === 'column' ? 'auto' : undefined;
}

let claims = new Claims();

function draw(element: Element, around: Room, inherited: HmlDeclarations, isRoot = false): void {
  const kind = ELEMENTS.get(element.name) ?? UNKNOWN;
  const { scale } = element.page;
  const defaults = (typeof kind.defaults === 'function' ? kind.defaults(element) : kind.defaults) ?? {};
  const beneath = kind.inherits ? [defaults, inherited] : [defaults];
  const declared = declaredFor(element, beneath);
  const animation = animationOf(element, declared);
  const style = { ...cssOf(declared, scale), ...animation?.style };
  style.backgroundImage ??= gradient(declared['background-image'] ?? '', scale);
  const mayGrow = isRoot && !style.height;
  if (isRoot) fillPage(style);
  const appetite =
    (typeof kind.appetite === 'function' ? kind.appetite(style, element) : kind.appetite) ?? {};
  const room = fit(style, kind.isOverlay ? screenRoom() : around, {
    ...appetite,
    ...(BOXES.includes(element.name) && { claims: (axis) => claims.inside(element, axis) }),
  });
  if (isRoot && !mayGrow) room.scrolls = false;
  const passed = { ...inherited, ...inheritedFrom(declared) };
  const view: View = {
    element,
    declared,
    style,
    room,
    length(name) {
      const converted = length(declared[name] ?? '', scale);
      return converted?.endsWith('px') ? parseFloat(converted) : undefined;
    },
    inside(elements = element.children, changes) {
      for (const child of elements) draw(child, { ...room, ...changes }, passed);
    },
  };
  const chain = kind.draw(view);
  if (!chain) return;
  if (!element.isShown) style.display = 'none';
  const stateStyles = stateStylesOf(element, beneath, declared);
  addInput(chain, element);
  addBackground(chain, view);
  chain.$traits({
    style,
    key: element.id || undefined,
    // ArkUI's priorities start at 1.
    priority: Number(declared['display-index']) + 1 || undefined,
    isDisabled: element.flag('disabled') || undefined,
    node: {
      ...(stateStyles && { stateStyles }),
      keyframes: animation?.keyframes,
      ...(element.isMeasured && { isMeasured: true }),
    },
  });
}

export function drawPage(roots: Element[], all: Element[]): void {
  claims = new Claims();
  for (const element of all) element.reactions.clear();
  for (const element of all) ELEMENTS.get(element.name)?.prepare?.(element);
  const style = { width: '100%', height: '100%', placeItems: 'start', overflow: 'clip', contain: 'layout' };
  part('page', 'Page', { layout: 'stack', style }).$children(() => {
    for (const root of roots) draw(root, screenRoom(), {}, true);
  });
}
