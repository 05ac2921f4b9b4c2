import type { TLSSocket } from 'node:tls';
import type { WebSocket } from 'ws';
import { FramedChannel, LIMITS, type RouteSocket } from '../protocol/index.js';

/** Room for the header, and for the batch that a large frame joins. */
const LARGEST_BYTES = LIMITS.routePayloadBytes + 128 * 1024;
const CLOSE_GRACE_MS = 1000;
/** An idle route sends nothing, and a firewall may forget it. */
const KEEP_ALIVE_MS = 15_000;

export const SOCKET_OPTIONS = { maxPayload: LARGEST_BYTES, perMessageDeflate: false } as const;

/** No frame passes another. A batch leaves when the code that made it has run, without a turn of the event loop. */
const PACE = { largeBytes: LARGEST_BYTES, later: (flush: () => void) => process.nextTick(flush) };

export function routeSocket(webSocket: WebSocket, tls: TLSSocket): RouteSocket {
  const channel = new FramedChannel(
    {
      write: (bytes, written) => webSocket.send(bytes, written),
      backlog: () => tls.writableLength,
      close: () => {
        webSocket.close();
        webSocket.resume();
        setTimeout(() => webSocket.terminate(), CLOSE_GRACE_MS).unref();
      },
    },
    PACE,
  );
  // The device's socket is what keeps a program running.
  tls.setKeepAlive(true, KEEP_ALIVE_MS).unref();
  webSocket.on('message', (bytes: Buffer) => channel.receive(bytes));
  webSocket.on('error', (error) => channel.close(error.message));
  webSocket.on('close', () => channel.close('its socket closed'));
  return {
    send: (frame) => channel.send(frame),
    flush: () => channel.flush(),
    listen: (listener) => channel.listen(listener),
    close: (reason) => channel.close(reason),
    pause: () => webSocket.pause(),
    resume: () => void (webSocket.isPaused && webSocket.resume()),
    get backlog() {
      return tls.writableLength;
    },
    get bytesRead() {
      return tls.bytesRead;
    },
  };
}
