import { optionsIn, colorOf, lengthOf } from '../../arkui/index.js';
import { nameIn, oneOf } from '../enums/enums.js';
import { cornerOf, placeIn } from '../enums/places.js';
import { css, type Component, type Family } from '../tables/entries.js';
import { RELATIVE_ATTRIBUTES, RELATIVE_CONTAINER } from './relative.js';

const line = (layout: 'row' | 'column'): Component => ({
  create: (options) => ({
    layout,
    style: { alignItems: 'safe center', gap: lengthOf(optionsIn(options).space) },
  }),
  attributes: {
    alignItems: css('alignItems', placeIn(layout === 'row' ? 'VerticalAlign' : 'HorizontalAlign')),
    justifyContent: css('justifyContent', placeIn('FlexAlign')),
  },
});

/** What is larger than a stack stays centred on it. */
const stackPlaceOf = (alignment: unknown): string =>
  cornerOf(alignment).join(' ').replaceAll('safe center', 'center');

export const CONTAINERS: Family = {
  title: 'Containers',
  components: {
    Column: line('column'),
    Row: line('row'),
    Flex: {
      create(options) {
        const {
          direction,
          wrap,
          justifyContent,
          alignItems = 'Start',
          alignContent = 'Start',
        } = optionsIn(options);
        const way = nameIn('FlexDirection', direction) ?? 'Row';
        const isRow = way.startsWith('Row');
        const style = {
          flexDirection: way.replace('Reverse', '-reverse').toLowerCase(),
          flexWrap: oneOf('FlexWrap', { Wrap: 'wrap', WrapReverse: 'wrap-reverse' })(wrap),
          justifyContent: placeIn('FlexAlign')(justifyContent),
          alignItems: placeIn('ItemAlign')(alignItems),
          alignContent: placeIn('FlexAlign')(alignContent),
        };
        return { layout: isRow ? 'row' : 'column', isWide: true, style };
      },
    },
    Stack: {
      create: (options) => ({
        layout: 'stack',
        style: { placeItems: stackPlaceOf(optionsIn(options).alignContent) },
      }),
      attributes: { alignContent: css('placeItems', stackPlaceOf) },
    },
    RelativeContainer: RELATIVE_CONTAINER,
    Blank: {
      create: (least) => ({ style: { flexGrow: '1', flexBasis: lengthOf(least), alignSelf: 'stretch' } }),
      attributes: { color: css('backgroundColor', colorOf) },
    },
    Divider: {
      create: () => ({
        style: {
          alignSelf: 'stretch',
          minWidth: 'var(--stroke, 1px)',
          minHeight: 'var(--stroke, 1px)',
          backgroundColor: '#18243133',
        },
      }),
      attributes: {
        color: css('backgroundColor', colorOf),
        strokeWidth: css('--stroke', lengthOf),
        vertical: () => ({}),
      },
    },
  },
  attributes: RELATIVE_ATTRIBUTES,
};
