import { TOUCH, type UiEvent } from '../../../protocol/index.js';
import { askDevice } from '../api.js';
import type { PageState } from './page-state.js';

const FIRST_RELEASE_EVENTS = new Set<UiEvent['type']>(['click', 'touch', 'change', 'submit']);

const queues = new WeakMap<PageState, UiEvent[]>();

const supersedes = (next: UiEvent, last: UiEvent): boolean =>
  next.id === last.id &&
  ((next.type === 'change' && last.type === 'change' && next.phase === last.phase) ||
    (next.type === 'measured' && last.type === 'measured') ||
    [next, last].every((each) => each.type === 'mouse' && each.action === 'Move'));

/** Reports that a drag causes as it goes. They are no reason to begin a new batch. */
const isBeside = (event: UiEvent): boolean =>
  event.type === 'measured' || event.type === 'scroll' || (event.type === 'mouse' && event.action === 'Move');

/** A new touch goes by itself, so that what the one before has started can run first. */
function joins(next: UiEvent, last: UiEvent | undefined): boolean {
  if (next.type !== 'pointer' || last?.type !== 'pointer') return false;
  if (next.samples.some(({ phase }) => phase === 'Down')) return false;
  if (last.samples.length + next.samples.length > TOUCH.samples) return false;
  last.samples.push(...next.samples);
  return true;
}

/** A scroller's latest offset replaces the one that waits, and the wheel's turns add up. */
function mergesInto(waiting: UiEvent[], next: UiEvent): boolean {
  const last = waiting.findLast((each) => each.id === next.id && each.type === 'scroll');
  if (next.type !== 'scroll' || last?.type !== 'scroll') return false;
  Object.assign(last, next, last.wheel && next.wheel ? { wheel: last.wheel + next.wheel } : {});
  return true;
}

/**
 * One at a time, so that they arrive in order. Of changes that pile up, only the last is sent. A finger's moves
 * that pile up go in one request, so none is lost and the page is drawn once for them all.
 */
export function sendEvent(state: PageState, event: UiEvent): void {
  if (state.isOfFirstRelease && !FIRST_RELEASE_EVENTS.has(event.type)) return;
  const queue = queues.get(state) ?? [];
  queues.set(state, queue);
  // The first is under way.
  const waiting = queue.slice(1);
  if (mergesInto(waiting, event)) return;
  if (
    joins(
      event,
      waiting.findLast((each) => !isBeside(each)),
    )
  )
    return;
  const last = waiting.findLast((each) => !isBeside(event) || each.type === event.type);
  if (last && supersedes(event, last)) queue.splice(queue.lastIndexOf(last), 1);
  if (queue.push(event) === 1) void drain(state, queue);
}

async function drain({ device, page, card }: PageState, queue: UiEvent[]): Promise<void> {
  for (; queue.length > 0; queue.shift()) await askDevice(device, 'uiEvent', { page, card, event: queue[0] });
}
