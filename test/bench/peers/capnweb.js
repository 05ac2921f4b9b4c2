import { once } from 'node:events';
import { createServer } from 'node:https';
import { WebSocket, WebSocketServer } from 'ws';

// capnweb expects the global, which Node 20 lacks.
globalThis.WebSocket = WebSocket;
const { newWebSocketRpcSession, RpcTarget } = await import('capnweb');

class Api extends RpcTarget {
  add(a, b) {
    return a + b;
  }

  echo(bytes) {
    return bytes;
  }
}

export async function serve(tls) {
  const server = createServer(tls);
  new WebSocketServer({ server }).on('connection', (socket) => newWebSocketRpcSession(socket, new Api()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

export async function connect(port, tls) {
  const socket = new WebSocket(`wss://127.0.0.1:${port}`, { ...tls, perMessageDeflate: false });
  await once(socket, 'open');
  const api = newWebSocketRpcSession(socket);
  return { add: (a, b) => api.add(a, b), echo: (bytes) => api.echo(bytes) };
}
