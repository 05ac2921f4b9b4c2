import { isIPv6 } from 'node:net';
import { connect, type TLSSocket } from 'node:tls';
import { WebSocket } from 'ws';
import { LIMITS } from '../protocol/index.js';
import type { Identity } from './identity.js';
import { FORBIDDEN, SOCKET_KINDS, type Purpose } from './socket-kinds.js';
import { secureContextOf, type Trust } from './trust.js';

export interface Address {
  host: string;
  port: number;
}

export interface OpenSocket {
  webSocket: WebSocket;
  tls: TLSSocket;
  peerId: string;
}

/** Somebody answered, but no link may be had with it. */
export class DialRefusal extends Error {
  readonly kind: 'another-device' | 'untrusted' | 'distrusts-us';

  constructor(kind: DialRefusal['kind'], reason: string) {
    super(reason);
    this.kind = kind;
  }
}

export const addressText = ({ host, port }: Address): string =>
  `${isIPv6(host) ? `[${host}]` : host}:${port}`;

/**
 * Opens a WebSocket, sending nothing until the other end has proved to be the device with that id, if
 * one is given. `adopt` is called before any message can arrive.
 */
export function dial<Adopted>(
  self: { identity: Identity; trust: Trust },
  target: Address & { id?: string },
  purpose: Purpose,
  adopt: (socket: OpenSocket) => Adopted,
): Promise<Adopted> {
  return new Promise((resolve, reject) => {
    const tls = connect({
      secureContext: secureContextOf(self.identity),
      host: target.host,
      port: target.port,
      rejectUnauthorized: false,
      // A device is known by its key, which is checked below, and not by a host name.
      checkServerIdentity: () => undefined,
    });
    let deadline: NodeJS.Timeout | undefined;
    const fail = (error: Error): void => {
      clearTimeout(deadline);
      tls.destroy();
      reject(error);
    };
    const allow = (milliseconds: number): void => {
      clearTimeout(deadline);
      deadline = setTimeout(() => fail(new Error('it did not answer in time')), milliseconds).unref();
    };
    // TCP waits ever longer between tries, so a fresh dial finds a healed network sooner.
    allow(LIMITS.connectMs);
    tls.once('connect', () => allow(LIMITS.handshakeMs));
    tls.setNoDelay(true).on('error', fail);

    tls.once('secureConnect', () => {
      const verdict = self.trust.judge(tls);
      if (!('id' in verdict)) {
        fail(new DialRefusal('untrusted', verdict.reason));
      } else if (verdict.id !== (target.id ?? verdict.id)) {
        fail(new DialRefusal('another-device', 'another device answered there'));
      } else if (verdict.standing === 'stranger' && purpose === 'link') {
        fail(new DialRefusal('untrusted', verdict.reason));
      } else {
        const { path, options } = SOCKET_KINDS[purpose];
        const webSocket = new WebSocket(`wss://softbus${path}`, { ...options, createConnection: () => tls });
        webSocket.once('unexpected-response', (_request, { statusCode }) => {
          const reason = 'it does not trust this device; pair with "softbus pair"';
          fail(
            statusCode === FORBIDDEN ? new DialRefusal('distrusts-us', reason) : new Error('it is no device'),
          );
        });
        webSocket.on('error', fail).once('open', () => {
          clearTimeout(deadline);
          resolve(adopt({ webSocket, tls, peerId: verdict.id }));
        });
      }
    });
  });
}
