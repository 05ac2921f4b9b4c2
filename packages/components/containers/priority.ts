import type { Placed } from '../../arkui/index.js';
import { cssLength } from '../../protocol/index.js';
import { edgesIn, sizeAlone, type Size } from '../geometry/alone.js';
import { mainOf, type Frame } from '../geometry/frame.js';

const priorityOf = ({ widget }: Placed): number => Math.max(Math.floor(widget?.look.priority ?? 1), 1);

/** `displayPriority`: the children of the first priority that does not fit are hidden, with all below it. */
export function hideByPriority(frame: Frame, children: Placed[], all: Map<number, Placed>, room: Size): void {
  const main = mainOf(frame);
  if (
    !main ||
    frame.style.flexWrap?.startsWith('wrap') ||
    frame[main].isUnbounded ||
    children.every((child) => priorityOf(child) === 1)
  )
    return;
  const gap =
    cssLength(frame.style[main === 'width' ? 'columnGap' : 'rowGap'] ?? frame.style.gap, room[main]) ?? 0;
  let left = room[main] + gap;
  for (const priority of [...new Set(children.map(priorityOf))].sort((one, other) => other - one)) {
    const group = children.filter((child) => priorityOf(child) === priority).map(({ node }) => node);
    for (const node of group.filter(
      ({ style }) => style.display !== 'none' && style.position !== 'absolute',
    )) {
      const { top, right, bottom, left: start } = edgesIn(node.style.margin);
      const size = node.style.flex?.endsWith(' 0') ? 0 : sizeAlone(node, all, room)[main];
      left -= size + gap + (main === 'width' ? start + right : top + bottom);
    }
    if (left < -0.5) for (const { style } of group) style.display = 'none';
  }
}
