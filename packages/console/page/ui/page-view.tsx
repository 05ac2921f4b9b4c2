import type { VNode } from 'preact';
import { ROOT_NODE } from '../../../protocol/index.js';
import { NodeView } from './node-view.js';
import type { PageState } from './page-state.js';
import { sendEvent } from './send-event.js';

const keys = new WeakMap<PageState, number>();
let lastKey = 0;

/** The elements of nodes around a target, innermost first. */
function* around(target: EventTarget | null): Generator<HTMLElement> {
  for (let element = target as HTMLElement | null; element; element = element.parentElement)
    if (element.dataset.node) yield element;
}

/** An app's page. No app code runs here: events go to the device, and its tree comes back. */
export function PageView({
  state,
  width,
  height,
}: {
  state: PageState;
  width: number;
  height: number;
}): VNode {
  if (!keys.has(state)) keys.set(state, ++lastKey);

  /** In vp, from the corner of an element. */
  const pointIn = (element: Element, event: MouseEvent): { x: number; y: number } => {
    const { left, top } = element.getBoundingClientRect();
    const scale = (event.currentTarget as Element).getBoundingClientRect().width / width;
    return { x: (event.clientX - left) / scale, y: (event.clientY - top) / scale };
  };

  const onClick = (event: MouseEvent): void => {
    const [element] = around(event.target);
    if (element)
      sendEvent(state, { type: 'click', id: Number(element.dataset.node), ...pointIn(element, event) });
  };

  const onTouch = (phase: 'Down' | 'Move' | 'Up' | 'Cancel') => (event: PointerEvent) => {
    const element = [...around(event.target)].find(
      ({ dataset }) => state.nodes.get(Number(dataset.node))?.isTouchable,
    );
    if (!element || (phase === 'Move' && event.buttons === 0)) return;
    if (phase === 'Down') (event.target as Element).setPointerCapture(event.pointerId);
    sendEvent(state, { type: 'touch', id: Number(element.dataset.node), phase, ...pointIn(element, event) });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const [element] = around(event.target);
    if (!element || !['Enter', ' '].includes(event.key) || element.matches('input, textarea, button')) return;
    event.preventDefault();
    sendEvent(state, { type: 'click', id: Number(element.dataset.node) });
  };

  return (
    <div
      class="ui-page"
      style={{ width: `${width}px`, height: `${height}px` }}
      onClick={onClick}
      onKeyDown={onKeyDown}
      onPointerDown={onTouch('Down')}
      onPointerMove={onTouch('Move')}
      onPointerUp={onTouch('Up')}
      onPointerCancel={onTouch('Cancel')}
    >
      <NodeView key={keys.get(state)} state={state} id={ROOT_NODE} />
    </div>
  );
}
