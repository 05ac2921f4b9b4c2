// onAreaChange, onSizeChange and onVisibleAreaChange.
import {
  callHandler,
  numberOf,
  optionsIn,
  windowAround,
  type Behaviour,
  type BehaviourKind,
  type Widget,
} from '../../arkui/index.js';
import { Timer } from '../common/timer.js';
import { ROOT_NODE } from '../../protocol/index.js';
import { read, type Attributes } from '../tables/entries.js';
import { isSameRect, rectOfNode, shownRectOf, type Rect } from './measures.js';

const NOWHERE: Rect = { x: 0, y: 0, width: 0, height: 0 };
const FRAME_MS = 16;
/** A handler that keeps changing its own area is then called once a frame, as on a device. */
const CALLS_IN_A_FRAME = 8;

/** `check` gives whether it called the app. */
function watching(widget: Widget, check: () => boolean): Behaviour {
  let [calls, since] = [0, 0];
  const timer = new Timer(widget);
  function laidOut(): void {
    if (Math.abs(Date.now() - since) >= FRAME_MS) [calls, since] = [0, Date.now()];
    if (calls < CALLS_IN_A_FRAME) calls += Number(check());
    else if (!timer.isSet)
      timer.set(FRAME_MS, () => {
        calls = 0;
        laidOut();
      });
  }
  return { decorate: (node) => void (node.isMeasured = true), laidOut, dispose: () => timer.clear() };
}

/** The rectangle of the node around a widget's. */
export function parentRectOf(widget: Widget): Rect {
  const window = windowAround(widget);
  return rectOfNode(window, window.placed.get(widget.id)?.parent?.node.id ?? ROOT_NODE) ?? NOWHERE;
}

const areaOf = (rect: Rect, { x, y }: Rect): object => ({
  width: rect.width,
  height: rect.height,
  position: { x, y },
  globalPosition: { x: rect.x, y: rect.y },
});

const areaChange: BehaviourKind = (widget) => {
  let [known, knownWithin] = [NOWHERE, NOWHERE];
  return watching(widget, () => {
    const rect = shownRectOf(widget);
    if (!rect || isSameRect(rect, known)) return false;
    const [before, parent] = [areaOf(known, knownWithin), parentRectOf(widget)];
    [known, knownWithin] = [rect, { ...rect, x: rect.x - parent.x, y: rect.y - parent.y }];
    widget.emit('onAreaChange', before, areaOf(known, knownWithin));
    return true;
  });
};

const sizeChange: BehaviourKind = (widget) => {
  let known = { width: 0, height: 0 };
  return watching(widget, () => {
    const { width, height } = shownRectOf(widget) ?? known;
    if (isSameRect({ ...NOWHERE, width, height }, { ...NOWHERE, ...known })) return false;
    const before = known;
    known = { width, height };
    widget.emit('onSizeChange', before, { ...known });
    return true;
  });
};

/** As on a device, only ancestors cut it off. What lies over it does not count. */
function visibleShareOf(widget: Widget): number {
  const window = windowAround(widget);
  const rect = shownRectOf(widget);
  if (!rect || rect.width * rect.height === 0) return 0;
  let [left, top, right, bottom] = [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height];
  for (let each = window.placed.get(widget.id); each; each = each.parent) {
    if (each.node.style.visibility === 'hidden') return 0;
    const { x, y, width, height } = rectOfNode(window, each.node.id) ?? NOWHERE;
    // An ancestor's estimate may be a little short of a child that a browser has measured.
    if (each.parent && (each.node.style.overflow ?? each.node.scrollOffset) === undefined) continue;
    [left, top, right, bottom] = [
      Math.max(left, x),
      Math.max(top, y),
      Math.min(right, x + width),
      Math.min(bottom, y + height),
    ];
  }
  return (
    Math.round((1000 * Math.max(right - left, 0) * Math.max(bottom - top, 0)) / (rect.width * rect.height)) /
    1000
  );
}

const visibleAreaChange =
  (attribute: string): BehaviourKind =>
  (widget) => {
    let known = 0;
    function tell(share: number): boolean {
      const [given, handler] = widget.draft.argumentsOf(attribute) ?? [];
      const ratios = Array.isArray(given) ? given : optionsIn(given).ratios;
      const before = known;
      known = share;
      // 0 is passed by showing at all, and any other ratio by reaching it.
      const passes = (ratio: number, at: number): boolean => (ratio <= 0 ? at > 0 : at >= Math.min(ratio, 1));
      const isCrossed =
        Array.isArray(ratios) &&
        ratios.some((each) => passes(numberOf(each) ?? 0, before) !== passes(numberOf(each) ?? 0, share));
      if (isCrossed) callHandler(handler, share > before, share);
      return isCrossed;
    }
    const behaviour = watching(widget, () => tell(visibleShareOf(widget)));
    return {
      ...behaviour,
      dispose() {
        behaviour.dispose?.();
        tell(0);
      },
    };
  };

export const AREA_ATTRIBUTES: Attributes = {
  ...read('onAreaChange', areaChange),
  ...read('onSizeChange', sizeChange),
  ...read('onVisibleAreaChange', visibleAreaChange('onVisibleAreaChange')),
  ...read('onVisibleAreaApproximateChange', visibleAreaChange('onVisibleAreaApproximateChange')),
};
