// The events that take more than one press or one finger, and keys.
import { numberOf, type Chain } from '../../arkui/index.js';
import { globalNamed, nameIn } from '../../components/index.js';
import type { Element } from '../tree/element.js';
import { fire, propagate } from '../tree/events.js';

type Details = Record<string, unknown>;
type Gesture = Record<string, (handler: (event: Details) => unknown) => unknown>;

const PINCHES = {
  pinchstart: 'onActionStart',
  pinchupdate: 'onActionUpdate',
  pinchend: 'onActionEnd',
  pinchcancel: 'onActionCancel',
};
const CARRIED = { dragstart: 'onDragStart', drag: 'onCarried', dragend: 'onDragEnd' };
const DROPS = { dragenter: 'onDragEnter', dragover: 'onDragMove', dragleave: 'onDragLeave', drop: 'onDrop' };

export const GESTURE_EVENTS = ['doubleclick', 'key', ...Object.keys({ ...PINCHES, ...CARRIED, ...DROPS })];

const made = (name: string, ...args: unknown[]): Gesture =>
  (globalNamed(name) as (...given: unknown[]) => Gesture)(...args);

const inPx = ({ page }: Element, vp: unknown): number => (numberOf(vp) ?? 0) / page.scale;

function pinch(element: Element): Gesture {
  const gesture = made('PinchGesture');
  for (const [type, name] of Object.entries(PINCHES)) {
    gesture[name]?.(({ scale, pinchCenterX: x, pinchCenterY: y }) =>
      fire(element, type, { scale, pinchCenterX: inPx(element, x), pinchCenterY: inPx(element, y) }),
    );
  }
  return gesture;
}

function addDragging(chain: Chain, element: Element): void {
  const telling =
    (type: string) =>
    (event: { getWindowX(): number; getWindowY(): number }): unknown =>
      fire(element, type, {
        globalX: inPx(element, event.getWindowX()),
        globalY: inPx(element, event.getWindowY()),
      });
  for (const events of [CARRIED, DROPS]) {
    if (!element.handles(...Object.keys(events))) continue;
    for (const [type, name] of Object.entries(events)) chain.$set(name, telling(type));
  }
}

export function addGestures(chain: Chain, element: Element): void {
  if (!element.handles(...GESTURE_EVENTS)) return;
  const gestures: Gesture[] = [];
  if (element.handles('doubleclick')) {
    const tap = made('TapGesture', { count: 2 });
    tap.onAction?.(() => propagate(element, 'doubleclick', {}));
    gestures.push(tap);
  }
  if (element.handles(...Object.keys(PINCHES))) gestures.push(pinch(element));
  if (gestures.length > 0) chain.$set('parallelGesture', made('GestureGroup', 'Parallel', ...gestures));
  addDragging(chain, element);
  if (!element.handles('key')) return;
  chain.$set('onKeyEvent', ({ type, keyCode }: Details) =>
    fire(element, 'key', { code: keyCode, action: nameIn('KeyType', type) === 'Up' ? 1 : 0, repeatCount: 1 }),
  );
}
