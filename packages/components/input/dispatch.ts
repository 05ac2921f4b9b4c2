import type { Placed, Widget } from '../../arkui/index.js';
import type { UiEvent } from '../../protocol/index.js';
import { change, submit } from '../controls/change.js';
import { valueIn } from '../enums/enums.js';

function* upwards(placed: Placed | undefined): Generator<Widget> {
  for (let each = placed; each?.widget; each = each.parent) yield each.widget;
}

/** Gives an event to the handlers that it concerns. One for a component that has gone is dropped. */
export function dispatch(event: UiEvent, all: Map<number, Placed>): void {
  const path = [...upwards(all.get(event.id))];
  const [target] = path;
  if (!target || path.some(({ look }) => look.isDisabled)) return;
  if (path.some(({ behaviours }) => [...behaviours.values()].some((each) => each.handle?.(event)))) return;
  switch (event.type) {
    case 'click':
      return click(path, event, all);
    case 'touch':
      return touch(path, event.phase, event);
    case 'change':
      return change(target, event.value, event.isEchoed !== false, all);
    case 'submit':
      return submit(target);
    case 'focus':
    case 'key':
    case 'selectText':
    case 'clipboard':
    case 'choose':
    case 'longPress':
    case 'swipe':
      return;
  }
}

const pointOf = ({ x = 0, y = 0 }: { x?: number; y?: number }): object => ({
  x,
  y,
  screenX: x,
  screenY: y,
  timestamp: Date.now(),
});

/** It goes to the nearest component that takes clicks. */
function click(path: Widget[], point: { x?: number; y?: number }, all: Map<number, Placed>): void {
  // A click that comes without a position is no part of a touch that was sent already.
  if (point.x === undefined) for (const phase of ['Down', 'Up']) touch(path, phase, point);
  const taker = path.find(
    ({ draft, value, look }) =>
      Boolean(draft.attribute('onClick')) || value !== undefined || look.kind === 'button',
  );
  // Only the scrim itself dismisses its dialog.
  if (!taker || (taker.look.kind === 'scrim' && taker !== path[0])) return;
  if (typeof taker.value === 'boolean') change(taker, taker.look.kind === 'radio' || !taker.value, true, all);
  taker.emit('onClick', pointOf(point));
}

function touch(path: Widget[], phase: string, point: { x?: number; y?: number }): void {
  const type = valueIn('TouchType', phase);
  const touches = [{ id: 0, type, ...pointOf(point) }];
  const waiting = [...path];
  const event = {
    type,
    touches,
    changedTouches: touches,
    timestamp: Date.now(),
    stopPropagation: () => void waiting.splice(0),
  };
  while (waiting.length > 0) waiting.shift()?.emit('onTouch', event);
}
