import type { Family } from '../tables/entries.js';
import { ALPHABET_INDEXER } from './alphabet-indexer.js';
import { GRID_ITEM } from './grid-item.js';
import { GRID, LAZY_GRID } from './grid.js';
import { LIST_ITEM } from './list-item.js';
import { ChildrenMainSize, LIST, LIST_ITEM_GROUP } from './list.js';
import { REFRESH } from './refresh.js';
import { SCROLL_BAR } from './scroll-bar.js';
import { SCROLL } from './scroll.js';
import { ListScroller, Scroller } from './scroller.js';
import { WaterFlowSections } from './water-flow-sections.js';
import { FLOW_ITEM, WATER_FLOW } from './water-flow.js';

export const SCROLLING: Family = {
  title: 'Lists and scrolling',
  components: {
    Scroll: SCROLL,
    List: LIST,
    ListItem: LIST_ITEM,
    ListItemGroup: LIST_ITEM_GROUP,
    Grid: GRID,
    GridItem: GRID_ITEM,
    LazyVGridLayout: LAZY_GRID,
    WaterFlow: WATER_FLOW,
    FlowItem: FLOW_ITEM,
    ScrollBar: SCROLL_BAR,
    Refresh: REFRESH,
    AlphabetIndexer: ALPHABET_INDEXER,
  },
  globals: { Scroller, ListScroller, ChildrenMainSize, WaterFlowSections },
};
