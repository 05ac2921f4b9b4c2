import { createServer as createHttpServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { createServer, type TLSSocket } from 'node:tls';
import { WebSocketServer } from 'ws';
import { LIMITS, type RouteAttempt } from '../protocol/index.js';
import { SOCKET_OPTIONS, WebRouteSocket } from './route-socket.js';
import { ownKey, provesKey } from './throwaway-key.js';

/** The caller's thread may be busy for a while. */
const PATIENCE_MS = 2 * LIMITS.handshakeMs;
const MOST_VISITORS = 16;

/** Opens a port for one thread, and closes it when that has come. Nobody else is read from or answered. */
export function listen(attempt: RouteAttempt, listening: (port: number) => void): () => void {
  const visitors = new Set<Socket>();
  const http = createHttpServer((request) => request.socket.destroy());
  const server = createServer({ ...ownKey().tls, requestCert: true }, (tls) => {
    tls.on('error', () => tls.destroy());
    if (provesKey(tls, attempt.peerKey)) http.emit('connection', tls);
    else tls.destroy();
  });
  let isStopped = false;
  const stop = (admitted?: Socket): void => {
    clearTimeout(deadline);
    isStopped = true;
    server.close();
    // A TLS socket and the TCP socket beneath it are two objects with one address.
    for (const visitor of visitors)
      if (visitor.remotePort !== admitted?.remotePort || visitor.remoteAddress !== admitted?.remoteAddress)
        visitor.destroy();
  };
  const deadline = setTimeout(
    () => attempt.failed('the caller did not come to its port'),
    PATIENCE_MS,
  ).unref();

  server.on('connection', (socket: Socket) => {
    const [oldest] = visitors.add(socket.setNoDelay(true));
    socket.once('close', () => visitors.delete(socket));
    if (oldest && visitors.size > MOST_VISITORS && visitors.delete(oldest)) oldest.destroy();
  });
  server.on('tlsClientError', (_error, socket) => socket.destroy());
  server.on('error', (error: Error) => attempt.failed(`no port could be opened (${error.message})`));
  const upgrader = new WebSocketServer({ ...SOCKET_OPTIONS, noServer: true, clientTracking: false });
  http.once('upgrade', (request, tls: TLSSocket, head) =>
    upgrader.handleUpgrade(request, tls, head, (webSocket) => {
      stop(tls);
      attempt.connected(new WebRouteSocket(webSocket, tls));
    }),
  );
  // Node listens a tick after it is asked to, and the attempt may be given up in between.
  server.listen({ host: attempt.address, port: 0, exclusive: true }, () => {
    if (isStopped) server.close();
    else listening((server.address() as AddressInfo).port);
  });
  server.unref();
  return stop;
}
