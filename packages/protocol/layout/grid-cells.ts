// Which tracks a grid has, and which of them each child covers.
import { lengthOf, type Box, type Dimension } from './box.js';
import { lengthIn, partsOf } from './lengths.js';

/** An app's number must not be able to exhaust the memory. */
const MOST_TRACKS = 1000;

export interface Run {
  start: number;
  count: number;
}

export interface Cell extends Record<Dimension, Run> {
  box: Box;
}

export const gridGap = (box: Box, dimension: Dimension, length: number | undefined): number =>
  lengthOf(box, dimension === 'width' ? 'columnGap' : 'rowGap', length) ?? 0;

/** The least and the most of a track. */
export function boundsOf(track: string): [string, string] {
  const [least = track, most = track] = partsOf(/^minmax\((.*)\)$/.exec(track)?.[1] ?? '', ',');
  return [least, most];
}

export function templateOf(box: Box, dimension: Dimension, length: number | undefined): string[] {
  const template = box.style[dimension === 'width' ? 'gridTemplateColumns' : 'gridTemplateRows'] ?? 'none';
  const gap = gridGap(box, dimension, length);
  return partsOf(template === 'none' ? '' : template).flatMap((part) => {
    const [times, repeated] = partsOf(/^repeat\((.*)\)$/.exec(part)?.[1] ?? '', ',');
    if (repeated === undefined) return part;
    const tracks = partsOf(repeated);
    const each = tracks.reduce(
      (sum, track) => sum + gap + (lengthIn(boundsOf(track)[0], length, box.units) ?? 0),
      0,
    );
    const count = Number(times) || (each > 0 ? Math.floor(((length ?? 0) + gap) / each) : 1);
    return Array.from({ length: Math.min(Math.max(count, 1), MOST_TRACKS) }, () => tracks).flat();
  });
}

function askedRun({ style }: Box, dimension: Dimension, tracks: number): Partial<Run> & { count: number } {
  const name = dimension === 'width' ? 'gridColumn' : 'gridRow';
  const written = [style[`${name}Start`] ?? '', style[`${name}End`] ?? ''];
  const [start, end] = written.map((text) => {
    const line = Math.min(parseInt(text), MOST_TRACKS);
    return line > 0 ? line - 1 : line < 0 ? Math.max(tracks + 1 + line, 0) : undefined;
  });
  if (start !== undefined && end !== undefined)
    return { start: Math.min(start, end), count: Math.max(Math.abs(end - start), 1) };
  const count = Math.min(Number(/span (\d+)/.exec(written.join())?.[1]) || 1, MOST_TRACKS);
  return { start: start ?? (end === undefined ? undefined : Math.max(end - count, 0)), count };
}

export function cellsOf(box: Box, tracks: Record<Dimension, number>): Cell[] {
  const flow = box.style.gridAutoFlow ?? '';
  const [along, across] = flow.includes('column')
    ? (['height', 'width'] as const)
    : (['width', 'height'] as const);
  const asked = box.children.map((child) => ({
    child,
    slot: askedRun(child, along, tracks[along]),
    line: askedRun(child, across, tracks[across]),
  }));
  const slots = asked.reduce(
    (most, { slot }) => Math.max(most, (slot.start ?? 0) + slot.count),
    tracks[along],
  );
  const taken: boolean[][] = [];
  const cursor = { line: 0, slot: 0 };
  const isFixed = ({ line }: (typeof asked)[number]): number => Number(line.start !== undefined);
  return asked
    .sort((one, other) => isFixed(other) - isFixed(one))
    .map(({ child, slot, line }) => {
      const at =
        line.start !== undefined || flow.includes('dense') ? { line: line.start ?? 0, slot: 0 } : cursor;
      if (slot.start !== undefined && slot.start < at.slot) at.line++;
      at.slot = slot.start ?? at.slot;
      const isFree = (): boolean =>
        !taken
          .slice(at.line, at.line + line.count)
          .some((row) => row.slice(at.slot, at.slot + slot.count).includes(true));
      while (line.start === undefined || slot.start === undefined) {
        const overflows = line.start === undefined && at.slot + slot.count > slots;
        if (!overflows && isFree()) break;
        if (overflows || slot.start !== undefined) [at.line, at.slot] = [at.line + 1, slot.start ?? 0];
        else at.slot++;
      }
      for (let row = at.line; row < at.line + line.count; row++)
        for (let index = at.slot; index < at.slot + slot.count; index++) (taken[row] ??= [])[index] = true;
      const [inLine, ofLines] = [
        { start: at.slot, count: slot.count },
        { start: at.line, count: line.count },
      ];
      return along === 'width'
        ? { box: child, width: inLine, height: ofLines }
        : { box: child, width: ofLines, height: inLine };
    });
}
