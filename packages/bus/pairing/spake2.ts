// SPAKE2 as in RFC 9382, with P-256, SHA-256, HKDF and HMAC.
import { createHash, createHmac, hkdfSync, randomBytes, timingSafeEqual } from 'node:crypto';

/** The RFC's points M and N, whose discrete logarithms nobody knows. */
const MASKS = {
  A: '02886e2f97ace46e55ba9dd7242579f2993b64e16ef3dcab95afd497333d8fa12f',
  B: '03d8bbd6c639c62937b04d997f38c3770719c629d7014d49a24b4f98baa1292b49',
};
const SCALAR_BYTES = 32;
const KEY_BYTES = 16;

export interface Spake2Input {
  role: 'A' | 'B';
  identities: { A: string; B: string };
  /** Read as a big-endian number. It should be longer than 32 bytes, so that reducing it adds no bias. */
  secret: Buffer;
  /** Both ends must give the same, or their proofs fail. */
  associatedData: Buffer;
  /** Given only to reproduce test vectors. */
  randomness?: Buffer;
}

export interface Spake2Outcome {
  key: Buffer;
  proof: Buffer;
  accepts(proof: Buffer): boolean;
}

export interface Spake2Exchange {
  share: Buffer;
  /** Undefined when the other's share is no usable point of the curve. */
  finish(otherShare: Buffer): Spake2Outcome | undefined;
}

function withLength(field: Uint8Array): Uint8Array[] {
  const length = Buffer.alloc(8);
  length.writeBigUInt64LE(BigInt(field.length));
  return [length, field];
}

export async function startSpake2(input: Spake2Input): Promise<Spake2Exchange> {
  // Loaded on demand: most devices never pair.
  const { Point } = (await import('@noble/curves/nist.js')).p256;
  const { role, identities, secret, associatedData, randomness = randomBytes(SCALAR_BYTES + 16) } = input;
  const other = role === 'A' ? 'B' : 'A';
  const scalarOf = (bytes: Buffer): bigint => BigInt(`0x${bytes.toString('hex')}`) % Point.Fn.ORDER;
  const [w, ephemeral] = [scalarOf(secret), scalarOf(randomness)];
  const maskOf = (party: 'A' | 'B'): InstanceType<typeof Point> => Point.fromHex(MASKS[party]).multiply(w);
  const share = Buffer.from(Point.BASE.multiply(ephemeral).add(maskOf(role)).toBytes(false));

  const finish = (otherShare: Buffer): Spake2Outcome | undefined => {
    let sharedPoint: Uint8Array;
    try {
      sharedPoint = Point.fromBytes(otherShare).subtract(maskOf(other)).multiply(ephemeral).toBytes(false);
    } catch {
      return undefined;
    }
    const fields = [
      Buffer.from(identities.A),
      Buffer.from(identities.B),
      ...(role === 'A' ? [share, otherShare] : [otherShare, share]),
      sharedPoint,
      Point.Fn.toBytes(w),
    ];
    const transcript = Buffer.concat(fields.flatMap(withLength));
    const digest = createHash('sha256').update(transcript).digest();
    const info = Buffer.concat([Buffer.from('ConfirmationKeys'), associatedData]);
    const keys = Buffer.from(hkdfSync('sha256', digest.subarray(KEY_BYTES), '', info, 2 * KEY_BYTES));
    const proofOf = (party: 'A' | 'B'): Buffer =>
      createHmac('sha256', party === 'A' ? keys.subarray(0, KEY_BYTES) : keys.subarray(KEY_BYTES))
        .update(transcript)
        .digest();
    const expected = proofOf(other);
    return {
      key: digest.subarray(0, KEY_BYTES),
      proof: proofOf(role),
      accepts: (proof) => proof.length === expected.length && timingSafeEqual(proof, expected),
    };
  };
  return { share, finish };
}
