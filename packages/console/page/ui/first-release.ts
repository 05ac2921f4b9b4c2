// A device of the first release recognises no gestures, and refuses the events that came later.
import type { UiPoint } from '../../../protocol/index.js';
import { around, boxOf, pointOn } from './boxes.js';
import type { PageState } from './page-state.js';
import { sendEvent } from './send-event.js';

const PHASES = {
  pointerdown: 'Down',
  pointermove: 'Move',
  pointerup: 'Up',
  pointercancel: 'Cancel',
} as const;

/** Sends such a device the browser's own clicks, and the touches on what has `onTouch`. */
export function listenForFirstRelease(page: HTMLElement, state: PageState, signal: AbortSignal): void {
  function aimedAt(element: HTMLElement, event: MouseEvent): UiPoint & { id: number } {
    const [point, { id, x, y }] = [pointOn(page, event), boxOf(page, element)];
    return { id, x: point.x - x, y: point.y - y };
  }
  const click = (event: MouseEvent): void => {
    const [element] = around(event.target);
    // A click without a pointer is sent to any device.
    if (element && event.detail > 0) sendEvent(state, { type: 'click', ...aimedAt(element, event) });
  };
  const touch = (event: PointerEvent): void => {
    const phase = PHASES[event.type as keyof typeof PHASES];
    const element = [...around(event.target)].find(
      ({ dataset }) => state.nodes.get(Number(dataset.node))?.isTouchable,
    );
    if (!element || (phase === 'Move' && event.buttons === 0)) return;
    if (phase === 'Down') (event.target as Element).setPointerCapture(event.pointerId);
    sendEvent(state, { type: 'touch', phase, ...aimedAt(element, event) });
  };
  page.addEventListener('click', click, { signal });
  for (const type of Object.keys(PHASES)) page.addEventListener(type, touch as EventListener, { signal });
}
