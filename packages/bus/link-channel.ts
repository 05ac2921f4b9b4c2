import type { WebSocket } from 'ws';
import { FramedChannel, LIMITS, type Channel } from '../protocol/index.js';

export const WEB_SOCKET_OPTIONS = {
  // Large frames travel in chunks, so no honest message comes near this.
  maxPayload: 1024 * 1024,
  perMessageDeflate: false,
} as const;

const CLOSE_GRACE_MS = 500;
const NORMAL_CLOSURE = 1000;
const MAX_CLOSE_REASON_BYTES = 123;

/**
 * A channel over an open WebSocket, closed when the peer falls silent. One end pings and the other
 * answers, which shows each that the other is alive.
 */
export function linkChannel(socket: WebSocket, options: { pings: boolean; onClose: () => void }): Channel {
  // Counted in beats, not by the clock, so that a pause of this process does not condemn the peer.
  let silentBeats = 0;
  const heartbeat = setInterval(() => {
    if (++silentBeats >= LIMITS.missedHeartbeats) channel.close('it stopped answering');
    else if (options.pings) socket.ping();
  }, LIMITS.heartbeatMs);
  const heard = (): void => {
    silentBeats = 0;
  };

  const channel: FramedChannel = new FramedChannel({
    write: (bytes, written) => socket.send(bytes, written),
    close: (reason) => {
      clearInterval(heartbeat);
      socket.close(NORMAL_CLOSURE, Buffer.byteLength(reason) <= MAX_CLOSE_REASON_BYTES ? reason : '');
      // A peer that is gone would make `close` wait 30 seconds.
      setTimeout(() => socket.terminate(), CLOSE_GRACE_MS).unref();
      options.onClose();
    },
  });

  socket.on('ping', heard).on('pong', heard);
  socket.on('message', (bytes: Buffer) => {
    heard();
    channel.receive(bytes);
  });
  socket.on('error', (error) => channel.close(error.message));
  socket.on('close', (_code, reason) => {
    channel.close(reason.length > 0 ? `it closed the link (${reason.toString()})` : 'the link broke');
  });
  return channel;
}
