// Columns that follow the screen's width.
import { environment, numberOf, optionsIn } from '../../arkui/index.js';
import { length } from '../styles/values.js';
import type { Element } from '../tree/element.js';
import { flexBox, flowOf } from './boxes.js';
import type { ElementKinds } from './kind.js';

/** Each with the width in vp below which it holds, and its usual columns. */
const SIZES = [
  ['xs', 320, 2],
  ['sm', 600, 4],
  ['md', 840, 8],
  ['lg', Infinity, 12],
] as const;
const USUAL_GUTTER = '24px';

const containerOf = (element: Element): Element =>
  element.name === 'grid-container' || !element.parent ? element : containerOf(element.parent);

function gridOf(element: Element): { size: string; columns: number; gutter: number; column: number } {
  const [container, { width }] = [containerOf(element), environment().screen];
  const [size, , usual] =
    SIZES.find(([name]) => name === container.text('sizetype')) ??
    SIZES.find(([, below]) => width < below) ??
    SIZES[3];
  const columns = Math.max(container.number('columns') ?? usual, 1);
  const gutter = parseFloat(length(container.text('gutter') || USUAL_GUTTER, element.page.scale) ?? '0');
  return { size, columns, gutter, column: (width - gutter * (columns - 1)) / columns };
}

export const GRIDS: ElementKinds = {
  'grid-container': {
    attributes: 'columns sizetype gutter',
    defaults: { 'flex-direction': 'column', width: '100%' },
    appetite: { flow: 'column' },
    draw: (view) => flexBox(view),
    methods: {
      getColumns: (element) => gridOf(element).columns,
      getColumnWidth: (element) => gridOf(element).column / element.page.scale,
      getGutterWidth: (element) => gridOf(element).gutter / element.page.scale,
      getSizeType: (element) => gridOf(element).size,
    },
  },
  'grid-row': {
    defaults: { width: '100%' },
    appetite: { flow: 'row' },
    draw(view) {
      view.style.columnGap = `${gridOf(view.element).gutter}px`;
      return flexBox(view);
    },
  },
  'grid-col': {
    attributes: 'xs sm md lg span offset',
    appetite: (style) => ({ flow: flowOf(style) }),
    draw(view) {
      const { element, style, room } = view;
      const { size, columns, gutter } = gridOf(element);
      const own = element.structure(size);
      const span = Math.min(
        numberOf(own) ?? numberOf(optionsIn(own).span) ?? element.number('span') ?? 1,
        columns,
      );
      const offset = numberOf(optionsIn(own).offset) ?? element.number('offset') ?? 0;
      const across = (count: number, less: number): string =>
        `calc(${(100 * count) / columns}% + ${(gutter * count) / columns - less}px)`;
      Object.assign(style, {
        width: across(span, gutter + 0.02),
        marginLeft: offset > 0 ? across(offset, 0) : undefined,
      });
      if (span === 0) style.display = 'none';
      return flexBox(view, () =>
        view.inside(element.children, { isItem: true, width: (room.width * span) / columns }),
      );
    },
  },
};
