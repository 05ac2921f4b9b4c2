import type { UiNode } from '../../../protocol/index.js';
import type { EffectKind } from './effects.js';

/** An animation of no length lays a style over the node's own, and takes it off without a trace. */
export const STATE_STYLES: EffectKind = {
  isFor: ({ stateStyles }) => stateStyles !== undefined,
  start(element) {
    const listening = new AbortController();
    const holds = { selected: false, focused: false, pressed: false };
    let styles: UiNode['stateStyles'];
    let overlay: Animation | undefined;

    function show(change: Partial<typeof holds>): void {
      const held = Object.entries(Object.assign(holds, change)).filter(([, isOn]) => isOn);
      const style = Object.fromEntries(held.flatMap(([state]) => Object.entries(styles?.[state] ?? {})));
      overlay?.cancel();
      overlay = held.length > 0 ? element.animate([style], { fill: 'forwards' }) : undefined;
    }

    const on = (target: EventTarget, event: string, change: Partial<typeof holds>): void =>
      target.addEventListener(event, () => show(change), { signal: listening.signal });
    on(element, 'pointerdown', { pressed: true });
    for (const end of ['pointerup', 'pointercancel']) on(window, end, { pressed: false });
    on(element, 'focusin', { focused: true });
    on(element, 'focusout', { focused: false });
    return {
      update({ stateStyles, value }) {
        styles = stateStyles;
        show({ selected: value === true });
      },
      dispose() {
        listening.abort();
        overlay?.cancel();
      },
    };
  },
};
