import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { issueIdentities } from './authority.js';
import { dial } from './dial.js';
import { linkChannel } from './link-channel.js';
import { Mesh } from './mesh.js';
import { Trust } from './trust.js';

const folder = mkdtempSync(join(tmpdir(), 'sbtest-'));
const at = (...names) => names.map((name) => join(folder, name));
const meshes = [];
let low, high, foreign;

beforeAll(async () => {
  [low, high] = (await issueIdentities(join(folder, 'ca'), at('a', 'b'))).sort((a, b) =>
    a.id < b.id ? -1 : 1,
  );
  [foreign] = await issueIdentities(join(folder, 'other-ca'), at('c'));
});
afterEach(() => Promise.all(meshes.splice(0).map((mesh) => mesh.stop())));
afterAll(() => rmSync(folder, { recursive: true }));

const selfOf = (identity) => ({ identity, trust: new Trust(identity, join(folder, 'no-decisions.json')) });

async function startMesh(identity, name) {
  const mesh = new Mesh({ ...selfOf(identity), name, type: 'phone', realm: basename(folder) });
  meshes.push(mesh);
  const seen = { links: [], refusals: [], messages: [] };
  mesh.on('refused', (_who, reason) => seen.refusals.push(reason));
  mesh.on('link', (peer, channel) => {
    const link = { peer, channel, isOpen: true };
    seen.links.push(link);
    channel.listen({
      frame: ({ message }) => seen.messages.push(message),
      closed: () => (link.isOpen = false),
    });
  });
  return { mesh, ...seen, hint: { id: identity.id, host: '127.0.0.1', port: await mesh.start() } };
}

const eventually = (check) => vi.waitFor(check, { timeout: 20_000 });

/** Dials by hand and says this hello. Resolves with the answer, or with why the link closed. */
function greet(identity, hint, hello) {
  return new Promise((resolve, reject) => {
    dial(selfOf(identity), hint, 'link', ({ webSocket }) => {
      const { channel } = linkChannel(webSocket, { pings: false, onClose() {} });
      channel.listen({ frame: ({ message }) => resolve(message), closed: resolve });
      channel.send({
        kind: 'control',
        message: { version: 1, name: 'guest', type: 'tv', epoch: 'one', ...hello },
      });
    }).catch(reject);
  });
}

test('an identity is kept, and a new authority certifies the same key', async () => {
  const [first] = await issueIdentities(join(folder, 'ca'), at('d'));
  expect(await issueIdentities(join(folder, 'ca'), at('d'))).toEqual([first]);
  const [moved] = await issueIdentities(join(folder, 'other-ca'), at('d'));
  expect([moved.id, moved.authority]).toEqual([first.id, foreign.authority]);
  expect(moved.certificate).not.toBe(first.certificate);
});

test('two devices find each other, link once, and link again after a restart', async () => {
  const [a, b] = await Promise.all([startMesh(low, 'a'), startMesh(high, 'b')]);
  await eventually(() =>
    expect([a.links, b.links]).toMatchObject([
      [{ peer: { id: high.id, name: 'b' } }],
      [{ peer: { id: low.id } }],
    ]),
  );
  b.links[0].channel.send({ kind: 'control', message: 'hi' });
  await eventually(() => expect(a.messages).toEqual(['hi']));

  await b.mesh.stop();
  await startMesh(high, 'b');
  await eventually(() => expect(a.links.map(({ isOpen }) => isOpen)).toEqual([false, true]));
});

test('of two sockets from one device, one becomes the link; a new epoch replaces it', async () => {
  const a = await startMesh(low, 'a');
  const answers = await Promise.all([greet(high, a.hint), greet(high, a.hint)]);
  expect(answers).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: 'a' }),
      expect.stringContaining('already linked'),
    ]),
  );
  await greet(high, a.hint, { epoch: 'two' });
  expect(a.links.map(({ isOpen }) => isOpen)).toEqual([false, true]);
});

test('a device that only claims our authority is found, and refused', async () => {
  const a = await startMesh(low, 'a');
  const refused = once(a.mesh, 'refused');
  const stranger = await startMesh({ ...foreign, authority: low.authority }, 'stranger');
  expect((await refused)[1]).toContain('does not vouch');
  expect([a.links, stranger.links]).toEqual([[], []]);
});

test('a hint that leads to another device is refused', async () => {
  const a = await startMesh(low, 'a');
  await expect(greet(high, { ...a.hint, id: foreign.id })).rejects.toThrow('another device answered there');
});

test('another protocol version is refused in words', async () => {
  const a = await startMesh(low, 'a');
  await greet(high, a.hint, { version: 99 });
  expect([a.links, a.refusals]).toEqual([[], [expect.stringContaining('it speaks protocol version 99')]]);
});
