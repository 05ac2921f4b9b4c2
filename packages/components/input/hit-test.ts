// Finds the components that a point concerns, as ArkUI's touch test does.
import type { Placed, Widget } from '../../arkui/index.js';
import { ROOT_NODE, stopsTouches, type UiBox, type UiNode, type UiPoint } from '../../protocol/index.js';
import { nameIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { touchEventOf } from './events.js';
import { isInside, regionsOf, type Spot } from './spot.js';

export interface Hit extends Spot {
  /** Those within it that are hit, the topmost first. */
  inner: Hit[];
}

interface Outcome {
  hits: Hit[];
  /** Siblings beneath are not tested. */
  covers: boolean;
  /** Nor are the ancestors. */
  blocks: boolean;
}

export interface Probe {
  /** In the window. */
  point: UiPoint;
  /** What a browser has under the point. */
  boxes?: UiBox[];
  /** Without boxes: the node that is reached for certain. */
  aim: number;
  /** Nothing inside that node is tested. */
  isExact?: boolean;
  now: number;
}

const MISSED: Outcome = { hits: [], covers: false, blocks: false };

export const boxOf = (widget: Widget): UiBox => ({ id: widget.id, ...rectOf(widget) });

/** The innermost first, which is the order in which they hear of a touch. */
export const flatten = (hits: Hit[]): Hit[] => hits.flatMap((hit) => [...flatten(hit.inner), hit]);

export function* upwards(placed: Placed | undefined): Generator<Placed & { widget: Widget }> {
  for (let each = placed; each?.widget; each = each.parent) yield { ...each, widget: each.widget };
}

const isOutOfReach = ({ style, isDisabled }: UiNode, { draft }: Widget): boolean =>
  style.display === 'none' ||
  style.visibility === 'hidden' ||
  isDisabled === true ||
  draft.attribute('touchable') === false;

const clips = ({ style, scrollOffset }: UiNode): boolean =>
  scrollOffset !== undefined || (style.overflow ?? 'visible') !== 'visible';

export function hitTest(all: ReadonlyMap<number, Placed>, { point, boxes, aim, isExact, now }: Probe): Hit[] {
  const drawn = boxes && new Map(boxes.map((box) => [box.id, box]));
  const aimed = new Set(drawn ? [] : [...upwards(all.get(aim))].map(({ node }) => node.id));

  /** `isGhost` is CSS's inherited `pointer-events: none`, which built-in components use for their frames. */
  function among({ id, children }: UiNode, isGhost: boolean): Outcome {
    const onTheWay = children.filter((child) => aimed.has(child));
    const candidates = (onTheWay.length > 0 ? onTheWay : isExact && id === aim ? [] : children)
      .flatMap((child) => all.get(child) ?? [])
      .sort((one, other) => Number(one.node.style.zIndex ?? 0) - Number(other.node.style.zIndex ?? 0));
    const hits: Hit[] = [];
    for (const candidate of candidates.reverse()) {
      const { pointerEvents } = candidate.node.style;
      const outcome = test(candidate, pointerEvents === undefined ? isGhost : pointerEvents === 'none');
      hits.push(...outcome.hits);
      if (outcome.covers || outcome.blocks) return { ...outcome, hits };
    }
    return { ...MISSED, hits };
  }

  function test({ node, widget }: Placed, isGhost: boolean): Outcome {
    if (!widget || isOutOfReach(node, widget)) return MISSED;
    const regions = regionsOf(widget);
    const box = drawn?.get(node.id) ?? (drawn && !regions ? undefined : boxOf(widget));
    const spot = box && { widget, node, box };
    const isAimedAt = aimed.has(node.id);
    const isOver = spot && (isAimedAt || (drawn && !regions) || isInside(spot, point, regions));
    if (!isOver && clips(node)) return MISSED;

    const intercepted =
      isOver && widget.draft.attribute('onTouchIntercept')
        ? widget.emit('onTouchIntercept', touchEventOf(spot, 'Down', [{ id: 0, ...point }], [0], now))
        : undefined;
    const mode = nameIn('HitTestMode', intercepted ?? widget.draft.attribute('hitTestBehavior'));
    if (mode === 'BLOCK_DESCENDANTS') return MISSED;
    const inner = mode === 'Block' ? MISSED : among(node, isGhost);
    if (isGhost && !isAimedAt && inner.hits.length === 0) return MISSED;
    const letsThrough = mode === 'Transparent' || mode === 'None';
    if (!isOver || inner.blocks || mode === 'None') return { ...inner, covers: inner.covers && !letsThrough };
    return {
      hits: [{ ...spot, inner: inner.hits }],
      covers: !letsThrough && (inner.covers || mode !== undefined || stopsTouches(node)),
      blocks: mode === 'Block' || mode === 'BLOCK_HIERARCHY',
    };
  }

  const root = all.get(ROOT_NODE);
  return root && (drawn ?? all.has(aim)) ? among(root.node, false).hits : [];
}
