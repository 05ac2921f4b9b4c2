import type { EffectKind } from './effects.js';
import { sendEvent } from './send-event.js';

/** How far a mouse wheel or a touchpad scrolls for one row. */
const NOTCH = 50;

/** Turns a picker's column under the mouse wheel. */
export const PICKER_WHEEL: EffectKind = {
  isFor: ({ type }) => type === 'PickerColumn',
  start(element, state) {
    let scrolled = 0;
    const turn = (event: WheelEvent): void => {
      event.preventDefault();
      scrolled += event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : NOTCH);
      if (Math.abs(scrolled) < NOTCH) return;
      // A click on the next row, so that the column loops or stops as it does for a finger.
      const row = element.children[scrolled > 0 ? 3 : 1] as HTMLElement | undefined;
      const id = Number(row?.dataset.node);
      if (state.nodes.get(id)?.isClickable) sendEvent(state, { type: 'click', id });
      scrolled = 0;
    };
    element.addEventListener('wheel', turn, { passive: false });
    return { dispose: () => element.removeEventListener('wheel', turn) };
  },
};
