// RelativeContainer, and the attributes of its children. The protocol's relative-places.ts follows the plan.
import type {
  Barrier,
  Guideline,
  RelativeAnchor,
  RelativeAxis,
  RelativeChild,
  RelativePlan,
  RelativeRules,
} from '../../protocol/index.js';
import { listIn } from '../overlays/values.js';
import { lengthOf, numberOf, optionsIn, textOf, type Traits } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { css, type Attributes, type Component } from '../tables/entries.js';

const ALONG: Partial<Record<string, number>> = { Start: 0, Top: 0, Center: 0.5, End: 1, Bottom: 1 };
const SIZES = { x: 'width', y: 'height' };

function guidelineOf(given: unknown): Guideline {
  const { id, direction, position } = optionsIn(given);
  const { start, end } = optionsIn(position);
  const length = lengthOf(start ?? end) ?? '0';
  const amount = parseFloat(length) || 0;
  const [share, offset] = length.endsWith('%') ? [amount / 100, 0] : [0, amount];
  return {
    id: textOf(id),
    axis: nameIn('Axis', direction) === 'Horizontal' ? 'y' : 'x',
    ...(start === undefined && end !== undefined ? { share: 1 - share, offset: -offset } : { share, offset }),
  };
}

function barrierOf(given: unknown): Barrier {
  const { id, direction, localizedDirection, referencedId } = optionsIn(given);
  const side =
    nameIn('LocalizedBarrierDirection', localizedDirection) ?? nameIn('BarrierDirection', direction) ?? '';
  return {
    id: textOf(id),
    axis: /TOP|BOTTOM/.test(side) ? 'y' : 'x',
    isAtEnd: /RIGHT|END|BOTTOM/.test(side),
    of: listIn(referencedId).map(textOf),
  };
}

/** With `auto` it is as large as its children reach. */
const sizeOn = (axis: RelativeAxis): Attributes[string] =>
  css(SIZES[axis], (value) => (value === 'auto' ? `var(--reach-${axis})` : lengthOf(value)));

export const RELATIVE_CONTAINER: Component = {
  create: () => ({
    layout: 'stack',
    isRelative: true,
    style: { placeItems: 'start', width: '100%', height: '100%' },
  }),
  attributes: {
    width: sizeOn('x'),
    height: sizeOn('y'),
    guideLine: (value) => ({ guidelines: listIn(value).map(guidelineOf) }),
    barrier: (value) => ({ barriers: listIn(value).map(barrierOf) }),
  },
};

export const RELATIVE_ATTRIBUTES: Attributes = {
  alignRules: (value) => ({ alignRules: optionsIn(value) }),
  chainMode(direction, style) {
    const name = nameIn('ChainStyle', style);
    const chain = name === 'PACKED' || name === 'SPREAD_INSIDE' ? name : 'SPREAD';
    return nameIn('Axis', direction) === 'Vertical' ? { chainY: chain } : { chainX: chain };
  },
  chainWeight: (value) => ({ chainWeight: optionsIn(value) }),
};

function anchorOf(given: unknown): RelativeAnchor | undefined {
  const { anchor, align } = optionsIn(given);
  return typeof anchor === 'string'
    ? [anchor, ALONG[nameIn('HorizontalAlign', align) ?? nameIn('VerticalAlign', align) ?? ''] ?? 0]
    : undefined;
}

function rulesOf(
  { alignRules = {}, chainWeight, style, ...look }: Traits,
  axis: RelativeAxis,
): RelativeRules {
  const { left, start = left, middle, right, end = right, top, center, bottom, bias } = alignRules;
  const [first, between, last] = (axis === 'x' ? [start, middle, end] : [top, center, bottom]).map(anchorOf);
  const direction = axis === 'x' ? 'horizontal' : 'vertical';
  const [share = -1, weight = 0] = [optionsIn(bias)[direction], chainWeight?.[direction]].map(numberOf);
  return {
    start: first,
    middle: between,
    end: last,
    bias: share >= 0 ? share : 0.5,
    stretches:
      weight > 0 || (style?.[SIZES[axis]] === undefined && [first, between, last].filter(Boolean).length > 1),
    chain: axis === 'x' ? look.chainX : look.chainY,
    weight: weight > 0 ? weight : undefined,
  };
}

/** Also points each child's style at the variables that the browser sets for it. */
export function planRelative(
  { key, guidelines = [], barriers = [] }: Traits,
  placed: { node: number; look: Traits; style: Record<string, string> }[],
): RelativePlan {
  const children = placed
    .filter(({ style }) => style.position !== 'absolute')
    .map(({ node, look, style }): RelativeChild => {
      const child = { node, id: look.key, x: rulesOf(look, 'x'), y: rulesOf(look, 'y') };
      const from = (place: string, offset?: string): string =>
        offset ? `calc(var(${place}, 0px) + ${offset})` : `var(${place})`;
      const [left, top] = [from('--place-x', style.left), from('--place-y', style.top)];
      Object.assign(style, { left, top, placeSelf: 'start' });
      for (const axis of ['x', 'y'] as const)
        if (child[axis].stretches) style[SIZES[axis]] = `var(--size-${axis})`;
      // The container's own width may follow from its children.
      if (!style.width?.endsWith('%') && (style.width !== undefined || !look.text))
        style.maxWidth = look.style?.maxWidth ?? 'none';
      return child;
    });
  return { ids: ['__container__', ...(key ? [key] : [])], children, guidelines, barriers };
}
