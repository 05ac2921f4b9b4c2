import { colorOf, optionsIn, part, put, type BehaviourKind } from '../../arkui/index.js';
import { nameIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { read, type Component } from '../tables/entries.js';
import { Drag } from './dragging.js';
import { bindingOf } from './scroller.js';
import type { Scrolling } from './scrolling.js';
import { SIZE, type Axis } from './survey.js';

const axisOf = (options: unknown): Axis =>
  nameIn('ScrollBarDirection', optionsIn(options).direction) === 'Horizontal' ? 'x' : 'y';

/** Its child is the thumb. */
const scrollBar: BehaviourKind = (widget) => {
  const axis = (): Axis => axisOf(widget.draft.args[0]);
  let scrolling: Scrolling | undefined;
  let [progress, share] = [0, 1];

  function follow(): void {
    if (!scrolling) return;
    const { at, limit, view } = scrolling;
    const next = [limit > 0 ? Math.min(1, at / limit) : 0, view / (view + limit)] as const;
    if (next[0] !== progress || next[1] !== share) widget.redraw();
    [progress, share] = next;
  }

  return {
    describe() {
      const binding = bindingOf(optionsIn(widget.draft.args[0]).scroller);
      binding?.changed.track();
      scrolling?.followers.delete(follow);
      scrolling = binding?.scrolling;
      scrolling?.followers.add(follow);
      part('before', 'ScrollTrack', { style: { flex: `${progress.toFixed(4)} 1 0` } });
      put(...widget.draft.children);
      const color = colorOf(widget.draft.attribute('scrollBarColor')) ?? '#18243166';
      const thumb = { minWidth: '4px', minHeight: '4px', borderRadius: '2px', backgroundColor: color };
      if (widget.draft.children.length === 0)
        part('thumb', 'ScrollThumb', { style: { ...thumb, [SIZE[axis()]]: `${(100 * share).toFixed(2)}%` } });
      part('after', 'ScrollTrack', { style: { flex: `${(1 - progress).toFixed(4)} 1 0` } });
    },
    handle(event) {
      if (event.type !== 'swipe' || !scrolling) return false;
      const sign = (
        axis() === 'y' ? { down: 1, up: -1, left: 0, right: 0 } : { right: 1, left: -1, up: 0, down: 0 }
      )[event.direction];
      const [thumb, size] = [widget.content[1], SIZE[axis()]];
      const track = rectOf(widget)[size] - (thumb ? rectOf(thumb)[size] : 0);
      if (sign === 0 || track <= 0) return false;
      const drag = new Drag(scrolling, 'SCROLL_BAR');
      drag.move((sign * (event.distance ?? track) * scrolling.limit) / track);
      drag.end();
      return true;
    },
    dispose: () => void scrolling?.followers.delete(follow),
  };
};

export const SCROLL_BAR: Component = {
  create: (options) => ({
    layout: axisOf(options) === 'y' ? 'column' : 'row',
    behaviour: scrollBar,
    node: { takesSwipes: true },
    style: {
      [SIZE[axisOf(options)]]: '100%',
      alignItems: 'center',
      visibility: nameIn('BarState', optionsIn(options).state) === 'Off' ? 'hidden' : undefined,
    },
  }),
  attributes: read('scrollBarColor'),
};
