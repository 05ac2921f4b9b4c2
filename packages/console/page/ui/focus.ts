import type { UiNode } from '../../../protocol/index.js';
import type { EffectKind } from './effects.js';
import { sendEvent } from './send-event.js';

/** Nodes inside each other hear the same event, which is sent once. */
const sent = new WeakSet<Event>();

const idAround = (target: EventTarget | null): number =>
  Number((target as HTMLElement).closest<HTMLElement>('[data-node]')?.dataset.node);

/** An app must not take the keyboard from someone who is typing outside its screen. */
function isTypingElsewhere(element: HTMLElement): boolean {
  const active = document.activeElement;
  return active?.matches('input, textarea') === true && !element.closest('.ui-page')?.contains(active);
}

/** Keeps the browser's focus and the app's in step, and passes on keys. */
export const FOCUS: EffectKind = {
  isFor: (node) => node.isFocusable === true || node.takesKeys === true || node.focusRevision !== undefined,
  start(element, state) {
    const listening = new AbortController();
    const field = element.querySelector<HTMLElement>(':scope > .ui-field');
    const own = field ?? element;
    let shown: UiNode | undefined;
    let isFollowing = false;

    function onKey(event: KeyboardEvent): void {
      if (!shown?.takesKeys || sent.has(event)) return;
      sent.add(event);
      const held = { ctrl: event.ctrlKey, alt: event.altKey, shift: event.shiftKey, meta: event.metaKey };
      sendEvent(state, {
        type: 'key',
        id: idAround(event.target),
        phase: event.type === 'keydown' ? 'Down' : 'Up',
        code: event.code,
        text: event.key.length === 1 ? event.key : undefined,
        modifiers: Object.entries(held).flatMap(([name, isHeld]) => (isHeld ? name : [])),
      });
    }

    /** A touch gives the focus only to a field. The keyboard gives it to anything. */
    function onFocus(): void {
      if (!isFollowing && shown?.isFocusable && (field ?? own.matches(':focus-visible')))
        sendEvent(state, { type: 'focus', id: shown.id });
    }

    const { signal } = listening;
    element.addEventListener('keydown', onKey, { signal, capture: true });
    element.addEventListener('keyup', onKey, { signal, capture: true });
    own.addEventListener('focus', onFocus, { signal });
    return {
      update(node) {
        const isMoved = node.focusRevision !== shown?.focusRevision;
        shown = node;
        if (!field && !own.hasAttribute('tabindex')) own.tabIndex = node.isFocusable ? 0 : -1;
        if (!isMoved) return;
        const hasFocusInside = node.children.some(function isHolder(id): boolean {
          const child = state.nodes.get(id);
          return child?.isFocused ?? child?.children.some(isHolder) ?? false;
        });
        isFollowing = true;
        if (!node.isFocused) own.blur();
        else if (!hasFocusInside && !isTypingElsewhere(element)) own.focus({ preventScroll: true });
        isFollowing = false;
      },
      dispose: () => listening.abort(),
    };
  },
};
