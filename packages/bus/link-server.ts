import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { createServer as createTlsServer, type TLSSocket } from 'node:tls';
import { WebSocketServer } from 'ws';
import { failure, messageOf } from '../protocol/index.js';
import { addressText, type Address, type OpenSocket } from './dial.js';
import type { Identity } from './identity.js';
import { Lobby } from './lobby.js';
import { FORBIDDEN, SOCKET_KINDS, type Purpose } from './socket-kinds.js';
import { tlsOptions, type Trust, type Verdict } from './trust.js';

export interface LinkServer {
  port: number;
  close(): void;
}

export interface LinkServerEvents {
  /** A socket for pairing stays in the lobby, where it may be closed, until `keep` is called. */
  accepted(purpose: Purpose, socket: OpenSocket, keep: () => void): void;
  refused(address: string, reason: string): void;
  /** Without this, a console is refused. */
  console?: (socket: TLSSocket) => void;
}

type Visitor = Extract<Verdict, { id: string }> & { tls: TLSSocket };

const addressOf = (socket: Socket): string => socket.remoteAddress ?? 'an unknown address';

/** Accepts links from trusted devices, and requests to pair from any that shows a certificate. */
export async function listenForLinks(
  { identity, trust }: { identity: Identity; trust: Trust },
  address: Address,
  on: LinkServerEvents,
): Promise<LinkServer> {
  const lobby = new Lobby((who, reason) => on.refused(who, reason));
  const visitors = new WeakMap<Duplex, Visitor>();
  const upgraderFor = (purpose: Purpose): WebSocketServer =>
    new WebSocketServer({ ...SOCKET_KINDS[purpose].options, noServer: true, clientTracking: false });
  const upgraders = { link: upgraderFor('link'), pairing: upgraderFor('pairing') };

  const http = createHttpServer((request) => request.socket.destroy());
  http.on('upgrade', (request, socket, head) => {
    const visitor = visitors.get(socket);
    if (!visitor) return;
    const { tls, id: peerId } = visitor;
    const purpose = request.url === SOCKET_KINDS.pairing.path ? 'pairing' : 'link';
    if (purpose === 'link' && visitor.standing === 'stranger') {
      on.refused(addressOf(tls), visitor.reason);
      tls.write(`HTTP/1.1 ${FORBIDDEN} Forbidden\r\nContent-Length: 0\r\n\r\n`);
      tls.destroySoon();
      return;
    }
    upgraders[purpose].handleUpgrade(request, socket, head, (webSocket) =>
      on.accepted(purpose, { webSocket, tls, peerId }, () => lobby.admit(tls)),
    );
  });

  const options = { requestCert: true, rejectUnauthorized: false };
  const server = createTlsServer({ ...tlsOptions(identity), ...options }, (tls) => {
    tls.on('error', () => tls.destroy());
    const verdict = trust.judge(tls);
    if (verdict.standing === 'console' && on.console) {
      lobby.admit(tls);
      on.console(tls);
      return;
    }
    if (!('id' in verdict)) {
      on.refused(addressOf(tls), verdict.reason);
      tls.destroy();
      return;
    }
    visitors.set(tls, { ...verdict, tls });
    http.emit('connection', tls);
  });
  server.on('tlsClientError', (error: Error & { reason?: string }, socket) => {
    // Without a reason from OpenSSL, the client merely hung up.
    if (error.reason) on.refused(addressOf(socket), `TLS failed (${error.reason})`);
    socket.destroy();
  });
  server.on('connection', (socket: Socket) => lobby.enter(socket.setNoDelay(true)));

  await once(server.listen(address.port, address.host), 'listening').catch((error: unknown) => {
    throw failure('cannot-listen', addressText(address), messageOf(error));
  });
  return { port: (server.address() as AddressInfo).port, close: () => server.close() };
}
