// What each way of laying out is given, and gives back.
import type { UiNode } from '../messages/screen.js';
import type { Computed } from './computed-style.js';
import { lengthIn, type Units } from './lengths.js';

export type Dimension = 'width' | 'height';

export interface Box {
  node: UiNode;
  style: Computed;
  units: Units;
  /** Most have none, and are asked often. */
  hasMargins: boolean;
  hasInsets: boolean;
  /** Those in the flow. */
  children: Box[];
  positioned: Box[];
}

/** A content box, or what percentages refer to. A size is missing while it depends on the content. */
export type Room = Partial<Record<Dimension, number>>;

/** A box with a size. Its children's places are from its own corner. */
export interface Fragment extends Record<Dimension, number> {
  box: Box;
  children: Place[];
}

export interface Place {
  x: number;
  y: number;
  fragment: Fragment;
}

/** The places of a box's children, from the corner of its content, and the height that they take. */
export interface Arrangement {
  height: number;
  children: Place[];
}

/** Sizes are those of the border box. */
export interface Sizer {
  /** Its own width, else its content's with no line wrapped. */
  widthOf(box: Box, room: Room): number;
  /** A size that is `forced` overrules the box's own. */
  lay(box: Box, room: Room, forced?: Room): Fragment;
}

export interface Formatter {
  /** With no line wrapped. */
  contentWidth(box: Box, height: number | undefined, sizer: Sizer): number;
  /** `fit` limits a height that follows from the content. */
  arrange(
    box: Box,
    inner: Room & { width: number },
    fit: (height: number) => number,
    sizer: Sizer,
  ): Arrangement;
}

export const lengthOf = ({ style, units }: Box, property: string, whole?: number): number | undefined =>
  lengthIn(style[property], whole, units);

type Pair = [before: number, after: number];

const EDGES = {
  margin: { width: ['marginLeft', 'marginRight'], height: ['marginTop', 'marginBottom'] },
  padding: { width: ['paddingLeft', 'paddingRight'], height: ['paddingTop', 'paddingBottom'] },
  border: { width: ['borderLeftWidth', 'borderRightWidth'], height: ['borderTopWidth', 'borderBottomWidth'] },
} as const;

const pairOf = (box: Box, [before, after]: readonly [string, string], whole?: number): Pair => [
  lengthOf(box, before, whole) ?? 0,
  lengthOf(box, after, whole) ?? 0,
];

export const marginsOf = (box: Box, dimension: Dimension, { width }: Room): Pair =>
  pairOf(box, EDGES.margin[dimension], width);

export function marginAlong(box: Box, dimension: Dimension, room: Room): number {
  if (!box.hasMargins) return 0;
  const [before, after] = marginsOf(box, dimension, room);
  return before + after;
}

export const autoMarginsOf = ({ style }: Box, dimension: Dimension): boolean[] =>
  EDGES.margin[dimension].map((name) => style[name] === 'auto');

export const bordersOf = (box: Box, dimension: Dimension): Pair => pairOf(box, EDGES.border[dimension]);

/** Padding and border. */
export function insetsOf(box: Box, dimension: Dimension, { width }: Room): Pair {
  const [padding, border] = [pairOf(box, EDGES.padding[dimension], width), bordersOf(box, dimension)];
  return [padding[0] + border[0], padding[1] + border[1]];
}

export function insetAlong(box: Box, dimension: Dimension, room: Room): number {
  if (!box.hasInsets) return 0;
  const [before, after] = insetsOf(box, dimension, room);
  return before + after;
}

export function limited(box: Box, dimension: Dimension, size: number, room: Room): number {
  const isWidth = dimension === 'width';
  return Math.max(
    Math.min(size, lengthOf(box, isWidth ? 'maxWidth' : 'maxHeight', room[dimension]) ?? Infinity),
    lengthOf(box, isWidth ? 'minWidth' : 'minHeight', room[dimension]) ?? 0,
    insetAlong(box, dimension, room),
  );
}

export const isAuto = ({ style }: Box, dimension: Dimension): boolean =>
  (style[dimension] ?? 'auto') === 'auto';

/** A box's own alignment, else its parent's for all. */
export function alignmentOf(own: string | undefined, parents: string | undefined): string {
  const alignment = own === undefined || own === 'auto' ? parents : own;
  return alignment === undefined || alignment === 'normal' ? 'stretch' : alignment;
}

/** How much of the spare room lies before what is aligned. */
export function leadOf(alignment: string | undefined = '', spare: number): number {
  if (spare < 0 && alignment.startsWith('safe')) return 0;
  return alignment.endsWith('center') ? spare / 2 : /(end|right)$/.test(alignment) ? spare : 0;
}

/** Where a box of this size starts in a span, with its margins. */
export function startIn(
  span: number,
  fragment: Fragment,
  dimension: Dimension,
  alignment: string,
  room: Room,
): number {
  const { box } = fragment;
  if (!box.hasMargins) return leadOf(alignment, span - fragment[dimension]);
  const [before, after] = marginsOf(box, dimension, room);
  const spare = span - before - fragment[dimension] - after;
  const [pushes, pulls] = autoMarginsOf(box, dimension);
  return before + leadOf(pushes ? (pulls ? 'safe-center' : 'safe-end') : pulls ? 'start' : alignment, spare);
}

/** The room before the first of some items, and between each two. */
export function spread(alignment: string | undefined, spare: number, count: number): [number, number] {
  const gaps = Math.max(spare, 0);
  if (alignment === 'space-between') return [0, count > 1 ? gaps / (count - 1) : 0];
  if (alignment === 'space-around') return [gaps / count / 2, gaps / count];
  if (alignment === 'space-evenly') return [gaps / (count + 1), gaps / (count + 1)];
  return [leadOf(alignment, spare), 0];
}
