// WebSocket alone, with acknowledgements and with bufferutil, as its performance guide advises.
import { once } from 'node:events';
import { createServer } from 'node:https';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';

export async function serve(tls) {
  const server = createServer(tls);
  new Server(server, { transports: ['websocket'], maxHttpBufferSize: 1e7 }).on('connection', (socket) => {
    socket.on('add', (a, b, answer) => answer(a + b));
    socket.on('echo', (bytes, answer) => answer(bytes));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

export async function connect(port, tls) {
  const socket = io(`https://127.0.0.1:${port}`, {
    ...tls,
    transports: ['websocket'],
    perMessageDeflate: false,
  });
  await new Promise((resolve, reject) => socket.once('connect', resolve).once('connect_error', reject));
  return {
    add: (a, b) => socket.emitWithAck('add', a, b),
    echo: (bytes) => socket.emitWithAck('echo', bytes),
  };
}
