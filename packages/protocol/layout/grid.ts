import {
  alignmentOf,
  isAuto,
  marginAlong,
  spread,
  startIn,
  type Box,
  type Dimension,
  type Formatter,
  type Room,
} from './box.js';
import { boundsOf, cellsOf, gridGap, templateOf, type Cell, type Run } from './grid-cells.js';
import { largest, lengthIn, total } from './lengths.js';

interface Track {
  size: number;
  /** Its number of `fr`. */
  share: number;
  /** Its least size is its content's. */
  wraps: boolean;
  at: number;
}

function gridOf(box: Box, room: Room): { cells: Cell[] } & Record<Dimension, string[]> {
  const [width, height] = [templateOf(box, 'width', room.width), templateOf(box, 'height', room.height)];
  return { width, height, cells: cellsOf(box, { width: width.length, height: height.length }) };
}

function tracksOf(
  box: Box,
  grid: ReturnType<typeof gridOf>,
  dimension: Dimension,
  length: number | undefined,
  outerOf: (cell: Cell) => number,
): Track[] {
  const { gridAutoColumns, gridAutoRows, justifyContent, alignContent } = box.style;
  const [implicit = 'auto', alignment] =
    dimension === 'width' ? [gridAutoColumns, justifyContent] : [gridAutoRows, alignContent];
  const gap = gridGap(box, dimension, length);
  const count = Math.max(
    grid[dimension].length,
    largest(grid.cells, (cell) => cell[dimension].start + cell[dimension].count),
  );
  const tracks = Array.from({ length: count }, (_, index): Track => {
    const [least, most] = boundsOf(grid[dimension][index] ?? implicit);
    const share = most.endsWith('fr') ? parseFloat(most) || 0 : 0;
    const size = lengthIn(most, length, box.units) ?? lengthIn(least, length, box.units);
    const wraps = share > 0 ? length === undefined : lengthIn(most, length, box.units) === undefined;
    return { size: size ?? 0, share, wraps, at: 0 };
  });
  for (const cell of grid.cells.toSorted((one, other) => one[dimension].count - other[dimension].count)) {
    const covered = tracks.slice(cell[dimension].start, cell[dimension].start + cell[dimension].count);
    const growing = covered.filter(({ wraps }) => wraps);
    if (growing.length === 0) continue;
    const lack = outerOf(cell) + gap - total(covered, ({ size }) => size + gap);
    for (const track of growing) track.size += Math.max(lack, 0) / growing.length;
  }
  const spare = (): number =>
    length === undefined ? 0 : length + gap - total(tracks, ({ size }) => size + gap);
  const flexible = tracks.filter(({ share }) => share > 0);
  const fr =
    length === undefined
      ? largest(flexible, ({ size, share }) => size / Math.max(share, 1))
      : (spare() + total(flexible, ({ size }) => size)) /
        Math.max(
          total(flexible, ({ share }) => share),
          1,
        );
  for (const track of flexible) track.size = Math.max(track.size, fr * track.share);
  const autos = tracks.filter(({ wraps }) => wraps);
  // Content wraps in columns that have too little room.
  const extra =
    dimension === 'width' && spare() < 0
      ? spare()
      : alignmentOf(alignment, undefined) === 'stretch'
        ? Math.max(spare(), 0)
        : 0;
  for (const track of autos) track.size = Math.max(track.size + extra / autos.length, 0);
  const [lead, between] = spread(alignment, spare(), count);
  let at = lead;
  for (const track of tracks) [track.at, at] = [at, at + track.size + gap + between];
  return tracks;
}

function spanOf(tracks: Track[], { start, count }: Run): { at: number; size: number } {
  const [first, last] = [tracks[start], tracks[start + count - 1]];
  return first && last ? { at: first.at, size: last.at + last.size - first.at } : { at: 0, size: 0 };
}

const extentOf = (tracks: Track[]): number => spanOf(tracks, { start: 0, count: tracks.length }).size;

export const GRID: Formatter = {
  contentWidth: (box, height, sizer) =>
    extentOf(
      tracksOf(
        box,
        gridOf(box, { height }),
        'width',
        undefined,
        (cell) => sizer.widthOf(cell.box, { height }) + marginAlong(cell.box, 'width', {}),
      ),
    ),

  arrange(box, inner, fit, sizer) {
    const grid = gridOf(box, inner);
    const columns = tracksOf(
      box,
      grid,
      'width',
      inner.width,
      (cell) => sizer.widthOf(cell.box, {}) + marginAlong(cell.box, 'width', {}),
    );
    const alignments = ({ style }: Box): Record<Dimension, string> => ({
      width: alignmentOf(style.justifySelf, box.style.justifyItems),
      height: alignmentOf(style.alignSelf, box.style.alignItems),
    });
    const stretched = (child: Box, area: Room, dimension: Dimension): number | undefined =>
      alignments(child)[dimension] === 'stretch' &&
      isAuto(child, dimension) &&
      area[dimension] !== undefined &&
      !(dimension === 'height' && child.style.aspectRatio)
        ? area[dimension] - marginAlong(child, dimension, area)
        : undefined;
    const lay = (child: Box, area: Room): ReturnType<typeof sizer.lay> =>
      sizer.lay(child, area, {
        width: stretched(child, area, 'width'),
        height: stretched(child, area, 'height'),
      });
    const rowsIn = (length: number | undefined): Track[] =>
      tracksOf(box, grid, 'height', length, (cell) => {
        const area = { width: spanOf(columns, cell.width).size };
        return lay(cell.box, area).height + marginAlong(cell.box, 'height', area);
      });
    let rows = rowsIn(inner.height);
    const height = inner.height ?? fit(extentOf(rows));
    if (inner.height === undefined && height !== extentOf(rows)) rows = rowsIn(height);
    const children = grid.cells.map((cell) => {
      const [column, row] = [spanOf(columns, cell.width), spanOf(rows, cell.height)];
      const area = { width: column.size, height: row.size };
      const [fragment, alignment] = [lay(cell.box, area), alignments(cell.box)];
      return {
        x: column.at + startIn(column.size, fragment, 'width', alignment.width, area),
        y: row.at + startIn(row.size, fragment, 'height', alignment.height, area),
        fragment,
      };
    });
    return { height, children };
  },
};
