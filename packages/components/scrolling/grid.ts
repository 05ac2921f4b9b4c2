import {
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
import { Items, type Arrangement } from './items.js';
import { ITEM_DRAG_ATTRIBUTES, ItemDrag } from './item-drag.js';
import { gapOf, templateOf, tracksOf } from './lengths.js';
import { MOST_BUILT_ROWS } from './rows.js';
import { scrollable, SCROLLABLE_ATTRIBUTES } from './scrollable.js';
import { scrollingAround, scrollingOf } from './scrolling.js';
import { edgesOf, SIZE, type Axis } from './survey.js';
import { followVisibleItems } from './visible-items.js';

export interface Tracks extends Arrangement {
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

export const hasTemplate = ({ draft }: Widget, axis: Axis): boolean =>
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
      if (hasRows && hasColumns && !widget.look.hasRatio && !('height' in widget.look.style))
        widget.look.style.height = '100%';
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
