// Where an event goes that is for a place on the screen, and for no node.
import { dragScript, holds, pointTowards, ROOT_NODE } from '../../protocol/index.js';
import type { TouchSample, UiEvent, UiNode, UiPoint, UiRect } from '../../protocol/index.js';

/** Of the screen, for a swipe that names no distance. */
const SWIPE_SHARE = 0.6;
const ROW = { height: 40, gap: 8 };

/** Where a finger lifts that has not moved. */
export const tapIn = (samples: TouchSample[]): UiPoint | undefined =>
  samples.some(({ phase }) => phase === 'Move') ? undefined : samples.find(({ phase }) => phase === 'Up');

/** The console lays out the device's own elements. For a test, they stand in a column. */
export function rowOn(screen: UiRect, index: number, count: number): UiRect {
  const step = Math.min(ROW.height + ROW.gap, screen.height / count);
  const top = (screen.height - step * count) / 2;
  return {
    x: ROW.gap,
    y: top + index * step,
    width: screen.width - 2 * ROW.gap,
    height: Math.min(ROW.height, step),
  };
}

export function swipeAcross(screen: UiRect, { direction, distance }: UiEvent & { type: 'swipe' }): UiEvent {
  const room = direction === 'left' || direction === 'right' ? screen.width : screen.height;
  const length = distance ?? SWIPE_SHARE * room;
  const middle = { x: screen.width / 2, y: screen.height / 2 };
  const from = pointTowards(middle, direction, -Math.min(length, 0.9 * room) / 2);
  return { type: 'pointer', id: ROOT_NODE, samples: dragScript(from, pointTowards(from, direction, length)) };
}

/** A finger that lands on a sub-window is for that one alone. */
export function aimedAtPane(
  event: UiEvent & { type: 'pointer' },
  nodes: ReadonlyMap<number, UiNode>,
  rects: ReadonlyMap<number, UiRect>,
): UiEvent {
  const point = event.samples.find(({ phase }) => phase === 'Down');
  const pane = nodes.get(ROOT_NODE)?.children.findLast((id) => {
    const [node, rect] = [nodes.get(id), rects.get(id)];
    return (
      node?.type === 'Window' && node.style.pointerEvents !== 'none' && point && rect && holds(rect, point)
    );
  });
  const id = pane === undefined ? undefined : nodes.get(pane)?.children.at(-1);
  return id === undefined ? event : { ...event, id, isInWindow: true };
}
