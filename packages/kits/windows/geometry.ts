// Where a window and the system's bars lie on a screen, in physical pixels.
import { DENSITY } from '../../arkui/index.js';
import { screenOf, type DeviceShape, type DeviceType } from '../../protocol/index.js';
import { AvoidAreaType, Orientation } from './window-enums.js';

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Size {
  left: number;
  top: number;
}

export interface AvoidArea {
  visible: boolean;
  leftRect: Rect;
  topRect: Rect;
  rightRect: Rect;
  bottomRect: Rect;
}

/** The height of each. A bar that is off has none. */
export interface Bars {
  status: number;
  navigationIndicator: number;
}

/** In vp. */
const BARS: Record<DeviceType, Bars> = {
  phone: { status: 36, navigationIndicator: 28 },
  tablet: { status: 36, navigationIndicator: 28 },
  car: { status: 48, navigationIndicator: 0 },
  tv: { status: 0, navigationIndicator: 0 },
  watch: { status: 0, navigationIndicator: 0 },
  speaker: { status: 0, navigationIndicator: 0 },
};

export const barsOf = (type: DeviceType, off: ReadonlySet<string>): Bars => ({
  status: off.has('status') ? 0 : BARS[type].status * DENSITY,
  navigationIndicator: off.has('navigationIndicator') ? 0 : BARS[type].navigationIndicator * DENSITY,
});

export const emptyRect = (): Rect => ({ left: 0, top: 0, width: 0, height: 0 });

export const canTurn = (type: DeviceType): boolean => type === 'phone' || type === 'tablet';

/** `turns` counts quarter turns, clockwise. */
export function screenSize(device: DeviceShape, turns: number): Size {
  const [width, height] = [screenOf(device).width * DENSITY, screenOf(device).height * DENSITY];
  return turns % 2 === 0 ? { width, height } : { width: height, height: width };
}

/** For a manifest's word, such as `auto_rotation_landscape`. */
export const orientationNamed = (word = ''): Orientation =>
  Object.values(Orientation).find(
    (each): each is Orientation => typeof each === 'number' && Orientation[each] === word.toUpperCase(),
  ) ?? Orientation.UNSPECIFIED;

/** Nobody turns the device, so the screen turns only for an orientation that rules out the way it stands. */
export function turnsFor(device: DeviceShape, orientation: Orientation): number {
  const [, way, isInverted] = /(PORTRAIT|LANDSCAPE)(_INVERTED)?/.exec(Orientation[orientation]) ?? [];
  if (!way || !canTurn(device.type)) return 0;
  const isWide = screenOf(device).width > screenOf(device).height;
  return (isWide === (way === 'LANDSCAPE') ? 0 : 1) + (isInverted ? 2 : 0);
}

/** The part of a window that a band across the screen covers, from the window's corner. */
function covered(window: Rect, top: number, height: number): Rect {
  const [from, to] = [Math.max(top, window.top), Math.min(top + height, window.top + window.height)];
  return to > from
    ? { left: 0, top: from - window.top, width: window.width, height: to - from }
    : emptyRect();
}

/** There is no cutout, no gesture area at the sides and no keyboard. */
export function avoidArea(type: AvoidAreaType, window: Rect, screen: Size, bars: Bars): AvoidArea {
  const top = type === AvoidAreaType.TYPE_SYSTEM ? bars.status : 0;
  const bottom = type === AvoidAreaType.TYPE_NAVIGATION_INDICATOR ? bars.navigationIndicator : 0;
  return {
    visible: top + bottom > 0,
    leftRect: emptyRect(),
    topRect: covered(window, 0, top),
    rightRect: emptyRect(),
    bottomRect: covered(window, screen.height - bottom, bottom),
  };
}
