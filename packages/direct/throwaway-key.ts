// A thread's key for its direct routes. It is never stored, and means nothing but to those whom the devices told of it.
import { constants, createHash, generateKeyPairSync, sign, type KeyObject } from 'node:crypto';
import type { SecureContextOptions, TLSSocket } from 'node:tls';

const [INTEGER, BITS, TEXT, TIME, SEQUENCE, SET] = [0x02, 0x03, 0x0c, 0x18, 0x30, 0x31];
const ED25519 = Buffer.from('300506032b6570', 'hex');
const COMMON_NAME = Buffer.from('0603550403', 'hex');

/** For a content of under 256 bytes. */
function der(tag: number, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  return Buffer.concat([
    Buffer.from(content.length < 0x80 ? [tag, content.length] : [tag, 0x81, content.length]),
    content,
  ]);
}

/**
 * The least certificate that RFC 5280 allows, in which only the key counts. Node cannot issue one, and
 * node-forge would cost every thread that has a route 10 MiB.
 */
function certificateFor(publicKey: Buffer, privateKey: KeyObject): string {
  const name = der(SEQUENCE, der(SET, der(SEQUENCE, COMMON_NAME, der(TEXT, Buffer.from('route')))));
  const validity = der(
    SEQUENCE,
    ...['20000101000000Z', '99991231235959Z'].map((time) => der(TIME, Buffer.from(time))),
  );
  const signed = der(SEQUENCE, der(INTEGER, Buffer.of(1)), ED25519, name, validity, name, publicKey);
  const whole = der(SEQUENCE, signed, ED25519, der(BITS, Buffer.of(0), sign(null, signed, privateKey)));
  return `-----BEGIN CERTIFICATE-----\n${whole.toString('base64').replace(/.{64}(?=.)/g, '$&\n')}\n-----END CERTIFICATE-----\n`;
}

const bytesOf = (publicKey: KeyObject): Buffer => publicKey.export({ type: 'spki', format: 'der' });
const hashOf = (publicKey: KeyObject): string =>
  createHash('sha256').update(bytesOf(publicKey)).digest('hex');

export interface ThrowawayKey {
  hash: string;
  /** For either end. A key is judged by `provesKey`, and by no authority. */
  tls: SecureContextOptions & { rejectUnauthorized: false };
}

export function makeKey(): ThrowawayKey {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const cert = certificateFor(bytesOf(publicKey), privateKey);
  return {
    hash: hashOf(publicKey),
    tls: {
      key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
      cert,
      // Without one, Node would parse all its public authorities.
      ca: cert,
      rejectUnauthorized: false,
      minVersion: 'TLSv1.3',
      // The suite that TLS 1.3 requires of everyone. It is as strong as the key, and the quickest.
      ciphers: 'TLS_AES_128_GCM_SHA256',
      // A resumed session would show no certificate.
      secureOptions: constants.SSL_OP_NO_TICKET,
    },
  };
}

let own: ThrowawayKey | undefined;

export const ownKey = (): ThrowawayKey => (own ??= makeKey());

export function provesKey(socket: TLSSocket, hash: string): boolean {
  try {
    const certificate = socket.getPeerX509Certificate();
    return certificate !== undefined && hashOf(certificate.publicKey) === hash;
  } catch {
    return false;
  }
}
