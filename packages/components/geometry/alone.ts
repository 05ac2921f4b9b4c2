import type { Placed, Style } from '../../arkui/index.js';
import { cssLength, estimateLayout, ROOT_NODE, type UiNode } from '../../protocol/index.js';
import { sidesOf, type Dimension } from './frame.js';

export type Size = Record<Dimension, number>;

/** A margin, padding or border in vp. */
export function edgesIn(shorthand: string | undefined): Record<'top' | 'right' | 'bottom' | 'left', number> {
  const [top = 0, right = 0, bottom = 0, left = 0] = sidesOf(shorthand).map((side) =>
    cssLength(side, undefined),
  );
  return { top, right, bottom, left };
}

/** The size that a node would have by itself in this room, without its margins. */
export function sizeAlone(node: UiNode, all: Map<number, Placed>, room: Size, more: Style = {}): Size {
  const style = { display: 'flex', alignItems: 'start', height: '100%' };
  const nodes: UiNode[] = [
    { id: ROOT_NODE, type: 'Window', kind: 'box', style, children: [node.id] },
    { ...node, style: { ...node.style, ...more, flex: 'none' } },
  ];
  addAll(node.children);
  function addAll(ids: number[]): void {
    for (const each of ids.flatMap((id) => all.get(id)?.node ?? [])) {
      nodes.push(each);
      addAll(each.children);
    }
  }
  const { width = 0, height = 0 } = estimateLayout(nodes, room).get(node.id) ?? {};
  return { width, height };
}
