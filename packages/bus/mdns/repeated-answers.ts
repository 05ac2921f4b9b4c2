import type { RemoteInfo } from 'node:dgram';
import type { EventEmitter } from 'node:events';
import { LIMITS } from '../../protocol/index.js';

const LARGEST_KEPT_BYTES = 1500;

type Response = Record<'answers' | 'additionals', { ttl?: number }[]>;

/**
 * Nearly all that a crowd says by mDNS it has said before, to the byte. This keeps such answers from `mdns`, the
 * socket's one listener, since decoding them would take a tenth of the crowd's start. Returns the function that
 * lets each through once more, for when what they said has been overwritten.
 */
export function skipRepeatedAnswers(socket: EventEmitter, mdns: EventEmitter): () => void {
  const heard = new Set<string>();
  let decoding: string | undefined;
  const [decode] = socket.listeners('message') as ((packet: Buffer, from: RemoteInfo) => void)[];
  socket.removeAllListeners('message').on('message', (packet: Buffer, from: RemoteInfo) => {
    decoding =
      packet.length > LARGEST_KEPT_BYTES ? undefined : `${from.address} ${packet.toString('latin1')}`;
    if (decoding === undefined || !heard.has(decoding)) decode?.(packet, from);
  });
  mdns.on('response', ({ answers, additionals }: Response) => {
    const isGoodbye = [...answers, ...additionals].some(({ ttl }) => ttl === 0);
    if (isGoodbye || heard.size >= 2 * LIMITS.discoveredDevices) heard.clear();
    else if (decoding !== undefined) heard.add(decoding);
  });
  return () => heard.clear();
}
