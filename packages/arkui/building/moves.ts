// A loop's `onMove`, by which the user may put its rows in another order.
import { currentPlace, type Draft } from './draft.js';

export interface Mover {
  onMove: unknown;
  /** Its second argument. */
  events: unknown;
}

const movers = new WeakMap<Draft, Mover>();

/** One for all the children that a loop gave their container. */
export const moverOf = (draft: Draft): Mover | undefined => movers.get(draft);

/** Runs a loop, and gives the attribute that may follow it. */
export function movable(describeLoop: () => void): { onMove(onMove: unknown, events?: unknown): void } {
  const { siblings } = currentPlace();
  const first = siblings.length;
  describeLoop();
  return {
    onMove(onMove, events) {
      const mover = { onMove, events };
      if (onMove) for (const draft of siblings.slice(first)) movers.set(draft, mover);
    },
  };
}
