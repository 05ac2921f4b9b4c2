import { lengthOf, optionsIn, type Widget } from '../../arkui/index.js';
import type { UiBox, UiNode, UiPoint } from '../../protocol/index.js';

/** A component, and where it was when a finger landed. As on a device, the finger's points refer to that. */
export interface Spot {
  widget: Widget;
  node: UiNode;
  box: UiBox;
}

/** From a point in the window to one from the component's corner, before its scaling and turning. */
export function localPoint({ box }: Spot, { x, y }: UiPoint): UiPoint {
  if (!box.matrix) return { x: x - box.x, y: y - box.y };
  const [a, b, c, d] = box.matrix;
  const [across, down, size] = [x - box.x - box.width / 2, y - box.y - box.height / 2, a * d - b * c || 1];
  return {
    x: (d * across - c * down) / size + box.width / 2,
    y: (a * down - b * across) / size + box.height / 2,
  };
}

export function regionsOf({ draft }: Widget): unknown[] | undefined {
  const given = draft.attribute('responseRegion');
  return given === undefined || given === null ? undefined : [given].flat();
}

function lengthWithin(given: unknown, whole: number, otherwise: number): number {
  const length = lengthOf(given) ?? '';
  const number = parseFloat(length);
  return Number.isNaN(number) ? otherwise : length.endsWith('%') ? (number * whole) / 100 : number;
}

export function isInside(spot: Spot, point: UiPoint, regions: unknown[] = [{}]): boolean {
  const local = localPoint(spot, point);
  const spans = (region: Record<string, unknown>, axis: 'x' | 'y', size: 'width' | 'height'): boolean => {
    const whole = spot.box[size];
    const offset = local[axis] - lengthWithin(region[axis], whole, 0);
    return offset >= 0 && offset <= lengthWithin(region[size], whole, whole);
  };
  return regions.map(optionsIn).some((region) => spans(region, 'x', 'width') && spans(region, 'y', 'height'));
}
