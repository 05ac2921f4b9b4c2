import { constants } from 'node:crypto';
import type { SecureContextOptions, TLSSocket } from 'node:tls';
import { idOfKey, type Identity } from './identity.js';

export type Verdict = { trusted: true; id: string } | { trusted: false; reason: string };

export function tlsOptions(identity: Identity): SecureContextOptions {
  return {
    key: identity.key,
    cert: identity.certificate,
    ca: identity.authority,
    minVersion: 'TLSv1.3',
    // A resumed session skips the certificate check, so none may be resumed.
    secureOptions: constants.SSL_OP_NO_TICKET,
  };
}

/**
 * The one gate for both ends of a link, passed before a byte is read or written. Node verifies the
 * chain; refusing here rather than in the handshake lets the log say why.
 */
export function judgePeer(socket: TLSSocket): Verdict {
  // On a client, Node gives the certificate only once.
  const certificate = socket.getPeerX509Certificate();
  if (!certificate) return { trusted: false, reason: 'it showed no certificate' };
  if (socket.isSessionReused()) return { trusted: false, reason: 'it resumed an earlier TLS session' };
  if (!socket.authorized) {
    const reason = `this device's authority does not vouch for its certificate (${String(socket.authorizationError)})`;
    return { trusted: false, reason };
  }
  return { trusted: true, id: idOfKey(certificate.publicKey) };
}
