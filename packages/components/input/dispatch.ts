import { windowAround, type Placed, type UiWindow } from '../../arkui/index.js';
import { dragScript, HOLD_MS, pointTowards, tapScript, type UiEvent } from '../../protocol/index.js';
import { check } from '../controls/change.js';
import { rectOf } from '../geometry/measures.js';
import { offerTo } from './click.js';
import { upwards } from './hit-test.js';
import { Mouse } from './mouse.js';
import { TouchScreen } from './touch-screen.js';

/** Enough for any gesture's usual threshold, however small the component. */
const LEAST_SWIPE = 100;

const devices = new WeakMap<UiWindow, { screen: TouchScreen; mouse: Mouse }>();

function devicesOf(all: Map<number, Placed>): { screen: TouchScreen; mouse: Mouse } | undefined {
  for (const { widget } of all.values()) {
    if (!widget) continue;
    const window = windowAround(widget);
    const own = devices.get(window) ?? { screen: new TouchScreen(window), mouse: new Mouse(window) };
    devices.set(window, own);
    return own;
  }
  return undefined;
}

/** Gives an event to the handlers that it concerns. One for a component that has gone is dropped. */
export function dispatch(event: UiEvent, all: Map<number, Placed>): void {
  const { screen, mouse } = devicesOf(all) ?? {};
  if (event.type === 'pointer') return screen?.play(event.samples, event);
  if (event.type === 'mouse') return mouse?.take(event);
  const path = [...upwards(all.get(event.id))].map(({ widget }) => widget);
  const [target] = path;
  // It comes with each frame, so it must not wait for the estimate below.
  if (event.type === 'scroll') return void (target && offerTo(target, event));
  if (!target || path.some(({ look }) => look.isDisabled)) return;
  const { width, height } = rectOf(target);
  const centre = { x: width / 2, y: height / 2 };
  // These are acted out with a finger, so that they meet the same gestures as a user's.
  if (event.type === 'click')
    return screen?.play(tapScript({ x: event.x ?? centre.x, y: event.y ?? centre.y }), event);
  if (event.type === 'longPress') return screen?.play(tapScript(centre, 1, HOLD_MS), event);
  if (event.type === 'touch') return screen?.play([{ phase: event.phase, x: event.x, y: event.y }], event);
  if (event.type === 'swipe') {
    const room = event.direction === 'left' || event.direction === 'right' ? width : height;
    const distance = event.distance ?? Math.max(LEAST_SWIPE, 0.6 * room);
    const from = pointTowards(centre, event.direction, -Math.min(distance, 0.9 * room) / 2);
    return screen?.play(dragScript(from, pointTowards(from, event.direction, distance)), event);
  }
  if (path.some((widget) => offerTo(widget, event))) return;
  if (event.type === 'change' && typeof target.value === 'boolean') check(target, Boolean(event.value));
}
