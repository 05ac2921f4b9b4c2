// Which cells of its grid an item takes.
import {
  callHandler,
  numberOf,
  optionsIn,
  pageFollows,
  type BehaviourKind,
  type Widget,
} from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { hints, read, type Component } from '../tables/entries.js';
import { hasTemplate, type Tracks } from './grid.js';
import { placeOfItem } from './items.js';
import { MOST_BUILT_ROWS } from './rows.js';
import { SELECTION_ATTRIBUTES } from './selection.js';
import type { Axis } from './survey.js';

/** A start is missing where the item takes the next free cells. */
type Cells = [start: number | undefined, span: number];

function cellsOf(item: Widget, grid: Widget, index: number): Record<Axis, Cells> {
  const {
    irregularIndexes,
    onGetIrregularSizeByIndex: sizeAt,
    onGetRectByIndex: rectAt,
  } = optionsIn(grid.draft.args[1]);
  const numbers = (given: unknown): (number | undefined)[] =>
    Array.isArray(given) ? given.map(numberOf) : [];
  if (rectAt && hasTemplate(grid, 'x') && hasTemplate(grid, 'y')) {
    const [row, column, rows = 1, columns = 1] = numbers(callHandler(rectAt, index));
    return { x: [column, columns], y: [row, rows] };
  }
  if (Array.isArray(irregularIndexes) && irregularIndexes.includes(index)) {
    const whole = hasTemplate(grid, 'x') ? [1, Infinity] : [Infinity, 1];
    const [rows = 1, columns = 1] = sizeAt ? numbers(callHandler(sizeAt, index)) : whole;
    return { x: [undefined, columns], y: [undefined, rows] };
  }
  const written = (name: string): Cells => {
    const [start, end] = ['Start', 'End'].map((side) => numberOf(item.draft.attribute(name + side)));
    return [start, start === undefined || end === undefined ? 1 : end - start + 1];
  };
  return { x: written('column'), y: written('row') };
}

/** By row and column, the index of the item that asked first. */
const claims = new WeakMap<Tracks, Map<string, number>>();

/** An item that would start in another's cell takes the next free ones. */
function claim(tracks: Tracks, { x, y }: Record<Axis, Cells>, index: number): boolean {
  if (tracks.columns.length === 0 || tracks.rows.length === 0) return true;
  const [[left = 0, across], [top = 0, down]] = [x, y];
  const taken = claims.get(tracks) ?? new Map<string, number>();
  claims.set(tracks, taken);
  if ((taken.get(`${top} ${left}`) ?? index) < index) return false;
  for (let row = top; row < top + down; row++)
    for (let column = left; column < left + across; column++)
      if (!taken.has(`${row} ${column}`)) taken.set(`${row} ${column}`, index);
  return true;
}

/** Early apps may write one start for many items, and mean only their spans. */
function sharesStart(item: Widget, all: Iterable<Widget>): boolean {
  const isAlike = ({ draft }: Widget): boolean =>
    ['rowStart', 'columnStart'].every((name) => draft.attribute(name) === item.draft.attribute(name));
  return [...all].filter(isAlike).length > 1;
}

const gridItem: BehaviourKind = (widget) => ({
  decorate({ style }) {
    const place = placeOfItem(widget);
    if (!place || !('columns' in place.items.arrangement)) return;
    const { columns, rows, flow } = place.items.arrangement as Tracks;
    if (flow) return;
    const { x, y } = cellsOf(widget, place.container, place.index);
    const fits = ([start, span]: Cells, { length }: string[]): boolean =>
      length === 0 || (start !== undefined && start >= 0 && start + span <= length);
    const isPlaced =
      fits(x, columns) &&
      fits(y, rows) &&
      (pageFollows('gridItemsChooseCells') || !sharesStart(widget, place.items.built().values())) &&
      claim(place.items.arrangement as Tracks, { x, y }, place.index);
    for (const [property, [start = 0, wanted], { length }] of [
      ['gridColumn', x, columns],
      ['gridRow', y, rows],
    ] as const) {
      const span = Math.floor(clamp(wanted, 1, length || MOST_BUILT_ROWS));
      const isExact = isPlaced && length > 0;
      if (!isExact && span === 1) continue;
      style[property] = `${isExact ? Math.floor(start) + 1 : 'auto'} / span ${span}`;
      place.items.noteSpans();
    }
    if (widget.look.style.width && columns.length > 0) style.justifySelf ||= 'safe center';
    if (widget.look.style.height && rows.length > 0) style.alignSelf ||= 'safe center';
  },
});

export const GRID_ITEM: Component = {
  create: () => ({ layout: 'stack', behaviour: gridItem }),
  attributes: {
    ...SELECTION_ATTRIBUTES,
    ...read('rowStart rowEnd columnStart columnEnd'),
    ...hints('forceRebuild'),
  },
};
