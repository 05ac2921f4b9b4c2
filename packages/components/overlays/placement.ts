// Where a panel goes beside its target.
import { clamp } from '../common/clamp.js';
import type { Rect } from '../geometry/measures.js';

type Size = Pick<Rect, 'width' | 'height'>;
export type Side = 'Top' | 'Bottom' | 'Left' | 'Right';

export interface Wish {
  /** A member of Placement: the side of the target, then the edges that line up. */
  placement: string;
  /** Between the two. */
  space: number;
  offset: { x: number; y: number };
}

export interface Spot {
  x: number;
  y: number;
  /** None if the panel has room on no side, and so covers its target. */
  side?: Side;
}

/** What a panel keeps from the edges of the window. */
export const EDGE = 6;

const FALLBACKS: Record<Side, Side[]> = {
  Bottom: ['Bottom', 'Top', 'Right', 'Left'],
  Top: ['Top', 'Bottom', 'Right', 'Left'],
  Left: ['Left', 'Right', 'Bottom', 'Top'],
  Right: ['Right', 'Left', 'Bottom', 'Top'],
};

export const isUpright = (side: Side): boolean => side === 'Top' || side === 'Bottom';

/** On the side that is wished for, else on the first that has room, and always within the window. */
export function placeBeside(target: Rect, panel: Size, window: Size, wish: Wish): Spot {
  const [, wished = 'Bottom', edge] = /^(Top|Bottom|Left|Right)(\w+)?$/.exec(wish.placement) ?? [];
  const share = edge === undefined ? 0.5 : edge === 'Left' || edge === 'Top' ? 0 : 1;
  const starts: Record<Side, number> = {
    Top: target.y - wish.space - panel.height,
    Bottom: target.y + target.height + wish.space,
    Left: target.x - wish.space - panel.width,
    Right: target.x + target.width + wish.space,
  };
  const room = { x: window.width - panel.width, y: window.height - panel.height };
  const side = FALLBACKS[wished as Side].find(
    (each) => starts[each] >= 0 && starts[each] <= room[isUpright(each) ? 'y' : 'x'],
  );
  const taken = side ?? (wished as Side);
  const spot = isUpright(taken)
    ? { x: target.x + share * (target.width - panel.width), y: starts[taken] }
    : { x: starts[taken], y: target.y + share * (target.height - panel.height) };
  const within = (axis: 'x' | 'y'): number => {
    const margin = clamp(room[axis] / 2, 0, EDGE);
    return Math.round(clamp(spot[axis] + wish.offset[axis], margin, room[axis] - margin));
  };
  return { x: within('x'), y: within('y'), side };
}
