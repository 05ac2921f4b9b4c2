import {
  alignmentOf,
  autoMarginsOf,
  insetAlong,
  isAuto,
  lengthOf,
  limited,
  marginAlong,
  marginsOf,
  spread,
  startIn,
  type Box,
  type Dimension,
  type Formatter,
  type Place,
  type Room,
  type Sizer,
} from './box.js';
import { largest, total } from './lengths.js';

interface Item {
  box: Box;
  base: number;
  size: number;
  margin: number;
  alignment: string;
  stretches: boolean;
}

const isFlex = ({ style }: Box): boolean => style.display?.endsWith('flex') === true;

/** A block is laid out as a column whose children neither grow nor shrink. */
const mainOf = (box: Box): Dimension =>
  isFlex(box) && !box.style.flexDirection?.startsWith('column') ? 'width' : 'height';

const gapAlong = (box: Box, dimension: Dimension, room: Room): number =>
  isFlex(box) ? (lengthOf(box, dimension === 'width' ? 'columnGap' : 'rowGap', room[dimension]) ?? 0) : 0;

const lengthOfLine = (line: Item[], gap: number): number =>
  total(line, ({ size, margin }) => size + margin + gap) - (line.length > 0 ? gap : 0);

function linesOf(items: Item[], length: number, gap: number): Item[][] {
  const lines: Item[][] = [];
  let left = -Infinity;
  for (const item of items) {
    if (lines.length === 0 || item.size + item.margin > left + 0.01) {
      lines.push([]);
      left = length;
    }
    lines.at(-1)?.push(item);
    left -= item.size + item.margin + gap;
  }
  return lines;
}

/** Without a least height of its own, an item shrinks no further than its content. */
function contentFloorOf({ box, base }: Item, room: Room, sizer: Sizer): number {
  const { minHeight, overflowY = 'visible' } = box.style;
  if (minHeight !== undefined || !/^(visible|clip)$/.test(overflowY)) return 0;
  return isAuto(box, 'height')
    ? base
    : Math.min(base, sizer.lay({ ...box, style: { ...box.style, height: 'auto' } }, room).height);
}

/** Grows or shrinks a line's items. One that meets a limit stays there, and the rest share again. */
function flexLine(
  line: Item[],
  length: number,
  gap: number,
  main: Dimension,
  room: Room,
  sizer: Sizer,
): void {
  const grows = lengthOfLine(line, gap) < length;
  const factorOf = ({ box }: Item): number => Number(box.style[grows ? 'flexGrow' : 'flexShrink']) || 0;
  const weightOf = (item: Item): number => factorOf(item) * (grows ? 1 : item.base);
  let open = line.filter((item) => weightOf(item) > 0);
  while (open.length > 0) {
    for (const item of open) item.size = item.base;
    const spare = (length - lengthOfLine(line, gap)) * Math.min(total(open, factorOf), 1);
    const weights = total(open, weightOf);
    const free = open.filter((item) => {
      const wanted = item.base + (spare * weightOf(item)) / weights;
      const floor = grows || main === 'width' ? 0 : contentFloorOf(item, room, sizer);
      item.size = limited(item.box, main, Math.max(wanted, floor), room);
      return Math.abs(item.size - wanted) < 0.01;
    });
    open = free.length === open.length ? [] : free;
  }
}

function itemOf(box: Box, parent: Box, inner: Room & { width: number }, sizer: Sizer): Item {
  const main = mainOf(parent);
  const cross = main === 'width' ? 'height' : 'width';
  const alignment = isFlex(parent) ? alignmentOf(box.style.alignSelf, parent.style.alignItems) : 'stretch';
  const stretches = alignment === 'stretch' && isAuto(box, cross);
  const across = stretches ? { width: inner.width - marginAlong(box, 'width', inner) } : {};
  const base = Math.max(
    lengthOf(box, 'flexBasis', inner[main]) ??
      lengthOf(box, main, inner[main]) ??
      (main === 'width'
        ? sizer.widthOf(box, { height: inner.height }) +
          insetAlong(box, main, inner) -
          insetAlong(box, main, {})
        : sizer.lay(box, inner, across).height),
    insetAlong(box, main, inner),
  );
  const size = limited(box, main, base, inner);
  return { box, base, size, margin: marginAlong(box, main, inner), alignment, stretches };
}

export const FLEX: Formatter = {
  contentWidth(box, height, sizer) {
    const outer = (child: Box): number => sizer.widthOf(child, { height }) + marginAlong(child, 'width', {});
    return mainOf(box) === 'width'
      ? total(box.children, outer) + gapAlong(box, 'width', {}) * Math.max(box.children.length - 1, 0)
      : largest(box.children, outer);
  },

  arrange(box, inner, fit, sizer) {
    const { flexWrap = '', flexDirection = '', justifyContent = 'flex-start', alignContent } = box.style;
    const main = mainOf(box);
    const cross = main === 'width' ? 'height' : 'width';
    const [gap, crossGap] = [gapAlong(box, main, inner), gapAlong(box, cross, inner)];
    const items = box.children.map((child) => itemOf(child, box, inner, sizer));
    const length = inner[main] ?? fit(lengthOfLine(items, gap));
    const wraps = flexWrap.startsWith('wrap');
    const lines = wraps ? linesOf(items, length, gap) : [items];
    if (isFlex(box)) for (const line of lines) flexLine(line, length, gap, main, inner, sizer);

    const lay = (item: Item, across?: number): Place['fragment'] => {
      const forced: Room = {};
      if (item.stretches && across !== undefined)
        forced[cross] = across - marginAlong(item.box, cross, inner);
      // A height that only follows from the content is nothing that percentages could refer to.
      if (main === 'width' || inner.height !== undefined) forced[main] = item.size;
      const fragment = sizer.lay(item.box, inner, forced);
      return fragment[main] === item.size
        ? fragment
        : sizer.lay(item.box, inner, { ...forced, [main]: item.size });
    };
    const thicknesses = lines.map(
      (line) =>
        (wraps ? undefined : inner[cross]) ??
        largest(line, (item) => lay(item)[cross] + marginAlong(item.box, cross, inner)),
    );
    const taken = total(thicknesses, (each) => each + crossGap) - (lines.length > 0 ? crossGap : 0);
    const breadth = inner[cross] ?? fit(taken);
    const fills = !wraps || alignmentOf(alignContent, undefined) === 'stretch';
    const extra = fills ? (wraps ? Math.max(breadth - taken, 0) : breadth - taken) / lines.length : 0;
    const [crossLead, crossBetween] = fills ? [0, 0] : spread(alignContent, breadth - taken, lines.length);

    const children: Place[] = [];
    const isReversed = flexDirection.endsWith('reverse');
    let lineAt = crossLead;
    lines.forEach((line, index) => {
      const thickness = (thicknesses[index] ?? 0) + extra;
      const spare = length - lengthOfLine(line, gap);
      const autos = (item: Item): number[] => autoMarginsOf(item.box, main).map(Number);
      const pushes = spare > 0 ? total(line.flatMap(autos), Number) : 0;
      const justified = isReversed
        ? justifyContent.replace(/flex-(start|end)|space-between/, (all, edge) =>
            edge === 'start' ? 'end' : edge === 'end' ? 'start' : all,
          )
        : justifyContent;
      const [lead, between] = pushes > 0 || !isFlex(box) ? [0, 0] : spread(justified, spare, line.length);
      let at = lead;
      for (const item of isReversed ? line.toReversed() : line) {
        const fragment = lay(item, thickness);
        const [before = 0, after = 0] = pushes > 0 ? autos(item).map((each) => (each * spare) / pushes) : [];
        const along = at + before + marginsOf(item.box, main, inner)[0];
        const across =
          (flexWrap === 'wrap-reverse' ? breadth - lineAt - thickness : lineAt) +
          startIn(thickness, fragment, cross, item.alignment, inner);
        children.push(
          main === 'width' ? { x: along, y: across, fragment } : { x: across, y: along, fragment },
        );
        at += before + item.size + item.margin + after + gap + between;
      }
      lineAt += thickness + crossGap + crossBetween;
    });
    return { height: main === 'width' ? breadth : length, children };
  },
};
