import type { RelativeChild, RelativePlan } from '../messages/relative-layout.js';
import { marginsOf, type Box, type Dimension, type Formatter, type Room } from './box.js';
import { GRID } from './grid.js';
import { largest } from './lengths.js';
import { placesAlong, type Span } from './relative-places.js';

/** Follows a RelativeContainer's plan along one axis. */
function follow(
  box: Box,
  dimension: Dimension,
  length: number,
  room: Room,
  sizeOf: (child: Box) => number,
): { spans: Map<Box | undefined, Span>; reach: number } {
  const plan = JSON.parse(box.node.plan ?? '') as RelativePlan;
  const boxes = new Map(box.children.map((child) => [child.node.id, child]));
  const measure = ({ node }: RelativeChild): { size: number; before: number; after: number } => {
    const child = boxes.get(node);
    const [before, after] = child ? marginsOf(child, dimension, room) : [0, 0];
    return { size: child ? sizeOf(child) : 0, before, after };
  };
  const places = [...placesAlong(plan, dimension === 'width' ? 'x' : 'y', length, measure)];
  return {
    spans: new Map(places.map(([{ node }, span]) => [boxes.get(node), span])),
    reach: largest(places, ([child, { at, size }]) => at + size + measure(child).after),
  };
}

export const RELATIVE: Formatter = {
  contentWidth: (box, height, sizer) =>
    follow(box, 'width', GRID.contentWidth(box, height, sizer), {}, (child) =>
      sizer.widthOf(child, { height }),
    ).reach,

  arrange(box, inner, fit, sizer) {
    const columns = follow(box, 'width', inner.width, inner, (child) => sizer.lay(child, inner).width).spans;
    const length = inner.height ?? GRID.arrange(box, inner, fit, sizer).height;
    const heightOf = (child: Box): number =>
      sizer.lay(child, inner, { width: columns.get(child)?.size }).height;
    const { spans: rows, reach } = follow(box, 'height', length, inner, heightOf);
    const children = box.children.map((child) => {
      const [column, row] = [columns.get(child), rows.get(child)];
      const fragment = sizer.lay(child, inner, { width: column?.size, height: row?.size });
      return { x: column?.at ?? 0, y: row?.at ?? 0, fragment };
    });
    return { height: inner.height ?? fit(reach), children };
  },
};
