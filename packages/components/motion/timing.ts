import { callHandler, optionsIn, type UiWindow } from '../../arkui/index.js';
import { LONGEST_WAIT_MS } from '../common/timer.js';
import type { UiTiming } from '../../protocol/index.js';
import { easingNamed, type Easing } from './easing.js';

const CURVE_STEPS = 24;
export const ENDLESS = -1;

function easingOf(curve: unknown): Easing {
  const { interpolate } = optionsIn(curve);
  if (typeof interpolate === 'function') return (fraction) => Number(interpolate.call(curve, fraction));
  return (typeof curve === 'string' ? easingNamed(curve) : undefined) ?? easingNamed('ease-in-out') ?? Number;
}

const numberOr = (given: unknown, otherwise: number): number =>
  typeof given === 'number' && Number.isFinite(given) ? given : otherwise;

/** From an AnimateParam. A tempo of 0 means no animation. */
export function timingOf(options: unknown): UiTiming {
  const { duration, delay, iterations, tempo, curve, playMode } = optionsIn(options);
  const [easing, count, speed] = [easingOf(curve), numberOr(iterations, 1), numberOr(tempo, 1)];
  return {
    duration: speed === 0 ? 0 : Math.max(numberOr(duration, 1000), 0) / (speed < 0 ? 1 : speed),
    delay: numberOr(delay, 0),
    curve: Array.from(
      { length: CURVE_STEPS + 1 },
      (_, step) => Math.round(1000 * easing(step / CURVE_STEPS)) / 1000 || 0,
    ),
    iterations: count < ENDLESS ? 1 : count,
    direction: typeof playMode === 'string' ? playMode : 'normal',
  };
}

/** Infinity for one without end. */
export const lengthInTime = ({ delay, duration, iterations }: UiTiming): number =>
  iterations === ENDLESS ? Infinity : Math.max(delay + duration * iterations, 0);

/** Apps pace their work by `onFinish`, so it comes when it would on a device, with or without a browser. */
export function callAtEnd(uiWindow: UiWindow, timing: UiTiming, callback: unknown, ...args: unknown[]): void {
  const [wait, hadPages] = [lengthInTime(timing), uiWindow.pages.length > 0];
  if (typeof callback !== 'function' || wait > LONGEST_WAIT_MS) return;
  setTimeout(() => {
    // An `onFinish` that starts the animation again would otherwise outlive its window.
    if (!hadPages || uiWindow.pages.length > 0) uiWindow.within(() => callHandler(callback, ...args));
  }, wait);
}
