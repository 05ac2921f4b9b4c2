// Turns what the user does on a page into events for its device.
import { MOUSE_BUTTONS, ROOT_NODE, type UiNode } from '../../../protocol/index.js';
import { around, boxOf, elementsUnder, pointOn } from './boxes.js';
import { Fingers } from './fingers.js';
import { listenForFirstRelease } from './first-release.js';
import type { PageState } from './page-state.js';
import { sendEvent } from './send-event.js';

function isOnScrollBar({ target, offsetX, offsetY }: MouseEvent): boolean {
  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = target as Element;
  return (
    (scrollHeight > clientHeight && offsetX > clientWidth) ||
    (scrollWidth > clientWidth && offsetY > clientHeight)
  );
}

/** Gives what stops it. */
export function listenTo(page: HTMLElement, state: PageState): () => void {
  const fingers = new Fingers(state, page);
  const stop = new AbortController();
  if (state.isOfFirstRelease) listenForFirstRelease(page, state, stop.signal);
  const on = <Type extends keyof HTMLElementEventMap>(
    target: EventTarget,
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void =>
    target.addEventListener(type, listener as EventListener, {
      signal: stop.signal,
      capture: target === window,
    });
  const nodeOf = ({ dataset }: HTMLElement): UiNode | undefined => state.nodes.get(Number(dataset.node));

  let [isHovering, isPressing] = [false, false];
  const mouse = (action: 'Press' | 'Release' | 'Move' | 'Leave', event: PointerEvent): void => {
    if (event.pointerType !== 'mouse') return;
    const under = action === 'Leave' ? [] : elementsUnder(page, state, event);
    const wasWatched = isHovering || isPressing;
    isHovering = under.some((element) => nodeOf(element)?.isHoverable);
    if (action === 'Press' || action === 'Release') isPressing = isHovering && action === 'Press';
    if (!isHovering && !wasWatched) return;
    const held = MOUSE_BUTTONS[[1, 4, 2, 8, 16].findIndex((flag) => event.buttons & flag)];
    sendEvent(state, {
      type: 'mouse',
      id: ROOT_NODE,
      action,
      button: MOUSE_BUTTONS[event.button] ?? held,
      ...pointOn(page, event),
      boxes: under.map((element) => boxOf(page, element)),
    });
  };

  on(page, 'pointerdown', (event) => {
    mouse('Press', event);
    if (event.button === 0 && !isOnScrollBar(event)) fingers.land(event);
  });
  on(page, 'pointermove', (event) => mouse('Move', event));
  on(page, 'pointerleave', (event) => mouse('Leave', event));
  // A finger is followed off the page too, and after the element that it landed on has gone.
  on(window, 'pointermove', (event) => fingers.move(event));
  on(window, 'pointercancel', (event) => fingers.lift(event, 'Cancel'));
  on(window, 'pointerup', (event) => {
    mouse('Release', event);
    fingers.lift(event, 'Up');
  });

  on(page, 'contextmenu', (event) => {
    const nodes = [...around(event.target)].flatMap((element) => nodeOf(element) ?? []);
    const held = nodes.find(({ takesLongPress }) => takesLongPress);
    if (held ?? nodes.some(({ isHoverable, isTouchable }) => isHoverable ?? isTouchable))
      event.preventDefault();
    if (held && event.button === 2) sendEvent(state, { type: 'longPress', id: held.id });
  });

  // The keyboard and screen readers click without a pointer.
  const press = (element: HTMLElement): void =>
    sendEvent(state, { type: 'click', id: Number(element.dataset.node) });
  on(page, 'click', ({ detail, target }) => {
    const [element] = around(target);
    if (element && detail === 0) press(element);
  });
  on(page, 'keydown', (event) => {
    const [element] = around(event.target);
    if (!element || !['Enter', ' '].includes(event.key)) return;
    if ((event.target as Element).matches('input, textarea, button')) return;
    event.preventDefault();
    press(element);
  });

  return () => {
    stop.abort();
    fingers.dispose();
  };
}
