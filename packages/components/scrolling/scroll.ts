import { optionsIn, pageFollows, type BehaviourKind } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { read, type Component } from '../tables/entries.js';
import { vpOf } from './lengths.js';
import { scrollable, SCROLLABLE_ATTRIBUTES } from './scrollable.js';
import { scrollingOf } from './scrolling.js';

const scroll: BehaviourKind = (widget) => {
  const [scrolling, common] = [scrollingOf(widget), scrollable(widget, () => widget.draft.args[0])];
  const initial = widget.draft.attribute('initialOffset');
  if (initial)
    scrolling.startAt({ offset: () => vpOf(optionsIn(initial)[`${scrolling.axis}Offset`], scrolling.view) });
  return {
    ...common,
    update() {
      const way = nameIn('ScrollDirection', widget.draft.attribute('scrollable'));
      scrolling.axis = way === 'Horizontal' ? 'x' : 'y';
      scrolling.isFree = way === 'Free' || way === 'FREE';
      scrolling.isFixed = way === 'None';
      if (!pageFollows('scrollsCentreContent'))
        widget.look.style[scrolling.axis === 'x' ? '--horizontal' : '--vertical'] ??= 'start';
      common.update();
    },
  };
};

export const SCROLL: Component = {
  create: () => ({
    layout: 'column',
    scrolls: true,
    behaviour: scroll,
    style: { justifyContent: 'var(--vertical)', alignItems: 'var(--horizontal)' },
  }),
  attributes: {
    ...SCROLLABLE_ATTRIBUTES,
    scrollable(value) {
      const way = nameIn('ScrollDirection', value) ?? '';
      if (!/^(Horizontal|Free|FREE)$/.test(way)) return {};
      return { layout: 'row', style: { justifyContent: 'var(--horizontal)', alignItems: 'var(--vertical)' } };
    },
    ...read('initialOffset scrollSnap enablePaging onScrollEdge onScrollEnd'),
  },
};
