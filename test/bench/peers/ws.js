// The floor: a call is an id, an operation and its bytes, in one message.
import { once } from 'node:events';
import { createServer } from 'node:https';
import { WebSocket, WebSocketServer } from 'ws';

const [ADD, ECHO] = [1, 2];
const HEADER_BYTES = 8;

export async function serve(tls) {
  const server = createServer(tls);
  new WebSocketServer({ server }).on('connection', (socket) =>
    socket.on('message', (bytes) => {
      if (bytes.readInt32LE(4) === ECHO) return socket.send(bytes);
      bytes.writeInt32LE(bytes.readInt32LE(8) + bytes.readInt32LE(12), HEADER_BYTES);
      socket.send(bytes.subarray(0, 12));
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

export async function connect(port, tls) {
  const socket = new WebSocket(`wss://127.0.0.1:${port}`, { ...tls, perMessageDeflate: false });
  await once(socket, 'open');
  const waiting = new Map();
  let lastId = 0;
  socket.on('message', (bytes) => {
    const id = bytes.readInt32LE(0);
    waiting.get(id)(bytes);
    waiting.delete(id);
  });
  function request(operation, size, fill, read) {
    const message = Buffer.allocUnsafe(HEADER_BYTES + size);
    message.writeInt32LE(operation, message.writeInt32LE(++lastId));
    fill(message);
    socket.send(message);
    return new Promise((resolve) => waiting.set(lastId, (bytes) => resolve(read(bytes))));
  }
  return {
    add: (a, b) =>
      request(
        ADD,
        8,
        (message) => message.writeInt32LE(b, message.writeInt32LE(a, HEADER_BYTES)),
        (bytes) => bytes.readInt32LE(HEADER_BYTES),
      ),
    echo: (bytes) =>
      request(
        ECHO,
        bytes.length,
        (message) => message.set(bytes, HEADER_BYTES),
        (reply) => reply.subarray(HEADER_BYTES),
      ),
  };
}
