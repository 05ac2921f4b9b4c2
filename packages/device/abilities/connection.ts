import type { ElementName, Failure } from '../../protocol/index.js';
import type { RoutedObject } from '../routing/port.js';

/** Hears `connected` at most once, and then one of `refused` and `disconnected`. */
export interface ConnectionClient {
  connected(element: ElementName, object: RoutedObject): void;
  refused(failure: Failure): void;
  disconnected(): void;
}

export type ReleaseCause = 'disconnect' | 'death';

/** A client's hold on a service, here or on another device. */
export interface Connection {
  release(cause: ReleaseCause): void;
}
