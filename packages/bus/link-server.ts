import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { createServer as createTlsServer } from 'node:tls';
import { WebSocketServer, type WebSocket } from 'ws';
import { LIMITS } from '../protocol/index.js';
import type { Identity } from './identity.js';
import { WEB_SOCKET_OPTIONS } from './link-channel.js';
import { judgePeer, tlsOptions } from './trust.js';

export interface LinkServer {
  port: number;
  close(): void;
}

export interface LinkServerEvents {
  accepted(socket: WebSocket, peerId: string): void;
  refused(address: string, reason: string): void;
}

/** Accepts WebSockets from trusted devices. Nobody else reaches the HTTP parser. */
export async function listenForLinks(
  identity: Identity,
  host: string,
  on: LinkServerEvents,
): Promise<LinkServer> {
  const admitted = new WeakMap<Duplex, { id: string; deadline: NodeJS.Timeout }>();
  const webSockets = new WebSocketServer({ ...WEB_SOCKET_OPTIONS, noServer: true, clientTracking: false });

  const http = createHttpServer((request) => request.socket.destroy());
  http.on('upgrade', (request, socket, head) => {
    const peer = admitted.get(socket);
    if (!peer) return;
    clearTimeout(peer.deadline);
    webSockets.handleUpgrade(request, socket, head, (webSocket) => on.accepted(webSocket, peer.id));
  });

  const options = { requestCert: true, rejectUnauthorized: false, handshakeTimeout: LIMITS.handshakeMs };
  const server = createTlsServer({ ...tlsOptions(identity), ...options }, (socket) => {
    socket.on('error', () => socket.destroy());
    const verdict = judgePeer(socket);
    if (!verdict.trusted) {
      on.refused(socket.remoteAddress ?? 'an unknown address', verdict.reason);
      socket.destroy();
      return;
    }
    const deadline = setTimeout(() => socket.destroy(), LIMITS.handshakeMs).unref();
    admitted.set(socket, { id: verdict.id, deadline });
    http.emit('connection', socket);
  });
  server.on('tlsClientError', (error: Error & { reason?: string }, socket) => {
    // Without a reason from OpenSSL, the client merely hung up.
    if (error.reason)
      on.refused(socket.remoteAddress ?? 'an unknown address', `TLS failed (${error.reason})`);
    socket.destroy();
  });
  server.on('connection', (socket: Socket) => socket.setNoDelay(true));

  await once(server.listen(0, host), 'listening');
  return { port: (server.address() as AddressInfo).port, close: () => server.close() };
}
