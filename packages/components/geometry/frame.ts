// What a component's percentages refer to. In ArkUI that is the nearest ancestor with a size, and in CSS the parent.
import { environment, type Look, type Style } from '../../arkui/index.js';
import { cssLength, cssParts } from '../../protocol/index.js';

export type Dimension = 'width' | 'height';
export const DIMENSIONS = ['width', 'height'] as const;

/** So many vp, plus a share of the nearest CSS size container. */
export interface Extent {
  vp: number;
  share: number;
}

/** What a node offers its children along one axis. */
export interface Offer {
  /** Its size does not come from them, so CSS resolves their percentages as ArkUI does. */
  isSized: boolean;
  /** They scroll, so nothing limits their size. */
  isUnbounded: boolean;
  /** What 100% is. A width that only the browser knows has none. */
  whole?: Extent;
  /** In place of `whole`, for the children of a node that wraps them and that a Flex may yet shrink. */
  unshrunk?: Extent;
  /** The node must be a size container for `whole` to hold. */
  isContainer?: boolean;
}

export interface Frame extends Record<Dimension, Offer> {
  type: string;
  look: Look;
  style: Style;
  /** It is the content of a scroller. */
  isScrolled?: boolean;
  /** A child of it has a `layoutWeight`. */
  hasWeights?: boolean;
}

export const cssOf = ({ vp, share }: Extent): string => {
  const [fixed, relative] = [
    `${+Math.max(vp, share ? -Infinity : 0).toFixed(3)}px`,
    `${+(100 * share).toFixed(3)}cqh`,
  ];
  return share === 0 ? fixed : vp === 0 ? relative : `calc(${relative} + ${fixed})`;
};

/** A length is linear in what its percentages refer to, so two points give it. */
export function extentOf(length: string | undefined, whole: Extent | undefined): Extent | undefined {
  const vp = cssLength(length, whole?.vp);
  if (vp === undefined) return undefined;
  return { vp, share: whole?.share ? (cssLength(length, whole.vp + whole.share) ?? vp) - vp : 0 };
}

/** A shorthand's top, right, bottom and left. */
export function sidesOf(shorthand = '0'): [string, string, string, string] {
  const [top = '0', right = top, bottom = top, left = right] = cssParts(shorthand);
  return [top, right, bottom, left];
}

function along(shorthand: string | undefined, dimension: Dimension, around: Frame): number {
  if (shorthand === undefined) return 0;
  const [top, right, bottom, left] = sidesOf(shorthand).map(
    (side) => cssLength(side, around.width.whole?.vp) ?? 0,
  );
  return dimension === 'width' ? (left ?? 0) + (right ?? 0) : (top ?? 0) + (bottom ?? 0);
}

export function mainOf({ style }: Frame): Dimension | undefined {
  if (style.display !== 'flex') return undefined;
  return style.flexDirection?.startsWith('column') ? 'height' : 'width';
}

const isTable = ({ style, look }: Frame): boolean => style.display === 'grid' && look.layout !== 'stack';

export const scrollsAlong = ({ scrolls, layout }: Look, dimension: Dimension): boolean =>
  scrolls === true && (layout === 'row') === (dimension === 'width');

/** What is wider than the screen was meant for a wider one, and is kept within its parent so that all of it shows. */
export function keepsWidth({ width }: Look['style']): boolean {
  const { screen } = environment();
  return (
    (cssLength(width, undefined) ?? Infinity) < screen.width &&
    environment().follows?.('sizesOverflowParents') !== false
  );
}

/** Whether its parent gives it a size that cannot be known beforehand. */
function isGivenSize(style: Style, dimension: Dimension, around: Frame): boolean {
  if (style.position === 'absolute') return false;
  if (isTable(around))
    return (
      dimension === 'width' ||
      (around.height.isSized && (around.style.gridTemplateRows ?? around.style.gridAutoRows) !== undefined)
    );
  if (mainOf(around) !== dimension) return false;
  return (
    style.flex?.endsWith(' 0') === true ||
    (around[dimension].isSized && parseFloat(style.flexGrow ?? style.flex ?? '') > 0)
  );
}

function isStretched(style: Style, dimension: Dimension, around: Frame): boolean {
  if (style.position === 'absolute') return style.inset !== undefined;
  if (!around[dimension].isSized || mainOf(around) === dimension) return false;
  const { display, alignItems, placeItems } = around.style;
  if (display === undefined) return dimension === 'width';
  const alignment = display === 'flex' ? (style.alignSelf ?? alignItems) : (style.placeSelf ?? placeItems);
  return (alignment ?? 'stretch') === 'stretch' && !isTable(around);
}

function offerOf(look: Look, style: Style, dimension: Dimension, around: Frame, fromRatio?: Extent): Offer {
  const outer = around[dimension];
  const isGiven =
    style.flex?.endsWith(' 0') && mainOf(around) === dimension
      ? true
      : style[dimension] === undefined && isGivenSize(style, dimension, around);
  const hasOwn = !/^(auto|(max|fit)-content)$|--reach/.test(style[dimension] ?? 'auto');
  const isSized =
    isGiven ||
    hasOwn ||
    (dimension === 'width' ? Boolean(look.isWide) : style.aspectRatio !== undefined) ||
    isStretched(style, dimension, around);
  // A Flex shrinks its children, which then lay out their own again.
  const mayShrink =
    dimension === 'width' &&
    around.type === 'Flex' &&
    mainOf(around) === 'width' &&
    !around.style.flexWrap &&
    !style.width?.endsWith('px');
  const inherited = outer.whole && {
    ...outer.whole,
    vp: outer.whole.vp - along(style.margin, dimension, around),
  };
  const own =
    isGiven || mayShrink
      ? undefined
      : hasOwn
        ? extentOf(style[dimension], outer.whole)
        : dimension === 'height' && style.aspectRatio
          ? fromRatio
          : inherited;
  const isUnbounded = scrollsAlong(look, dimension) || (outer.isUnbounded && !isSized && !isTable(around));
  if (!own && dimension === 'height')
    return { isSized, isUnbounded, whole: { vp: 0, share: 1 }, isContainer: true };
  const inset = along(style.padding, dimension, around) + along(style.borderWidth, dimension, around);
  const isKeptWithin =
    dimension === 'width' && !outer.isUnbounded && style.width?.endsWith('px') && !keepsWidth(look.style);
  const most =
    cssLength(style[dimension === 'width' ? 'maxWidth' : 'maxHeight'], undefined) ??
    (isKeptWithin && inherited ? inherited.vp : Infinity);
  const inside = (extent: Extent | undefined): Extent | undefined =>
    extent && { ...extent, vp: (extent.share ? extent.vp : Math.min(extent.vp, most)) - inset };
  const wraps = mayShrink && !isSized && look.layout !== 'row';
  return { isSized, isUnbounded, whole: inside(own), unshrunk: wraps ? inside(inherited) : undefined };
}

export function frameOf(type: string, look: Look, style: Style, around: Frame): Frame {
  const width = offerOf(look, style, 'width', around);
  const outerWidth =
    style.aspectRatio && width.isSized && width.whole
      ? width.whole.vp + along(style.padding, 'width', around)
      : NaN;
  const byRatio = outerWidth / Number(style.aspectRatio);
  const height = offerOf(look, style, 'height', around, byRatio >= 0 ? { vp: byRatio, share: 0 } : undefined);
  return { type, look, style, width, height, isScrolled: around.look.scrolls };
}
