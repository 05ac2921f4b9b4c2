// A component that takes over an id from another moves from where that one was.
import {
  optionsIn,
  windowAround,
  type BehaviourKind,
  type UiWindow,
  type Widget,
} from '../../arkui/index.js';
import type { UiTiming } from '../../protocol/index.js';
import { isSameRect, shownRectOf, type Rect } from '../geometry/measures.js';
import { move, timingInForce } from './motions.js';
import { timingOf } from './timing.js';

/** A component that has gone is remembered, so there must be an end to it. */
const MOST_IDS = 1000;

/** With the id of its widget. */
type Place = Rect & { holder: number };

const centreOf = ({ x, y, width, height }: Rect): [number, number] => [x + width / 2, y + height / 2];

function moveFrom(widget: Widget, from: Rect, to: Rect, timing: UiTiming): void {
  if (isSameRect(from, to) || to.width === 0 || to.height === 0) return;
  const [[fromX, fromY], [toX, toY]] = [centreOf(from), centreOf(to)];
  const transform = `translate(${fromX - toX}px, ${fromY - toY}px) scale(${from.width / to.width}, ${from.height / to.height})`;
  move(widget, { transform }, widget.look.style, timing, ['transform']);
  widget.redraw();
}

function sharing(attribute: string, timingFor: (options: unknown) => UiTiming | undefined): BehaviourKind {
  const placesIn = new WeakMap<UiWindow, Map<unknown, Place>>();
  return (widget) => ({
    laidOut() {
      const [id, options] = widget.draft.argumentsOf(attribute) ?? [];
      const [uiWindow, rect] = [windowAround(widget), shownRectOf(widget)];
      if (!id || !rect) return;
      const places = placesIn.get(uiWindow) ?? new Map<unknown, Place>();
      const earlier = places.get(id);
      places.delete(id);
      placesIn.set(uiWindow, places.set(id, { ...rect, holder: widget.id }));
      if (places.size > MOST_IDS) places.delete(places.keys().next().value);
      if (!earlier || uiWindow.placed.has(earlier.holder)) return;
      const timing = timingFor(options);
      if (timing) moveFrom(widget, earlier, rect, timing);
    },
  });
}

export const sharedTransition = sharing('sharedTransition', (options) =>
  timingOf({ curve: 'linear', ...optionsIn(options) }),
);

export const geometryTransition = sharing('geometryTransition', timingInForce);
