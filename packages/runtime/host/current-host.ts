import type { AbilityHost } from './ability-host.js';

let current: AbilityHost | undefined;

/** A thread hosts one ability, so the platform's modules can reach it without being handed it. */
export function host(): AbilityHost {
  if (!current) throw new Error('This platform call works only inside an ability.');
  return current;
}

export function setHost(instance: AbilityHost): void {
  current = instance;
}

/** Outside an ability, these hear the warnings. */
export const guestListeners = new Set<(message: string) => void>();

/** Logs why the app got a bare code or a default. */
export function warn(message: string): void {
  if (current) current.warnAtCaller(message);
  else for (const listener of guestListeners) listener(message);
}

/** Runs an app's callback. What it throws is uncaught, and ends the app. */
export function callApp(callback: () => unknown): void {
  try {
    callback();
  } catch (error) {
    if (current) current.crash(error);
    else
      process.nextTick(() => {
        throw error;
      });
  }
}
