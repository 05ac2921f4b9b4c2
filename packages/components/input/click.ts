import type { Widget } from '../../arkui/index.js';
import { onlyShows, takesClicks, type UiEvent, type UiPoint } from '../../protocol/index.js';
import { check } from '../controls/change.js';
import { clickEventOf } from './events.js';
import { localPoint, type Spot } from './spot.js';

export function offerTo({ behaviours, owner }: Widget, event: UiEvent): boolean {
  const isTaken = [...behaviours.values()].some((each) => each.handle?.(event));
  if (isTaken) owner.surface.changed();
  return isTaken;
}

/** The nearest component that takes clicks. */
export const clickTakerOf = <Each extends Spot>(path: Each[]): Each | undefined =>
  path.find(({ node, widget }) => takesClicks(node) || (widget.value !== undefined && !onlyShows(node)));

/** Behaviours are given the point from the corner of their own widget, and none for a click that had none. */
export function click(path: Spot[], point: UiPoint, now: number, hasPoint: boolean): void {
  const id = path[0]?.node.id ?? 0;
  const eventFor = (spot: Spot): UiEvent => ({ type: 'click', id, ...(hasPoint && localPoint(spot, point)) });
  if (path.some((spot) => offerTo(spot.widget, eventFor(spot)))) return;
  const spot = clickTakerOf(path);
  // Only the scrim itself dismisses its dialog.
  if (!spot || (spot.node.kind === 'scrim' && spot !== path[0])) return;
  const { widget: taker } = spot;
  if (typeof taker.value === 'boolean') check(taker, taker.look.kind === 'radio' || !taker.value);
  taker.emit('onClick', clickEventOf(spot, point, now));
}
