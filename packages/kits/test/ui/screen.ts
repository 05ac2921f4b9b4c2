// UiTest's line to the device's screen. Its lengths are in px, and ours in vp.
import { DENSITY } from '../../../arkui/index.js';
import { isObject, pointerEvents, ROOT_NODE } from '../../../protocol/index.js';
import type { ScreenAccess, TouchSample, UiElement, UiPoint, UiRect } from '../../../protocol/index.js';
import { host, platformErrors } from '../../../runtime/index.js';

export const [BAD_ARGUMENT, ASSERTION_FAILED, LOST, UNSUPPORTED, BAD_VALUE] = [
  401, 17_000_003, 17_000_004, 17_000_005, 17_000_007,
];

export const uiError = platformErrors<number>({
  [ASSERTION_FAILED]: 'Assertion failed.',
  [LOST]: 'The window or component is invisible or destroyed.',
  [UNSUPPORTED]: 'This operation is not supported.',
  [BAD_VALUE]: 'Parameter verification failed.',
});

export const POLL_MS = 50;
const SPEEDS = { least: 200, usual: 600, most: 40_000 };

export interface Point {
  x: number;
  y: number;
  displayId?: number;
}

export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
  displayId?: number;
}

export const screen: ScreenAccess = {
  elements: () => host().device.request('uiElements', { skipsBounds: false }),
  send: (event) => host().device.request('uiEvent', event),
};

/** Quicker, as it has no bounds. */
export const glance = (): Promise<UiElement[]> => host().device.request('uiElements', { skipsBounds: true });

/** Without an id, the points are from the screen's corner. */
export async function play(samples: TouchSample[], id = ROOT_NODE): Promise<void> {
  for (const event of pointerEvents(id, samples)) await screen.send(event);
}

export const px = (vp: number): number => Math.round(vp * DENSITY);

export const rectInPx = ({ x, y, width, height }: UiRect): Rect => ({
  left: px(x),
  top: px(y),
  right: px(x + width),
  bottom: px(y + height),
  displayId: 0,
});

export function numberGiven(given: unknown, name: string, least = 0): number {
  if (typeof given === 'number' && Number.isFinite(given) && given >= least) return given;
  throw uiError(BAD_ARGUMENT, `UiTest needs a number from ${least} for ${name}, and got ${String(given)}.`);
}

export function textGiven(given: unknown, name: string): string {
  if (typeof given === 'string') return given;
  throw uiError(BAD_ARGUMENT, `UiTest needs a string for ${name}, and got ${typeof given}.`);
}

export function checkDisplay(id: unknown = 0): void {
  if (id !== 0) throw uiError(BAD_VALUE, `There is no display ${String(id)}. A device has only display 0.`);
}

export function pointGiven(given: unknown): UiPoint {
  const { x, y, displayId } = isObject(given) ? given : ({} as Record<string, unknown>);
  checkDisplay(displayId);
  return { x: numberGiven(x, 'x') / DENSITY, y: numberGiven(y, 'y') / DENSITY };
}

/** In vp a second. As on a device, one that is out of range counts as the usual one. */
export function speedGiven(given: unknown = SPEEDS.usual): number {
  const speed = numberGiven(given, 'the speed');
  return (speed < SPEEDS.least || speed > SPEEDS.most ? SPEEDS.usual : speed) / DENSITY;
}

export const unsupported = (method: string, reason: string): Promise<never> =>
  Promise.reject(uiError(UNSUPPORTED, `UiTest's ${method} cannot work in softbus: ${reason}.`));
