import { setImmediate } from 'node:timers/promises';

/** Aborts on Ctrl-C, on a request to terminate, and when the terminal goes away. */
export function interruption(): AbortController {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => controller.abort());
  return controller;
}

export const whenAborted = (signal: AbortSignal): Promise<unknown> =>
  signal.aborted ? Promise.resolve() : new Promise((resolve) => signal.addEventListener('abort', resolve));

/** What a shell reports for a program that Ctrl-C ended. */
export const INTERRUPTED = 130;

/** Ctrl-C also ends the compiler's process, and that failure can arrive a turn before the signal does. */
export async function wasInterrupted(signal: AbortSignal): Promise<boolean> {
  await setImmediate();
  await setImmediate();
  return signal.aborted;
}
