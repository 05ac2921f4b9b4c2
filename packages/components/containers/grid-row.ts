// GridRow and GridCol: columns whose number, and whose children's spans, follow a breakpoint.
import {
  environment,
  isResource,
  lengthOf,
  numberOf,
  optionsIn,
  type BehaviourKind,
  type Widget,
} from '../../arkui/index.js';
import { cssLength } from '../../protocol/index.js';
import { nameIn } from '../enums/enums.js';
import { placeIn } from '../enums/places.js';
import { rectOf } from '../geometry/measures.js';
import { css, read, type Component } from '../tables/entries.js';

const BREAKPOINTS = ['xs', 'sm', 'md', 'lg', 'xl', 'xxl'];
const DEFAULT_WIDTHS = ['320vp', '600vp', '840vp'];

interface Columns {
  /** An index of BREAKPOINTS. */
  breakpoint: number;
  count: number;
  gutter: string;
}

const columnsOfRows = new WeakMap<Widget, Columns>();

/** A breakpoint without a value has that of the nearest smaller one. */
function valueAt(given: unknown, breakpoint: number): unknown {
  if (lengthOf(given) !== undefined || isResource(given)) return given;
  return BREAKPOINTS.slice(0, breakpoint + 1)
    .map((name) => optionsIn(given)[name])
    .findLast((each) => each !== undefined);
}

function countAt(columns: unknown, breakpoint: number): number {
  const varies = environment().follows?.('gridColumnsFollowBreakpoints') !== false;
  const given = columns ?? (varies ? { xs: 2, sm: 4, md: 8, lg: 12 } : 12);
  const larger = varies
    ? BREAKPOINTS.map((name) => optionsIn(given)[name]).find((each) => each !== undefined)
    : undefined;
  const count = Math.floor(numberOf(valueAt(given, breakpoint) ?? larger) ?? 0);
  return count > 0 ? count : 12;
}

function breakpointAt({ draft }: Widget, width: number): number {
  const { value } = optionsIn(optionsIn(draft.args[0]).breakpoints);
  const widths = (Array.isArray(value) ? value : DEFAULT_WIDTHS).slice(0, BREAKPOINTS.length - 1);
  return widths.filter((each) => width >= (cssLength(lengthOf(each), undefined) ?? Infinity)).length;
}

const gridRow: BehaviourKind = (widget) => {
  let told: number | undefined;
  /** Where its parent's width is not known beforehand. */
  let measured: number | undefined;
  let isMeasured = false;
  return {
    restyle(style, room) {
      const { columns, gutter, breakpoints } = optionsIn(widget.draft.args[0]);
      const { reference } = optionsIn(breakpoints);
      const isOwn = nameIn('BreakpointsReference', reference) === 'ComponentSize';
      const known = widget.look.weight ? undefined : cssLength(style.width ?? '100%', room.width);
      isMeasured = isOwn && known === undefined;
      const width = (isOwn ? (known ?? measured) : undefined) ?? room.window.width;
      const breakpoint = breakpointAt(widget, width);
      const { x, y } = lengthOf(gutter) === undefined ? optionsIn(gutter) : { x: gutter, y: gutter };
      [style.columnGap = '0px', style.rowGap = '0px'] = [x, y].map((each) =>
        lengthOf(valueAt(each, breakpoint)),
      );
      columnsOfRows.set(widget, { breakpoint, count: countAt(columns, breakpoint), gutter: style.columnGap });
    },
    laidOut() {
      if (isMeasured && measured !== rectOf(widget).width) {
        measured = rectOf(widget).width;
        widget.redraw();
      }
      const breakpoint = isMeasured
        ? breakpointAt(widget, measured ?? 0)
        : (columnsOfRows.get(widget)?.breakpoint ?? 0);
      if (breakpoint === told) return;
      told = breakpoint;
      widget.emit('onBreakpointChange', BREAKPOINTS[breakpoint]);
    },
  };
};

function columnsAround({ parent }: Widget): Columns | undefined {
  return parent && (columnsOfRows.get(parent) ?? columnsAround(parent));
}

const gridCol: BehaviourKind = (widget) => ({
  restyle(style) {
    const columns = columnsAround(widget);
    if (!columns) return;
    const { breakpoint, count, gutter } = columns;
    const option = (name: string, attribute = name): number | undefined =>
      numberOf(
        valueAt(widget.draft.attribute(attribute) ?? optionsIn(widget.draft.args[0])[name], breakpoint),
      );
    const span = Math.min(Math.floor(option('span') ?? 1), count);
    const offset = Math.min(Math.max(option('offset', 'gridColOffset') ?? 0, 0) % count, count - span);
    const share = (tracks: number): string => `(100% + ${gutter}) * ${tracks} / ${count}`;
    // A hair less, or rounding would wrap the last of a line.
    style.width = `calc(${share(span < 0 ? 1 : span)} - ${gutter} - 0.02px)`;
    const isReversed =
      nameIn('GridRowDirection', optionsIn(widget.parent?.draft.args[0]).direction) === 'RowReverse';
    if (offset > 0) style[isReversed ? 'marginRight' : 'marginLeft'] = `calc(${share(offset)})`;
    if (span === 0) style.display = 'none';
    if (option('order')) style.order = String(option('order'));
  },
});

export const GRID_ROW: Component = {
  create: (options) => ({
    layout: 'row',
    isWide: true,
    behaviour: gridRow,
    style: {
      flexWrap: 'wrap',
      alignItems: 'start',
      alignContent: 'start',
      flexDirection:
        nameIn('GridRowDirection', optionsIn(options).direction) === 'RowReverse' ? 'row-reverse' : 'row',
    },
  }),
  attributes: { alignItems: css('alignItems', placeIn('ItemAlign')), ...read('onBreakpointChange') },
};

export const GRID_COL: Component = {
  create: () => ({
    layout: 'stack',
    behaviour: gridCol,
    style: { '--vertical': 'start', '--horizontal': 'start' },
  }),
  attributes: read('span gridColOffset order'),
};
