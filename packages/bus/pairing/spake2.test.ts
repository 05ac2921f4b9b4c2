import { expect, test } from 'vitest';
import { startSpake2 } from './spake2.js';

const hex = (text) => Buffer.from(text, 'hex');
const NOTHING = Buffer.alloc(0);

// From RFC 9382, appendix B.
test.each([
  {
    identities: { A: 'server', B: 'client' },
    w: '2ee57912099d31560b3a44b1184b9b4866e904c49d12ac5042c97dca461b1a5f',
    x: '43dd0fd7215bdcb482879fca3220c6a968e66d70b1356cac18bb26c84a78d729',
    y: 'dcb60106f276b02606d8ef0a328c02e4b629f84f89786af5befb0bc75b6e66be',
    key: '0e0672dc86f8e45565d338b0540abe69',
    proofs: [
      '58ad4aa88e0b60d5061eb6b5dd93e80d9c4f00d127c65b3b35b1b5281fee38f0',
      'd3e2e547f1ae04f2dbdbf0fc4b79f8ecff2dff314b5d32fe9fcef2fb26dc459b',
    ],
  },
  {
    identities: { A: '', B: 'client' },
    w: '0548d8729f730589e579b0475a582c1608138ddf7054b73b5381c7e883e2efae',
    x: '403abbe3b1b4b9ba17e3032849759d723939a27a27b9d921c500edde18ed654b',
    y: '903023b6598908936ea7c929bd761af6039577a9c3f9581064187c3049d87065',
    key: '642f05c473c2cd79909f9a841e2f30a7',
    proofs: [
      '47d29e6666af1b7dd450d571233085d7a9866e4d49d2645e2df975489521232b',
      '3313c5cefc361d27fb16847a91c2a73b766ffa90a4839122a9b70a2f6bd1d6df',
    ],
  },
])("the RFC's vector for $identities", async ({ identities, w, x, y, key, proofs }) => {
  const common = { identities, secret: hex(w), associatedData: NOTHING };
  const a = await startSpake2({ ...common, role: 'A', randomness: hex(x) });
  const b = await startSpake2({ ...common, role: 'B', randomness: hex(y) });
  const outcomes = [a.finish(b.share), b.finish(a.share)];
  expect(outcomes.map((outcome) => outcome.key.toString('hex'))).toEqual([key, key]);
  expect(outcomes.map((outcome) => outcome.proof.toString('hex'))).toEqual(proofs);
});

const usual = { identities: { A: 'a', B: 'b' }, secret: hex('0123'), associatedData: NOTHING };

test.each([
  [true, {}],
  [false, { secret: hex('0124') }],
  [false, { identities: { A: 'a', B: 'c' } }],
  [false, { associatedData: hex('01') }],
])('proofs are accepted: %s, when B differs by %j', async (isAccepted, difference) => {
  const [a, b] = [
    await startSpake2({ ...usual, role: 'A' }),
    await startSpake2({ ...usual, ...difference, role: 'B' }),
  ];
  const [atA, atB] = [a.finish(b.share), b.finish(a.share)];
  expect([atA.accepts(atB.proof), atB.accepts(atA.proof), atA.accepts(atA.proof)]).toEqual([
    isAccepted,
    isAccepted,
    false,
  ]);
});

test.each(['', '00', `04${'01'.repeat(64)}`])('the share "%s" is no point, and is refused', async (share) => {
  expect((await startSpake2({ ...usual, role: 'B' })).finish(hex(share))).toBeUndefined();
});
