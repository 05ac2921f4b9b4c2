import { part, type Chain, type Style } from '../../arkui/index.js';
import type { Appetite, Flow } from '../styles/sizing.js';
import { color } from '../styles/values.js';
import { fire } from '../tree/events.js';
import type { ElementKind, ElementKinds, View } from './kind.js';
import { SCROLL_METHODS, scrollBox } from './scrolling.js';

export const flowOf = (style: Style): Flow =>
  style.display === 'grid' ? 'grid' : style.flexDirection?.startsWith('column') ? 'column' : 'row';

export const flexAppetite = (style: Style): Appetite => ({ flow: flowOf(style), isFlex: true });

/** A box that lays out its children as its styles say. */
export function flexBox(view: View, describe: () => void = view.inside): Chain {
  const { element, style, room } = view;
  if (room.flow === 'grid') Reflect.deleteProperty(style, 'alignItems');
  if (style.flexWrap === 'wrap') style.alignContent ??= 'flex-start';
  // What does not fit runs over at the end only.
  if (style.justifyContent === 'center') style.justifyContent = 'safe center';
  const isSteered = element.flag('steered') && style.overflow === 'auto';
  if (isSteered || (/^(auto|scroll)$/.test(view.declared.overflow ?? '') && !element.handles('swipe'))) {
    const [start, end] = room.flow === 'row' ? ['reachstart', 'reachend'] : ['reachtop', 'reachbottom'];
    return scrollBox(view)
      .$set('onReachStart', () => fire(element, start))
      .$set('onReachEnd', () => fire(element, end))
      .$children(() => describe());
  }
  const layout = room.flow === 'column' ? 'column' : 'row';
  return part(element.key, element.name, { layout }).$children(() => describe());
}

export const BOX: ElementKind = { appetite: flexAppetite, draw: (view) => flexBox(view) };

const placeOf = (alignment = 'flex-start'): string =>
  alignment === 'center' ? alignment : alignment === 'flex-end' ? 'end' : 'start';

export function stackBox({ element, style, inside }: View, describe: () => void = inside): Chain {
  const [main, cross] = [placeOf(style.justifyContent), placeOf(style.alignItems)];
  style.placeItems = flowOf(style) === 'column' ? `${main} ${cross}` : `${cross} ${main}`;
  for (const name of ['justifyContent', 'alignItems', 'alignContent']) Reflect.deleteProperty(style, name);
  if (style.display === 'flex') Reflect.deleteProperty(style, 'display');
  return part(element.key, element.name, { layout: 'stack' }).$children(() => describe());
}

export const BOXES: ElementKinds = {
  div: { ...BOX, events: 'reachstart reachend reachtop reachbottom', methods: SCROLL_METHODS },
  stack: { draw: (view) => stackBox(view) },
  divider: {
    attributes: 'vertical',
    styles: 'stroke-width line-cap',
    draw(view) {
      const { element, style, declared } = view;
      const [along, across] = element.flag('vertical') ? ['height', 'width'] : ['width', 'height'];
      style[across] = `${Math.max(0.5, view.length('stroke-width') ?? 0)}px`;
      style.backgroundColor = color(declared.color ?? '#33000000', 1);
      if (declared['line-cap'] === 'round') style.borderRadius = '999px';
      if (along === 'width') style.width ??= '100%';
      else if (!style.height) style.alignSelf = 'stretch';
      if (along === 'height' || view.element.parent?.name !== 'div') style.flexShrink = '0';
      return part(element.key, 'divider', {});
    },
  },
};
