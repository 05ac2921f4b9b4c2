// Where a browser would draw a window's nodes, worked out without one.
import { ROOT_NODE, type UiNode, type UiRect } from '../messages/screen.js';
import type { Box, Fragment } from './box.js';
import { Cascade } from './computed-style.js';
import { lengthIn, partsOf, type Units } from './lengths.js';
import { CachingSizer } from './sizer.js';

function boxesOf(ids: number[], waiting: Map<number, UiNode>, cascade: Cascade, outer: Units): Box[] {
  return ids.flatMap((id) => {
    const node = waiting.get(id);
    // Each is taken once, so nodes that contain each other end here.
    waiting.delete(id);
    if (!node) return [];
    const { style, hasMargins, hasInsets, within } = cascade.styleOf(node);
    if (style.display === 'none') return [];
    const units = { ...outer, em: lengthIn(style.fontSize, outer.em, outer) ?? outer.em };
    const all = boxesOf(node.children, waiting, within, units);
    if (style.display === 'contents') return all;
    if (node.kind === 'button' && node.text && all.length > 0) {
      // Its own text is drawn before its children.
      const label: UiNode = { id: -1, type: 'Text', kind: 'text', text: node.text, style: {}, children: [] };
      all.unshift(...boxesOf([-1], new Map([[-1, label]]), within, units));
    }
    const isPositioned = (box: Box): boolean => /^(absolute|fixed)$/.test(box.style.position ?? '');
    const orderOf = (box: Box): number => Number(box.style.order) || 0;
    const children = all
      .filter((box) => !isPositioned(box))
      .sort((one, other) => orderOf(one) - orderOf(other));
    return { node, style, units, hasMargins, hasInsets, children, positioned: all.filter(isPositioned) };
  });
}

function translationOf({ box: { style, units }, width, height }: Fragment): [number, number] {
  if (style.translate === undefined && style.transform === undefined) return [0, 0];
  const [, axis, moved = ''] =
    /^translate(X|Y|3d)?\((.*)\)$/.exec(partsOf(style.transform ?? '')[0] ?? '') ?? [];
  const shifts = [partsOf(style.translate ?? ''), axis === 'Y' ? ['0', moved] : partsOf(moved, ',')];
  const along = (index: number, size: number): number =>
    shifts.reduce((sum, shift) => sum + (lengthIn(shift[index], size, units) ?? 0), 0);
  return [along(0, width), along(1, height)];
}

function record(fragment: Fragment, left: number, top: number, rects: Map<number, UiRect>): void {
  const { box, width, height, children } = fragment;
  const [right, down] = translationOf(fragment);
  const rect = { x: left + right, y: top + down, width, height };
  if (!Number.isFinite(rect.x + rect.y + width + height)) return;
  rects.set(box.node.id, rect);
  const { x = 0, y = 0 } = box.node.scrollOffset ?? {};
  for (const child of children) record(child.fragment, rect.x + child.x - x, rect.y + child.y - y, rects);
}

/**
 * The rectangle of each node that is displayed, in vp from the screen's corner. Scrolling and translation
 * count; scale and rotation do not. Nodes that make no sense get none.
 */
export function estimateLayout(
  nodes: Iterable<UiNode> | ReadonlyMap<number, UiNode>,
  { width, height }: { width: number; height: number },
): Map<number, UiRect> {
  const rects = new Map<number, UiRect>();
  const all = nodes instanceof Map ? (nodes.values() as Iterable<UiNode>) : (nodes as Iterable<UiNode>);
  const waiting = new Map(Array.from(all, (node) => [node.id, node]));
  const style = { width: `${width}px`, height: `${height}px` };
  waiting.set(-1, { id: -1, type: 'Screen', kind: 'box', style, children: [ROOT_NODE] });
  try {
    for (const screen of boxesOf([-1], waiting, new Cascade(), { cqw: width, cqh: height, em: 16 }))
      record(new CachingSizer().lay(screen, { width, height }), 0, 0, rects);
  } catch {
    // An app may write its own nodes: a plan that is none, or more levels than the stack holds.
  }
  rects.delete(-1);
  return rects;
}
