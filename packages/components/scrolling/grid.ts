import {
  callHandler,
  environment,
  lengthOf,
  numberOf,
  optionsIn,
  type BehaviourKind,
  type Style,
  type Widget,
} from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { nameIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { css, hints, read, type Attributes, type Component } from '../tables/entries.js';
import { Items, placeOfItem, type Arrangement } from './items.js';
import { ITEM_DRAG_ATTRIBUTES, ItemDrag } from './item-drag.js';
import { gapOf, templateOf, tracksOf } from './lengths.js';
import { MOST_BUILT_ROWS } from './rows.js';
import { scrollable, SCROLLABLE_ATTRIBUTES } from './scrollable.js';
import { scrollingAround, scrollingOf } from './scrolling.js';
import { SELECTION_ATTRIBUTES } from './selection.js';
import { edgesOf, SIZE, type Axis } from './survey.js';
import { followVisibleItems } from './visible-items.js';

interface Tracks extends Arrangement {
  columns: string[];
  rows: string[];
  /** With no template, the way in which items follow each other. */
  flow?: string;
}

const NAMES = { x: 'columns', y: 'rows' } as const;

/** `room` is asked only for a template that depends on it. */
function templateAlong({ draft }: Widget, axis: Axis, room: (axis: Axis) => number): string[] {
  const template = draft.attribute(`${NAMES[axis]}Template`);
  const size = typeof template === 'string' && /auto-|%/.test(template) ? room(axis) : 0;
  return tracksOf(template, size, gapOf(draft.attribute(`${NAMES[axis]}Gap`), size));
}

const hasTemplate = ({ draft }: Widget, axis: Axis): boolean =>
  Boolean(draft.attribute(`${NAMES[axis]}Template`));

const grid: BehaviourKind = (widget) => {
  const scrolling = scrollingOf(widget);
  const { survey } = scrolling;
  const common = scrollable(widget, () => widget.draft.args[0]);
  const follow = followVisibleItems(scrolling);
  const itemDrag = new ItemDrag(scrolling);
  const given = (name: string): unknown => widget.draft.attribute(name);

  /** With no template, a line has as many items as fit, from `minCount` to `maxCount`. */
  function fitting(axis: Axis): number {
    const [least, most] = [Math.max(1, numberOf(given('minCount')) ?? 1), numberOf(given('maxCount')) ?? 0];
    if (most < least) return 0;
    const [size, gap] = [
      survey.rectOf(items.built().get(0))?.[SIZE[axis]] ?? 0,
      gapOf(given(`${NAMES[axis]}Gap`)),
    ];
    const room = axis === 'x' || widget.look.style.height ? survey.room(axis) : 0;
    return Math.floor(
      clamp(
        size > 0 && room > 0 ? (room + gap + 1) / (size + gap) : most,
        least,
        Math.min(most, MOST_BUILT_ROWS),
      ),
    );
  }

  function arrange(): Tracks {
    const [columns = [], rows = []] = (['x', 'y'] as const).map((axis) =>
      templateAlong(widget, axis, (along) => survey.room(along)),
    );
    const { irregularIndexes } = optionsIn(widget.draft.args[1]);
    const tracks = {
      columns,
      rows,
      space: gapOf(given(`${NAMES[scrolling.axis]}Gap`)),
      lanes: columns.length || rows.length,
    };
    if (columns.length > 0 && rows.length > 0) return { ...tracks, capacity: columns.length * rows.length };
    if (tracks.lanes > 0)
      return { ...tracks, isIrregular: Array.isArray(irregularIndexes) && irregularIndexes.length > 0 };
    const flow = nameIn('GridDirection', given('layoutDirection')) ?? 'Row';
    const lanes = fitting(flow.startsWith('Row') ? 'x' : 'y');
    const own = Array<string>(lanes).fill('max-content');
    return {
      ...tracks,
      [flow.startsWith('Row') ? 'columns' : 'rows']: own,
      lanes: lanes || 1,
      flow,
      capacity: MOST_BUILT_ROWS,
    };
  }

  const items: Items = new Items(widget, scrolling, arrange);

  function styleOf({ columns, rows, flow, capacity }: Tracks): Style {
    if (flow && columns.length + rows.length === 0)
      return {
        display: 'flex',
        flexDirection: flow.replace('Reverse', '-reverse').toLowerCase(),
        flexWrap: 'wrap',
        alignItems: 'start',
      };
    const line = (flow && lengthOf(given('cellLength'))) ?? 'max-content';
    const isStretched = nameIn('GridItemAlignment', given('alignItems')) === 'STRETCH';
    const templates = {
      ...(columns.length > 0 && { gridTemplateColumns: templateOf(columns) }),
      ...(rows.length > 0 && { gridTemplateRows: templateOf(rows) }),
    };
    if (capacity !== undefined && !flow) return { ...templates, gridAutoRows: '0px', gridAutoColumns: '0px' };
    if (columns.length === 0)
      return { ...templates, gridAutoFlow: 'column', gridAutoColumns: line, justifyContent: 'start' };
    const spread = flow ?? /auto-(fill|stretch)/.exec(String(given('columnsTemplate')))?.[1];
    return {
      ...templates,
      gridAutoRows: line,
      alignItems: isStretched ? 'stretch' : 'start',
      justifyContent:
        spread === 'stretch'
          ? 'space-between'
          : spread === 'RowReverse'
            ? 'end'
            : spread === 'fill'
              ? 'safe center'
              : 'start',
    };
  }

  return {
    ...common,
    update() {
      const [hasColumns, hasRows] = [hasTemplate(widget, 'x'), hasTemplate(widget, 'y')];
      scrolling.axis = hasRows && !hasColumns ? 'x' : 'y';
      scrolling.isFixed = hasRows === hasColumns;
      // Its rows share its height, so they cannot give it one.
      if (hasRows && hasColumns && !widget.look.hasRatio) widget.look.style.height ??= '100%';
      follow();
      common.update();
    },
    describe() {
      items.describe();
      itemDrag.describe();
    },
    decorate(node) {
      Object.assign(node.style, styleOf(items.arrangement as Tracks));
      common.decorate(node);
      if (itemDrag.isOn) node.takesLongPress = true;
    },
    handle: (event) => itemDrag.handle(event) || common.handle(event),
    dispose() {
      items.dispose();
      common.dispose();
    },
  };
};

const GAPS: Attributes = { columnsGap: css('columnGap', lengthOf), rowsGap: css('rowGap', lengthOf) };

export const GRID: Component = {
  create: () => ({
    scrolls: true,
    isWide: true,
    behaviour: grid,
    style: { display: 'grid', alignContent: 'start' },
  }),
  attributes: {
    ...SCROLLABLE_ATTRIBUTES,
    ...ITEM_DRAG_ATTRIBUTES,
    ...GAPS,
    ...read(`columnsTemplate rowsTemplate layoutDirection maxCount minCount cellLength alignItems cachedCount
      multiSelectable onScrollIndex`),
    ...hints('supportAnimation'),
  },
};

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

const gridItem: BehaviourKind = (widget) => ({
  decorate({ style }) {
    const place = placeOfItem(widget);
    if (!place || !('columns' in place.items.arrangement)) return;
    const { columns, rows, flow } = place.items.arrangement as Tracks;
    if (flow) return;
    const { x, y } = cellsOf(widget, place.container, place.index);
    const fits = ([start, span]: Cells, { length }: string[]): boolean =>
      length === 0 || (start !== undefined && start >= 0 && start + span <= length);
    const isPlaced = fits(x, columns) && fits(y, rows);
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

/** A grid that scrolls with what is around it. */
const lazyGrid: BehaviourKind = (widget) => {
  const room = (): number =>
    (rectOf(widget).width || environment().screen.width) -
    edgesOf(widget, 'padding', 'x').reduce((a, b) => a + b);
  const columns = (): string[] => templateAlong(widget, 'x', room);
  const items = new Items(widget, scrollingAround(widget, 'y'), () => ({
    lanes: columns().length || 1,
    space: gapOf(widget.draft.attribute('rowsGap')),
  }));
  return {
    describe: () => items.describe(),
    decorate: ({ style }) => void (style.gridTemplateColumns = templateOf(columns()) || 'minmax(0, 1fr)'),
    dispose: () => items.dispose(),
  };
};

export const LAZY_GRID: Component = {
  create: () => ({
    isWide: true,
    behaviour: lazyGrid,
    style: { display: 'grid', gridAutoRows: 'max-content' },
  }),
  attributes: { ...GAPS, ...read('columnsTemplate') },
};
