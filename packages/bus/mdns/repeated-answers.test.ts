import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { skipRepeatedAnswers } from './repeated-answers.js';

function listener() {
  const [socket, mdns, decoded] = [new EventEmitter(), new EventEmitter(), []];
  socket.on('message', (packet) => {
    const text = String(packet);
    decoded.push(text);
    if (text !== 'query')
      mdns.emit('response', { answers: [{ ttl: text === 'goodbye' ? 0 : 120 }], additionals: [] });
  });
  const hearAllAgain = skipRepeatedAnswers(socket, mdns);
  const hear = (texts, address = '192.0.2.1') => {
    for (const text of texts) socket.emit('message', Buffer.from(text), { address });
    return decoded.splice(0);
  };
  return { hear, hearAllAgain };
}

test('an answer is decoded once for each sender, and a query every time', () => {
  const { hear } = listener();
  expect(hear(['tv', 'query', 'tv', 'query', 'watch'])).toEqual(['tv', 'query', 'query', 'watch']);
  expect(hear(['tv'], '192.0.2.2')).toEqual(['tv']);
});

test('an answer is news again after a goodbye, or once it was overwritten', () => {
  const { hear, hearAllAgain } = listener();
  const comingAndGoing = ['goodbye', 'tv', 'goodbye', 'tv'];
  expect(hear(comingAndGoing)).toEqual(comingAndGoing);
  hearAllAgain();
  expect(hear(['tv', 'tv'])).toEqual(['tv']);
});
