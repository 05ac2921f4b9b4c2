import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { hasVariant, type ControlProps } from './controls.js';
import { sendEvent } from './send-event.js';

const ARROWS: Partial<Record<string, number>> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };
/** How far the pointer moves before a click becomes a drag, and how near the block it grips that. */
const [SLOP_PX, GRIP_PX] = [3, 20];
const MOST_STEPS_SHOWN = 100;

/** A Slider or a Rating. The app's thread puts what is sent on a step. */
export function Slider({ state, node, shared, children }: ControlProps): VNode {
  const { id, min = 0, max = 100, step = 1 } = node;
  const [isVertical, isRating] = [hasVariant(node, 'vertical'), hasVariant(node, 'rating')];
  const [isHeld, setHeld] = useState(false);
  const track = useRef<HTMLDivElement>(null);
  const value = Number(node.value);
  const done = (value - min) / (max - min);

  function onPointerDown(down: PointerEvent): void {
    const element = down.currentTarget as HTMLElement;
    if (down.button !== 0 || hasVariant(node, 'indicator')) return;
    const { left, top, width, height } = (track.current ?? element).getBoundingClientRect();
    const [start, length] = isVertical ? [top, height] : [left, width];
    const along = (event: PointerEvent): number => (isVertical ? event.clientY : event.clientX);
    const shareAt = (event: PointerEvent): number =>
      Math.abs(
        Number(hasVariant(node, 'reverse')) - Math.min(Math.max((along(event) - start) / length, 0), 1),
      );
    const isOnBlock = !isRating && Math.abs(shareAt(down) - done) * length < GRIP_PX / 2;
    if (hasVariant(node, 'slide-only') && Math.abs(shareAt(down) - done) * length > GRIP_PX) return;
    const send = (phase: 'Begin' | 'Moving' | 'Click' | 'End', event: PointerEvent): void =>
      sendEvent(state, { type: 'change', id, phase, value: min + shareAt(event) * (max - min) });
    // What scrolls or pans around it must not follow the same drag.
    if (!node.isTouchable) down.stopPropagation();
    const drag = new AbortController();
    let hasMoved = false;
    const onMove = (event: PointerEvent): void => {
      hasMoved ||= Math.abs(along(event) - along(down)) > SLOP_PX;
      if (hasMoved) send('Moving', event);
    };
    const onEnd = (event: PointerEvent): void => {
      drag.abort();
      setHeld(false);
      const isLifted = event.type === 'pointerup';
      if (isLifted && !hasMoved && !isOnBlock) send('Click', event);
      if (isLifted || !isRating) send('End', event);
    };
    const options = { signal: drag.signal, capture: true };
    window.addEventListener('pointermove', onMove, options);
    window.addEventListener('pointerup', onEnd, options);
    window.addEventListener('pointercancel', onEnd, options);
    setHeld(true);
    send('Begin', down);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const direction = ARROWS[event.key];
    if (direction === undefined) return;
    event.preventDefault();
    const sign = (isVertical ? -1 : 1) * (hasVariant(node, 'reverse') ? -1 : 1);
    sendEvent(state, { type: 'change', id, value: value + sign * direction * step });
  }

  const steps = (max - min) / step;
  return (
    <div
      {...shared}
      role="slider"
      tabIndex={0}
      aria-label={node.key ?? node.type}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={value}
      aria-orientation={isVertical ? 'vertical' : undefined}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
    >
      {isRating ? (
        children
      ) : (
        <div ref={track} class="ui-track" style={{ '--done': `${100 * done}%` }}>
          <div class="ui-track-done" />
          {hasVariant(node, 'steps') &&
            steps <= MOST_STEPS_SHOWN &&
            Array.from({ length: Math.floor(steps) + 1 }, (_none, index) => (
              <div key={index} class="ui-step" style={{ '--done': `${(100 * index) / steps}%` }} />
            ))}
          <div class="ui-block">
            {children}
            {isHeld && hasVariant(node, 'tips') && (
              <span class="ui-tip">{node.placeholder ?? `${Math.round(100 * done)}%`}</span>
            )}
          </div>
        </div>
      )}
    </div>
  );
}
