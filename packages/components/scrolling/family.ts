import { optionsIn, colorOf, lengthOf, numberOf, textOf } from '../../arkui/index.js';
import { nameIn, oneOf } from '../enums/enums.js';
import { placeIn } from '../enums/places.js';
import { css, type Attributes, type Component, type Family } from '../tables/entries.js';

const cell: Component = { create: () => ({ layout: 'stack' }) };

const scrolling: Attributes = {
  scrollBar: css('scrollbarWidth', oneOf('BarState', { Off: 'none' })),
  scrollable(value) {
    const way = nameIn('ScrollDirection', value);
    return { layout: way === 'Horizontal' ? 'row' : 'column', scrolls: way !== 'None' };
  },
};

const tracks = (value: unknown): string =>
  textOf(value)
    .replace(/[^\w\s.%(),-]/g, '')
    .replace(/([\d.]+fr)/g, 'minmax(0, $1)')
    .replaceAll('vp', 'px');

export const SCROLLING: Family = {
  title: 'Lists and scrolling',
  components: {
    Scroll: {
      create: () => ({
        layout: 'column',
        scrolls: true,
        style: { justifyContent: 'var(--vertical)', alignItems: 'var(--horizontal)' },
      }),
      attributes: scrolling,
    },
    List: {
      create: (options) => ({
        layout: 'column',
        scrolls: true,
        isWide: true,
        style: { alignItems: 'start', gap: lengthOf(optionsIn(options).space) },
      }),
      attributes: {
        ...scrolling,
        listDirection: (value) => ({ layout: nameIn('Axis', value) === 'Horizontal' ? 'row' : 'column' }),
        alignListItem: css('alignItems', placeIn('ListItemAlign')),
        divider(value) {
          const { strokeWidth, color } = optionsIn(value);
          return {
            between: {
              borderTopWidth: lengthOf(strokeWidth),
              borderTopColor: colorOf(color) ?? '#1824311a',
              alignSelf: 'stretch',
            },
          };
        },
      },
    },
    ListItem: cell,
    Grid: {
      create: () => ({ scrolls: true, isWide: true, style: { display: 'grid', alignContent: 'start' } }),
      attributes: {
        ...scrolling,
        columnsTemplate: css('gridTemplateColumns', tracks),
        rowsTemplate: css('gridTemplateRows', tracks),
        columnsGap: css('columnGap', lengthOf),
        rowsGap: css('rowGap', lengthOf),
      },
    },
    GridItem: {
      ...cell,
      attributes: Object.fromEntries(
        (['rowStart', 'rowEnd', 'columnStart', 'columnEnd'] as const).map((name) => [
          name,
          css(`grid${name.charAt(0).toUpperCase()}${name.slice(1)}`, (value) =>
            String((numberOf(value) ?? 0) + (name.endsWith('End') ? 2 : 1)),
          ),
        ]),
      ),
    },
  },
};
