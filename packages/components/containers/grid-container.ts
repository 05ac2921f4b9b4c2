// The deprecated GridContainer, whose descendants take their width and place from its columns.
import { lengthOf, numberOf, optionsIn, type BehaviourKind, type Widget } from '../../arkui/index.js';
import { cssLength } from '../../protocol/index.js';
import { nameIn } from '../enums/enums.js';
import { read, type Attributes, type Component } from '../tables/entries.js';
import { line } from './lines.js';

const SIZE_TYPES = [
  { name: 'lg', from: 840, count: 12, space: 24 },
  { name: 'md', from: 600, count: 8, space: 24 },
  { name: 'sm', from: 320, count: 4, space: 24 },
  { name: 'xs', from: 0, count: 2, space: 12 },
] as const;

interface Columns {
  sizeType: string;
  count: number;
  gutter: number;
  /** From one column's start to the next's. */
  step: number;
  /** How far the children of each row reach so far. */
  reach: Map<Widget | undefined, number>;
}

const columnsOfContainers = new WeakMap<Widget, Columns>();

const container: BehaviourKind = (widget) => ({
  restyle(style, room) {
    const options = optionsIn(widget.draft.args[0]);
    const width = cssLength(style.width ?? '100%', room.width ?? room.window.width) ?? room.window.width;
    const asked = nameIn('SizeType', options.sizeType)?.toLowerCase();
    const type =
      SIZE_TYPES.find(({ name }) => name === asked) ??
      SIZE_TYPES.find(({ from }) => room.window.width >= from) ??
      SIZE_TYPES[3];
    const [gutter = type.space, margin = type.space] = [options.gutter, options.margin].map((each) =>
      cssLength(lengthOf(each), width),
    );
    const count = Math.max(numberOf(options.columns) ?? type.count, 1);
    style.padding ??= `0 ${margin}px`;
    const step = (width - 2 * margin + gutter) / count;
    columnsOfContainers.set(widget, { sizeType: type.name, count, gutter, step, reach: new Map() });
  },
});

function columnsAround({ parent }: Widget): Columns | undefined {
  return parent && (columnsOfContainers.get(parent) ?? columnsAround(parent));
}

const spanning: BehaviourKind = (widget) => ({
  restyle(style, { main }) {
    const { draft, parent } = widget;
    const columns = columnsAround(widget);
    if (!columns) return;
    const { sizeType, count, gutter, step, reach } = columns;
    const given = optionsIn(draft.attribute('useSizeType'))[sizeType];
    const span = Math.min(
      numberOf(given) ?? numberOf(optionsIn(given).span ?? draft.attribute('gridSpan')) ?? 1,
      count,
    );
    const offset = numberOf(optionsIn(given).offset ?? draft.attribute('gridOffset'));
    if (span <= 0) {
      style.display = 'none';
      return;
    }
    const [from, width] = [main === 'width' ? (reach.get(parent) ?? 0) : 0, span * step - gutter];
    style.width = `${width}px`;
    if (offset !== undefined) style.marginLeft = `${offset * step - from}px`;
    if (offset !== undefined && main !== 'width') style[main ? 'alignSelf' : 'justifySelf'] = 'start';
    reach.set(parent, (offset === undefined ? from : offset * step) + width);
  },
});

export const GRID_CONTAINER: Component = {
  create: () => ({ ...line('column').create(), isWide: true, behaviour: container }),
  attributes: line('column').attributes,
};

export const GRID_ATTRIBUTES: Attributes = read('useSizeType gridSpan gridOffset', spanning);
