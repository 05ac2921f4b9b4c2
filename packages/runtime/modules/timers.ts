// The platform's timers are numbers, where Node's are objects.
import * as node from 'node:timers';

type Handler = (...args: never[]) => void;

const timers = new Map<number, NodeJS.Timeout>();
let lastId = 0;

export function setTimeout(handler: Handler, delay?: number, ...args: unknown[]): number {
  const id = ++lastId;
  const fire = (): void => {
    timers.delete(id);
    Reflect.apply(handler, undefined, args);
  };
  timers.set(id, node.setTimeout(fire, delay));
  return id;
}

export function setInterval(handler: Handler, delay?: number, ...args: unknown[]): number {
  const fire = (): void => void Reflect.apply(handler, undefined, args);
  timers.set(++lastId, node.setInterval(fire, delay));
  return lastId;
}

export function clearTimeout(id: number): void {
  node.clearTimeout(timers.get(id));
  timers.delete(id);
}

export const clearInterval = clearTimeout;
