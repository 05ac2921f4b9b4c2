// What a node's members say about the touches that reach it.
import type { UiNode } from '../messages/screen.js';

const TRANSPARENT = /^(transparent|#[\da-f]{6}00|#[\da-f]{3}0|rgba\(.*,\s*0\))$/i;

const hasBackground = ({ style }: UiNode): boolean =>
  style.backgroundImage !== undefined ||
  [style.backgroundColor, style.background].some((color) => color !== undefined && !TRANSPARENT.test(color));

/** Whether the way that a finger takes matters to it, and not just where it lands and lifts. */
export const followsFingers = (node: UiNode): boolean =>
  node.isTouchable === true || node.takesSwipes === true || node.takesLongPress === true;

export const takesClicks = ({ isClickable, kind, value, options, variant }: UiNode): boolean =>
  isClickable === true ||
  kind === 'button' ||
  (value !== undefined && !onlyShows({ kind, variant }) && (kind !== 'box' || options === undefined));

/** Whether a touch on it ends there, or goes on to a sibling beneath. */
export const stopsTouches = (node: UiNode): boolean =>
  takesClicks(node) ||
  followsFingers(node) ||
  hasBackground(node) ||
  node.isHoverable === true ||
  node.kind === 'scrim' ||
  node.style.pointerEvents === 'auto' ||
  node.scrollOffset !== undefined ||
  node.style.overflow === 'auto';

/** Undefined for a node that a user cannot scroll. */
export function scrollAxisOf({ style, kind }: UiNode): 'x' | 'y' | undefined {
  if (kind !== 'box') return undefined;
  if (style.overflow === 'auto') return style.flexDirection === 'row' ? 'x' : 'y';
  const [across, down] = style.overflow?.split(' ') ?? [];
  return down === 'auto' ? 'y' : across === 'auto' ? 'x' : undefined;
}

/** Its value is not for the user to change. */
export const onlyShows = ({ kind, variant }: Pick<UiNode, 'kind' | 'variant'>): boolean =>
  kind === 'progress' || variant === 'rating indicator';
