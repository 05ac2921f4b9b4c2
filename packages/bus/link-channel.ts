import type { WebSocket } from 'ws';
import { FramedChannel, type Channel } from '../protocol/index.js';
import { FaultyLine } from './faults.js';
import { Heartbeat } from './heartbeat.js';

const CLOSE_GRACE_MS = 500;
const NORMAL_CLOSURE = 1000;
const MAX_CLOSE_REASON_BYTES = 123;
const RESTING = Buffer.of(1);

/**
 * A channel over an open WebSocket, closed when the peer falls silent. One end pings and the other
 * answers, which shows each that the other is alive.
 */
export function linkChannel(
  socket: WebSocket,
  options: { pings: boolean; onClose: () => void },
): { channel: Channel; line: FaultyLine; heartbeat: Heartbeat } {
  const line = new FaultyLine(socket, (milliseconds) => heartbeat.excuse(milliseconds));
  const heartbeat = new Heartbeat({
    beat: (isResting) => options.pings && socket.ping(isResting ? RESTING : undefined),
    silence: () => channel.close('it stopped answering'),
  });

  const channel: FramedChannel = new FramedChannel({
    write: (bytes, written) => socket.send(bytes, written),
    backlog: () => socket.bufferedAmount,
    close: (reason) => {
      heartbeat.stop();
      line.close();
      socket.close(NORMAL_CLOSURE, Buffer.byteLength(reason) <= MAX_CLOSE_REASON_BYTES ? reason : '');
      // A peer that is gone would make `close` wait 30 seconds.
      setTimeout(() => socket.terminate(), CLOSE_GRACE_MS).unref();
      options.onClose();
    },
  });

  socket.on('ping', (payload) => line.pass(() => heartbeat.heardBeat(payload.length > 0)));
  socket.on('pong', () => line.pass(heartbeat.heard));
  socket.on('message', (bytes: Buffer) =>
    line.pass(() => {
      heartbeat.heardMessage();
      channel.receive(bytes);
    }),
  );
  socket.on('error', (error) => line.pass(() => channel.close(error.message)));
  socket.on('close', (_code, reason) =>
    line.pass(() =>
      channel.close(reason.length > 0 ? `it closed the link (${reason.toString()})` : 'the link broke'),
    ),
  );
  return { channel, line, heartbeat };
}
