// A panel that stays beside a component, and within the window.
import { colorOf, part, put, type BehaviourKind, type Chain, type Widget } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { rectOf, shownRectOf, type Rect } from '../geometry/measures.js';
import { EDGE, isUpright, placeBeside, type Side, type Spot, type Wish } from './placement.js';

export interface Arrow {
  width: number;
  height: number;
  color: unknown;
  /** From the start of the panel's edge, given its length. Without it, the arrow points at the target's middle. */
  at?: (length: number) => number | undefined;
}

export interface Floating extends Wish {
  target: Widget;
  /** A point that stands for the target, from its corner. */
  point?: { x: number; y: number };
  arrow?: Arrow;
}

const ARROW_INSET = 16;
const OPPOSITES = { Top: 'Bottom', Bottom: 'Top', Left: 'Right', Right: 'Left' };

/** A triangle of borders, whose base lies on the panel. */
function drawArrow({ width, height, color }: Arrow, side: Side, along: number): void {
  const flanks = isUpright(side) ? ['Left', 'Right'] : ['Top', 'Bottom'];
  part('arrow', 'Arrow', {
    style: {
      position: 'absolute',
      borderColor: 'transparent',
      ...Object.fromEntries(flanks.map((flank) => [`border${flank}Width`, `${width / 2}px`])),
      [`border${side}Width`]: `${height}px`,
      [`border${side}Color`]: colorOf(color),
      [OPPOSITES[side].toLowerCase()]: `${0.5 - height}px`,
      [isUpright(side) ? 'left' : 'top']: `${along - width / 2}px`,
    },
  });
}

function arrowPlace({ at }: Arrow, target: Rect, panel: Rect, spot: Spot): number {
  const [axis, size] = isUpright(spot.side ?? 'Top') ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const inset = Math.min(ARROW_INSET + 8, panel[size] / 2);
  const wished = at?.(panel[size]) ?? target[axis] + target[size] / 2 - spot[axis];
  return Math.round(clamp(wished, inset, panel[size] - inset));
}

const follower: BehaviourKind = (widget) => {
  const given = (): Floating => widget.draft.attribute('floating') as Floating;
  let spot: (Spot & { along?: number; isAdrift: boolean }) | undefined;
  return {
    describe() {
      const { arrow } = given();
      part('panel', 'Floating', {
        layout: 'stack',
        node: { isMeasured: true },
        style: {
          maxWidth: `calc(100% - ${2 * EDGE}px)`,
          pointerEvents: 'auto',
          // Its place depends on its size, which is known only once it is laid out.
          opacity: spot ? undefined : '0',
          visibility: spot?.isAdrift ? 'hidden' : undefined,
        },
      })
        .offset({ x: spot?.x ?? 0, y: spot?.y ?? 0 })
        .$children(() => {
          put(...widget.draft.children);
          if (arrow && spot?.side) drawArrow(arrow, spot.side, spot.along ?? 0);
        });
    },
    laidOut() {
      const { target, point, arrow, ...wish } = given();
      const [panel] = widget.content;
      if (!panel) return;
      if (!target.look.node?.isMeasured) {
        target.look.node = { ...target.look.node, isMeasured: true };
        widget.redraw();
      }
      const [whole, own] = [rectOf(target), rectOf(panel)];
      const rect = point ? { x: whole.x + point.x, y: whole.y + point.y, width: 0, height: 0 } : whole;
      const space = wish.space + (arrow?.height ?? 0);
      const found = placeBeside(rect, own, rectOf(widget), { ...wish, space });
      const next = {
        ...found,
        along: arrow && arrowPlace(arrow, rect, own, found),
        isAdrift: !shownRectOf(target),
      };
      if (JSON.stringify(next) === JSON.stringify(spot)) return;
      spot = next;
      widget.redraw();
    },
  };
};

/** For a backdrop's content. Its child is the panel. */
export const floating = (given: Floating): Chain =>
  part('floating', 'Overlay', {
    layout: 'stack',
    behaviour: follower,
    node: { isMeasured: true },
    style: { width: '100%', height: '100%', placeItems: 'start', pointerEvents: 'none' },
  })
    .$set('hitTestBehavior', 'None')
    .$set('floating', given);

/** The height that a floating panel may have. */
export const WITHIN_WINDOW = `calc(100cqh - ${2 * EDGE}px)`;
