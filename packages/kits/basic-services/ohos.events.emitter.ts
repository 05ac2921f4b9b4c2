// @module @ohos.events.emitter
// @kit BasicServicesKit
// @works All of it, across the app's threads. See [Events](system/events.md#the-emitter).

import { isObject } from '../../protocol/index.js';
import { warn } from '../../runtime/index.js';
import { EmitterHub, type EventId } from './emitter-hub.js';

export enum EventPriority {
  IMMEDIATE = 0,
  HIGH = 1,
  LOW = 2,
  IDLE = 3,
}

export interface Options {
  priority?: EventPriority;
}

export interface InnerEvent extends Options {
  eventId: number;
}

export interface GenericEventData<Data> {
  data?: Data;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- apps read its fields without a cast
export type EventData = GenericEventData<Record<string, any>>;

type Listener<Data> = (event: GenericEventData<Data>) => void;

let made: EmitterHub | undefined;
const hub = (): EmitterHub => (made ??= new EmitterHub());

/** The platform's emitter throws nothing. */
function ignore(call: string, takes: string): undefined {
  warn(`emitter.${call} did nothing. It takes ${takes}.`);
}

function idOf(call: string, id: unknown): EventId | undefined {
  if (typeof id === 'number') return id >>> 0;
  return typeof id === 'string' && id !== '' ? id : ignore(call, "an event's number or name");
}

function idIn(call: string, event: unknown): EventId | undefined {
  if (typeof event === 'string') return idOf(call, event);
  if (!isObject(event) || !('eventId' in event)) return ignore(call, "{ eventId } or an event's name");
  if (typeof event.eventId === 'number') return event.eventId >>> 0;
  warn(`emitter.${call} got an eventId that is not a number, which counts as 0, as on a device.`);
  return 0;
}

function listen<Data>(call: 'on' | 'once', event: unknown, callback: Listener<Data>): void {
  const id = idIn(call, event);
  if (typeof callback !== 'function') ignore(call, 'a function');
  else if (id !== undefined) hub().add(id, callback, call === 'once');
}

export const on = <Data = EventData['data']>(event: InnerEvent | string, callback: Listener<Data>): void =>
  listen('on', event, callback);

export const once = <Data = EventData['data']>(event: InnerEvent | string, callback: Listener<Data>): void =>
  listen('once', event, callback);

/** Without a callback, removes the event's listeners in all of the app's threads. */
export function off<Data>(eventId: number | string, callback?: Listener<Data>): void {
  const id = idOf('off', eventId);
  if (id === undefined) return;
  if (callback === undefined) hub().removeAll(id);
  else if (typeof callback === 'function') hub().remove(id, callback);
  else ignore('off', 'the function that listens, or none');
}

export function emit<Data>(event: InnerEvent | string, data?: GenericEventData<Data>): void;
export function emit<Data>(eventId: string, options: Options, data?: GenericEventData<Data>): void;
export function emit(event: InnerEvent | string, second?: unknown, third?: unknown): void {
  const id = idIn('emit', event);
  if (id === undefined) return;
  const hasOptions =
    typeof event === 'string' && (third !== undefined || (isObject(second) && 'priority' in second));
  const [options, payload] = hasOptions ? [second, third] : [event, second];
  const priority =
    isObject(options) && typeof options.priority === 'number' ? options.priority : EventPriority.LOW;
  hub().emit(id, priority, isObject(payload) ? payload.data : undefined);
}

export function getListenerCount(eventId: number | string): number {
  const id = idOf('getListenerCount', eventId);
  return id === undefined ? 0 : hub().count(id);
}
