import type { UiEvent } from '../../../protocol/index.js';
import { askDevice } from '../api.js';
import type { PageState } from './page-state.js';

const queues = new WeakMap<PageState, UiEvent[]>();

const supersedes = (next: UiEvent, last: UiEvent): boolean =>
  next.id === last.id &&
  ((next.type === last.type && ['change', 'measured'].includes(next.type)) ||
    [next, last].every((each) => each.type === 'touch' && each.phase === 'Move'));

/** One at a time, so that they arrive in order. Of changes that pile up, only the last is sent. */
export function sendEvent(state: PageState, event: UiEvent): void {
  const queue = queues.get(state) ?? [];
  queues.set(state, queue);
  const last = queue.length > 1 ? queue.at(-1) : undefined;
  if (last && supersedes(event, last)) queue.pop();
  if (queue.push(event) === 1) void drain(state, queue);
}

async function drain({ device, page }: PageState, queue: UiEvent[]): Promise<void> {
  for (; queue.length > 0; queue.shift()) await askDevice(device, 'uiEvent', { page, event: queue[0] });
}
