import type { Recogniser } from './recogniser.js';

/** Lets each step begin when the one before it has succeeded. If one fails, so do the rest. */
export function chain(steps: Recogniser[][], cancelled: () => void): void {
  let at = 0;
  const advance = (): void => {
    const step = steps[at];
    if (!step) return;
    const hasSucceeded = step.some(({ state }) => state === 'SUCCESSFUL');
    if (hasSucceeded && step.every(({ state }) => state !== 'READY')) {
      for (const next of steps[++at] ?? []) if (heads.has(next)) next.begin();
    } else if (step.every(({ state }) => state === 'FAILED' || state === 'SUCCESSFUL')) {
      const hadBegun = at > 0;
      const rest = steps.slice(at).flat();
      at = steps.length;
      for (const each of rest) each.fail();
      if (hadBegun) cancelled();
    }
  };
  // A step may be a sequence itself, whose later steps are its own to begin.
  const heads = new Set(steps.flat().filter(({ state }) => state === 'DETECTING'));
  for (const each of steps.slice(1).flat()) each.state = 'READY';
  for (const each of steps.flat()) each.watchers.push(advance);
}
