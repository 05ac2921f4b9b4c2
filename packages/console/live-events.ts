import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import type { WebSocket, WebSocketServer } from 'ws';
import type { Fleet } from '../lab/index.js';
import { LIMITS, type LabEvent } from '../protocol/index.js';
import { objectionToSender, objectionToToken } from './guard.js';

/** The least time between two messages. What comes after a pause goes at once, so that a page follows a finger. */
const BATCH_MS = 8;

/** Streams the fleet's events to each open page. The devices are watched only while one is open. Returns the function that stops. */
export function serveEvents(server: Server, fleet: Fleet, token: string): () => void {
  let sockets: WebSocketServer | undefined;
  let isStopped = false;
  // Like the rest of the server, this loads when a page first needs it.
  const accept = async (request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> => {
    const ws = await import('ws');
    sockets ??= new ws.WebSocketServer({ noServer: true, maxPayload: 1024, perMessageDeflate: false });
    if (isStopped) socket.destroy();
    else sockets.handleUpgrade(request, socket, head, (page) => stream(fleet, page));
  };
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const objection = objectionToSender(request) ?? objectionToToken(request, token);
    const status = objection?.status ?? (request.url?.startsWith('/api/events') ? undefined : 404);
    if (status) socket.end(`HTTP/1.1 ${status} Refused\r\nContent-Length: 0\r\n\r\n`);
    else accept(request, socket, head).catch(() => socket.destroy());
  });
  return () => {
    isStopped = true;
    sockets?.clients.forEach((page) => page.terminate());
  };
}

function stream(fleet: Fleet, page: WebSocket): void {
  const gone = new AbortController();
  page.on('error', () => page.terminate()).on('close', () => gone.abort());
  const batch: LabEvent[] = [];
  let sentAt = -Infinity;
  const send = (): void => {
    sentAt = performance.now();
    // A page that has fallen behind connects again, and starts afresh.
    if (page.bufferedAmount > LIMITS.unreadWatchBytes) page.terminate();
    else page.send(JSON.stringify(batch.splice(0)));
  };
  const take = (event: LabEvent): void => {
    if (batch.push(event) > 1) return;
    const wait = sentAt + BATCH_MS - performance.now();
    if (wait > 0) setTimeout(send, wait);
    else setImmediate(send);
  };
  fleet.watch({ detail: 'everything' }, take, gone.signal).catch(() => page.terminate());
}
