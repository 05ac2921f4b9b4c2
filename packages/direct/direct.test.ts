import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { connect as connectPlainly } from 'node:net';
import { connect, createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { network } from './index.js';
import { makeKey, ownKey } from './throwaway-key.js';

const address = '127.0.0.1';
const UPGRADE =
  'GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n';

/** Both ends are this thread, and so have its key. */
function attempt(begin) {
  return new Promise((connected, failed) =>
    onTestFinished(begin({ address, peerKey: network.key(), connected, failed })),
  );
}

async function listening() {
  let admitted;
  const port = await new Promise((resolve) => (admitted = attempt((own) => network.listen(own, resolve))));
  return { port, admitted };
}

async function answerTo(socket) {
  let answer = '';
  socket
    .on('data', (bytes) => (answer += bytes))
    .on('error', () => {})
    .write(UPGRADE);
  await new Promise((resolve) => socket.on('close', resolve));
  return answer;
}

test('a throwaway certificate is signed by its own key', () => {
  const certificate = new X509Certificate(makeKey().tls.cert);
  expect(certificate.verify(certificate.publicKey)).toBe(true);
});

test('a port admits only the key that it was opened for, and then closes', async () => {
  const { port, admitted } = await listening();
  const idlers = Array.from({ length: 20 }, () =>
    connectPlainly(port, address)
      .on('error', () => {})
      .resume(),
  );
  const idlersGone = Promise.all(
    idlers.map((socket) => new Promise((resolve) => socket.on('close', resolve))),
  );
  expect(await answerTo(connect(port, address, makeKey().tls))).toBe('');
  expect(await answerTo(connect(port, address, { rejectUnauthorized: false }))).toBe('');
  expect(
    await answerTo(connect(port, address, { ...ownKey().tls, minVersion: 'TLSv1.2', maxVersion: 'TLSv1.2' })),
  ).toBe('');
  expect(await answerTo(connectPlainly(port, address))).not.toContain('101');

  const [caller, service] = await Promise.all([attempt((own) => network.dial(own, port)), admitted]);
  const arrived = new Promise((frame) => service.listen({ frame, closed() {} }));
  caller.send({ kind: 'death', id: 7 });
  expect(await arrived).toEqual({ kind: 'death', id: 7 });
  await idlersGone;
  await expect(attempt((own) => network.dial(own, port))).rejects.toContain('ECONNREFUSED');
  caller.close('done');
});

test('a caller sends nothing to a port that has another key', async () => {
  let heard = '';
  const server = createServer(makeKey().tls, (socket) =>
    socket.on('data', (bytes) => (heard += bytes)).on('error', () => {}),
  );
  await once(server.listen(0, address), 'listening');
  const giveUp = await new Promise((resolve) => {
    const failed = (reason) => resolve(() => (stop(), reason));
    const stop = network.dial({ address, peerKey: network.key(), failed }, server.address().port);
  });
  expect(giveUp()).toContain('somebody else answered');
  await new Promise((resolve) => server.close(resolve));
  expect(heard).toBe('');
});
