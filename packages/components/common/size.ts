import { numberOf, optionsIn } from '../../arkui/index.js';
import type { Dimension } from '../geometry/frame.js';
import { MATCH_PARENT } from '../geometry/sizing.js';
import { css, members, type Attributes, type Effect } from '../tables/entries.js';
import { sizeOf } from './edges.js';

export const LayoutPolicy = { matchParent: {}, wrapContent: {}, fixAtIdealSize: {} };

function sizing(dimension: Dimension, value: unknown): Effect {
  const wraps = dimension === 'width' ? { isWide: false } : { isTall: false };
  if (value === LayoutPolicy.matchParent) return { style: { [dimension]: MATCH_PARENT } };
  if (value === LayoutPolicy.wrapContent || value === 'auto') return wraps;
  if (value !== LayoutPolicy.fixAtIdealSize) return { style: { [dimension]: sizeOf(value) } };
  return { ...wraps, style: dimension === 'width' ? { width: 'max-content', maxWidth: 'none' } : {} };
}

const factorOf = (value: unknown): string | undefined =>
  (numberOf(value) ?? -1) >= 0 ? String(numberOf(value)) : undefined;

export const SIZE_ATTRIBUTES: Attributes = {
  width: (value) => sizing('width', value),
  height: (value) => sizing('height', value),
  size(value) {
    const [width, height] = [
      sizing('width', optionsIn(value).width),
      sizing('height', optionsIn(value).height),
    ];
    return { ...width, ...height, style: { ...width.style, ...height.style } };
  },
  constraintSize: members({
    minWidth: ['minWidth', sizeOf],
    maxWidth: ['maxWidth', sizeOf],
    minHeight: ['minHeight', sizeOf],
    maxHeight: ['maxHeight', sizeOf],
  }),
  aspectRatio: (value) =>
    (numberOf(value) ?? 0) > 0 ? { hasRatio: true, style: { aspectRatio: factorOf(value) } } : {},
  layoutWeight: (value) => ({ weight: numberOf(value) }),
  flexGrow: css('flexGrow', factorOf),
  flexShrink: css('flexShrink', factorOf),
  flexBasis: css('flexBasis', sizeOf),
};
