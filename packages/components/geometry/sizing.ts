// Bridges the differences between how ArkUI and CSS give a component its size.
import { pageFollows, type Look, type Style } from '../../arkui/index.js';
import {
  cssOf,
  DIMENSIONS,
  extentOf,
  keepsWidth,
  mainOf,
  scrollsAlong,
  sidesOf,
  type Dimension,
  type Frame,
} from './frame.js';

/** What `LayoutPolicy.matchParent` stands for until the parent is known. */
export const MATCH_PARENT = 'stretch';

/** In ArkUI a child that fills its parent makes a parent without a size fill its own. */
export type Demand = Record<Dimension, boolean>;

const LIMITS = { width: ['minWidth', 'maxWidth'], height: ['minHeight', 'maxHeight'] };

const isRelative = (length: string | undefined): length is string => length?.includes('%') === true;

/** The same length, whatever size the parent ends up with. */
export function resolved(length: string, dimension: Dimension, around: Frame): string {
  const { isSized, whole, unshrunk } = around[dimension];
  const extent = isSized || !isRelative(length) ? undefined : extentOf(length, whole ?? unshrunk);
  return extent ? (extent.share === 0 ? `${+extent.vp.toFixed(3)}px` : cssOf(extent)) : length;
}

function resolvedEdges(shorthand: string, around: Frame): string {
  const followsWidth = pageFollows('edgesFollowWidth');
  if (followsWidth && around.width.isSized) return shorthand;
  // CSS refers even a top margin to the width, so a share of the height is always worked out.
  const unsized = { ...around, height: { ...around.height, isSized: false } };
  return sidesOf(shorthand)
    .map((side, index) => resolved(side, followsWidth || index % 2 === 1 ? 'width' : 'height', unsized))
    .join(' ');
}

function matchParent(style: Style, dimension: Dimension, around: Frame): void {
  const main = mainOf(around);
  if (around[dimension].isSized || main === undefined) style[dimension] = '100%';
  else Reflect.deleteProperty(style, dimension);
  if (main !== undefined && main !== dimension) style.alignSelf = 'stretch';
  else if (style[dimension] === undefined) style.flexGrow = '1';
}

/** Where nothing limits the parent there is no room to share, unless it is the whole content of a scroller. */
const hasRoom = (main: Dimension, around: Frame): boolean =>
  !around[main].isUnbounded || around[main].isSized || around.isScrolled === true;

function shareRoom(weight: number, style: Style, main: Dimension, around: Frame): void {
  const isContentSized = !hasRoom(main, around);
  style.flex = `${weight} 1 ${isContentSized ? 'auto' : '0'}`;
  style[main === 'width' ? 'minWidth' : 'minHeight'] ??= '0';
  if (!isContentSized) Reflect.deleteProperty(style, main);
}

/** Before its children are placed. Gives what it demands of its parent by itself. */
export function resolveSizes(look: Look, style: Style, around: Frame): Demand {
  const main = mainOf(around);
  const demand = { width: false, height: false };
  // Weights take all the room, and leave none for a Blank or a `flexGrow`.
  if (main && around.hasWeights && !around.style.flexWrap && hasRoom(main, around)) delete style.flexGrow;
  if (main && (look.weight ?? 0) > 0 && !around.look.scrolls && style.position !== 'absolute') {
    shareRoom(look.weight ?? 1, style, main, around);
    demand[main] = style.flex?.endsWith(' 0') === true;
  }
  if (style.aspectRatio !== undefined) {
    if (style.width !== undefined && look.hasRatio) delete style.height;
    style.minHeight ??= '0';
  }
  for (const dimension of DIMENSIONS) {
    const length = style[dimension];
    if (length === MATCH_PARENT) matchParent(style, dimension, around);
    if (isRelative(length)) {
      const fills =
        parseFloat(length) >= 100 && !around[dimension].isUnbounded && style.position !== 'absolute';
      if (!fills) style[dimension] = resolved(length, dimension, around);
      demand[dimension] ||= isRelative(style[dimension]);
    }
    for (const limit of LIMITS[dimension])
      if (style[limit]) style[limit] = resolved(style[limit], dimension, around);
  }
  for (const edges of ['margin', 'padding'])
    if (isRelative(style[edges])) style[edges] = resolvedEdges(style[edges], around);
  return demand;
}

/** ArkUI keeps a component and its margins within its parent. */
function widthWithin(margin: string): string | undefined {
  const [, right, , left] = sidesOf(margin);
  const sides = [left, right].filter((side) => parseFloat(side) !== 0);
  return sides.length === 0 || sides.includes('auto') ? undefined : `calc(100% - ${sides.join(' - ')})`;
}

/** After its children are placed. Gives what it and they demand of its parent. */
export function fill(own: Frame, demand: Demand, ofChildren: Demand, around: Frame): Demand {
  const { type, look, style } = own;
  const main = mainOf(around);
  const isOpen = (dimension: Dimension): boolean =>
    style[dimension] === undefined && !(main === dimension && style.flex?.endsWith(' 0'));
  const followsRatio = look.hasRatio && (style.height !== undefined || !isOpen('height'));
  const fillsWidth = isOpen('width') && !followsRatio && (Boolean(look.isWide) || ofChildren.width);
  const fillsHeight =
    isOpen('height') && !look.hasRatio && !scrollsAlong(look, 'height') && ofChildren.height;
  const isScrolledAcross = scrollsAlong(around.look, 'width');
  if (fillsWidth) style.width = '100%';
  if (fillsHeight) style.height = around.height.isUnbounded ? resolved('100%', 'height', around) : '100%';
  else if (look.isTall && isOpen('height') && !around.height.isUnbounded) style.height = '100%';

  if (
    style.flex === undefined &&
    (around.type === 'Flex' || (main === 'width' && fillsWidth && !isScrolledAcross))
  )
    style.flexShrink ??= '1';
  if (fillsHeight && main === 'height' && !around.height.isUnbounded) {
    style.flexShrink ??= '1';
    style.minHeight ??= '0';
  }
  if (isScrolledAcross || keepsWidth(look.style)) style.maxWidth ??= 'none';
  const within = style.margin && widthWithin(style.margin);
  if (within) style.maxWidth ??= within;
  const isInFlow = style.position !== 'absolute' && style.display !== 'none';
  const widens =
    (type === 'Blank' && main === 'width' && style.flexGrow === '1') ||
    (type === 'Divider' && look.spans === 'width' && around.type === 'Column' && style.width === undefined);
  return {
    width: isInFlow && (demand.width || fillsWidth || widens),
    height: isInFlow && (demand.height || (fillsHeight && style.height === '100%')),
  };
}
