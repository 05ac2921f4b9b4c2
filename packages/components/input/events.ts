// The objects that the app's handlers are given.
import { uptime } from 'node:os';
import type { UiPoint } from '../../protocol/index.js';
import { valueIn } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { localPoint, type Spot } from './spot.js';

const BOOTED_AT = Date.now() - uptime() * 1000;

/** Milliseconds since the system started, which is where the platform counts events' times from. */
export const sinceBoot = (): number => Date.now() - BOOTED_AT;

const nanoseconds = (milliseconds: number): number => Math.round(milliseconds * 1e6);

/** A finger, in the window. */
export interface Contact extends UiPoint {
  id: number;
  downAt?: number;
}

export function baseEventOf({ widget, node, box }: Spot, now: number, isMouse = false): object {
  const { x, y, width, height } = box;
  const area = {
    width,
    height,
    globalPosition: { x, y },
    get position() {
      const [own, parent] = [rectOf(widget), widget.parent ? rectOf(widget.parent) : { x: 0, y: 0 }];
      return { x: own.x - parent.x, y: own.y - parent.y };
    },
  };
  return {
    target: { area, id: node.key },
    timestamp: nanoseconds(now),
    source: valueIn('SourceType', isMouse ? 'Mouse' : 'TouchScreen'),
    sourceTool: valueIn('SourceTool', isMouse ? 'MOUSE' : 'Finger'),
    pressure: isMouse ? 0 : 1,
    tiltX: 0,
    tiltY: 0,
    deviceId: 0,
    targetDisplayId: 0,
    getModifierKeyState: () => false,
  };
}

export const placeOf = (spot: Spot, { x, y }: UiPoint): object => ({
  ...localPoint(spot, { x, y }),
  windowX: x,
  windowY: y,
  screenX: x,
  screenY: y,
  displayX: x,
  displayY: y,
  globalDisplayX: x,
  globalDisplayY: y,
});

export const clickEventOf = (spot: Spot, point: UiPoint, now: number): object => ({
  ...baseEventOf(spot, now),
  ...placeOf(spot, point),
  preventDefault: () => undefined,
});

export function touchEventOf(
  spot: Spot,
  phase: string,
  all: Contact[],
  changed: number[],
  now: number,
): object {
  const touches = all.map((contact) => ({
    id: contact.id,
    type: valueIn('TouchType', changed.includes(contact.id) ? phase : 'Move'),
    ...placeOf(spot, contact),
    pressedTime: nanoseconds(contact.downAt ?? now),
    pressure: 1,
    width: 0,
    height: 0,
  }));
  const changedTouches = touches.filter(({ id }) => changed.includes(id));
  return {
    ...baseEventOf(spot, now),
    type: valueIn('TouchType', phase),
    touches,
    changedTouches,
    // No move is merged into another, so an event's history is its own points.
    getHistoricalPoints: () =>
      changedTouches.map((touchObject) => ({ touchObject, size: 0, force: 1, timestamp: nanoseconds(now) })),
    stopPropagation: () => undefined,
    preventDefault: () => undefined,
  };
}

export function gestureEventOf(spot: Spot, fingers: Contact[], now: number, own: object): object {
  const fingerList = fingers.map(({ id, x, y }) => {
    const local = localPoint(spot, { x, y });
    const display = { displayX: x, displayY: y, globalDisplayX: x, globalDisplayY: y };
    return { id, globalX: x, globalY: y, localX: local.x, localY: local.y, ...display };
  });
  return {
    ...baseEventOf(spot, now),
    fingerList,
    fingerInfos: fingerList,
    repeat: false,
    offsetX: 0,
    offsetY: 0,
    angle: 0,
    speed: 0,
    scale: 1,
    pinchCenterX: 0,
    pinchCenterY: 0,
    velocityX: 0,
    velocityY: 0,
    velocity: 0,
    ...own,
  };
}

/** Calls a handler of each component in turn, until one of them stops the event. */
export function bubble<Each extends Spot>(
  spots: Each[],
  tell: (spot: Each, stopPropagation: () => void) => void,
): void {
  const waiting = [...spots];
  for (let spot = waiting.shift(); spot; spot = waiting.shift()) tell(spot, () => void waiting.splice(0));
}
