import { numberOf, optionsIn, warnOnce } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { alignmentOf } from '../common/place.js';
import { css, hints, type Component, type Family } from '../tables/entries.js';
import { GRID_ATTRIBUTES, GRID_CONTAINER } from './grid-container.js';
import { GRID_COL, GRID_ROW } from './grid-row.js';
import { BLANK, DIVIDER, FLEX, line } from './lines.js';
import { RELATIVE_ATTRIBUTES, RELATIVE_CONTAINER } from './relative.js';

/** What is larger than a stack stays aligned with it. */
const stackPlaceOf = (alignment: unknown): string => alignmentOf(alignment).join(' ').replaceAll('safe ', '');

const STACK: Component = {
  create: (options) => ({
    layout: 'stack',
    style: { placeItems: stackPlaceOf(optionsIn(options).alignContent) },
  }),
  attributes: { alignContent: css('placeItems', stackPlaceOf), align: css('placeItems', stackPlaceOf) },
};

const WITH_THEME: Component = {
  create(options) {
    const { theme, colorMode } = optionsIn(options);
    if (theme !== undefined || nameIn('ThemeColorMode', colorMode)?.toUpperCase() === 'DARK')
      warnOnce('WithTheme draws its content in the default colours: softbus has no other theme.');
    return { isTransparent: true };
  },
};

export const CONTAINERS: Family = {
  title: 'Containers',
  components: {
    Column: line('column'),
    Row: line('row'),
    Flex: FLEX,
    Stack: STACK,
    // No device folds.
    FolderStack: { ...STACK, attributes: { ...STACK.attributes, ...hints('enableAnimation autoHalfFold') } },
    RelativeContainer: RELATIVE_CONTAINER,
    GridRow: GRID_ROW,
    GridCol: GRID_COL,
    GridContainer: GRID_CONTAINER,
    WithTheme: WITH_THEME,
    Blank: BLANK,
    Divider: DIVIDER,
  },
  attributes: {
    ...RELATIVE_ATTRIBUTES,
    ...GRID_ATTRIBUTES,
    displayPriority: (value) => ({ priority: numberOf(value) }),
    layoutGravity: css('placeSelf', stackPlaceOf),
  },
};
