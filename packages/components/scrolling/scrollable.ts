// What Scroll, List, Grid and WaterFlow have in common.
import { colorOf, lengthOf, optionsIn, type Behaviour, type Widget } from '../../arkui/index.js';
import type { UiEvent } from '../../protocol/index.js';
import { nameIn, oneOf } from '../enums/enums.js';
import { css, hints, read, type Attributes } from '../tables/entries.js';
import { Drag, isSteered } from './dragging.js';
import { vpOf } from './lengths.js';
import { bindingOf } from './scroller.js';
import { scrollingOf, type Scrolling } from './scrolling.js';

/** Of the view, for a swipe that names no distance. */
const SWIPE_SHARE = 0.8;
const FADE_VP = 32;

function handle(scrolling: Scrolling, event: UiEvent): boolean {
  if (event.type === 'scroll' && event.id === scrolling.widget.id) {
    scrolling.takeReport(event);
    if (!event.wheel) return true;
    const drag = new Drag(scrolling, 'OTHER_USER_INPUT');
    drag.move(event.wheel);
    drag.endAfterPause();
    return true;
  }
  if (event.type !== 'swipe' || scrolling.isLocked) return false;
  if (scrolling.axis !== (event.direction === 'up' || event.direction === 'down' ? 'y' : 'x')) return false;
  // No browser made it, and the last that reported may be closed.
  scrolling.forgetBrowser();
  const drag = new Drag(scrolling);
  const sign = event.direction === 'up' || event.direction === 'left' ? 1 : -1;
  drag.move(sign * (event.distance ?? SWIPE_SHARE * scrolling.view));
  drag.end();
  return true;
}

function fadeOf({ widget, axis, at, isAtEnd }: Scrolling): string | undefined {
  const [isOn, options] = widget.draft.argumentsOf('fadingEdge') ?? [];
  if (isOn !== true) return undefined;
  const length = lengthOf(optionsIn(options).fadingEdgeLength) ?? `${FADE_VP}px`;
  const stops = `#0000, #000 ${at > 0 ? length : '0px'}, #000 calc(100% - ${isAtEnd ? '0px' : length}), #0000`;
  return `linear-gradient(to ${axis === 'y' ? 'bottom' : 'right'}, ${stops})`;
}

/** `scrollerOf` gives the controller among the widget's arguments. */
export function scrollable(
  widget: Widget,
  scrollerOf: () => unknown,
): Required<Pick<Behaviour, 'update' | 'decorate' | 'laidOut' | 'handle' | 'dispose'>> {
  const scrolling = scrollingOf(widget);
  let binding: ReturnType<typeof bindingOf>;
  let fade: string | undefined;
  const unbind = (): void => {
    if (binding?.scrolling === scrolling) binding.scrolling = undefined;
  };
  return {
    update() {
      const next = bindingOf(scrollerOf());
      if (next === binding && (!next || next.scrolling)) return;
      unbind();
      binding = next;
      if (!next) return;
      next.scrolling = scrolling;
      widget.owner.surface.later(next.changed.notify);
    },
    decorate(node) {
      scrolling.decorate(node, isSteered(scrolling));
      if (fade) node.style.maskImage = fade;
    },
    laidOut() {
      scrolling.laidOut();
      const next = widget.draft.attribute('fadingEdge') ? fadeOf(scrolling) : undefined;
      if (next !== fade) widget.owner.surface.changed();
      fade = next;
    },
    handle: (event) => handle(scrolling, event),
    dispose() {
      unbind();
      scrolling.dispose();
    },
  };
}

export const SCROLLABLE_ATTRIBUTES: Attributes = {
  scrollBar: css('scrollbarWidth', oneOf('BarState', { Off: 'none' })),
  scrollBarColor: css('scrollbarColor', (value) => `${colorOf(value) ?? '#18243166'} transparent`),
  scrollBarWidth: css('scrollbarWidth', (value) => (vpOf(value) === 0 ? 'none' : undefined)),
  ...read(`edgeEffect fadingEdge nestedScroll enableScrollInteraction friction flingSpeedLimit
    onScroll onWillScroll onDidScroll onScrollBegin onScrollFrameBegin onWillStopDragging
    onReachStart onReachEnd onScrollStart onScrollStop`),
  ...hints('scrollBarMargin digitalCrownSensitivity backToTop focusWrapMode syncLoad'),
};

export const isHorizontal = (given: unknown): boolean => nameIn('Axis', given) === 'Horizontal';
