import { connect } from 'node:tls';
import { WebSocket } from 'ws';
import { LIMITS } from '../protocol/index.js';
import type { Hint } from './discovery.js';
import type { Identity } from './identity.js';
import { WEB_SOCKET_OPTIONS } from './link-channel.js';
import { judgePeer, tlsOptions } from './trust.js';

export class UntrustedPeerError extends Error {}

/**
 * Opens a WebSocket to the device that the hint names, sending nothing until it has proved to be that
 * device. `adopt` is called before any message can arrive.
 */
export function dial(identity: Identity, hint: Hint, adopt: (socket: WebSocket) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = connect({
      ...tlsOptions(identity),
      host: hint.host,
      port: hint.port,
      rejectUnauthorized: false,
      // A device is known by its key, which is checked below, and not by a host name.
      checkServerIdentity: () => undefined,
    });
    const fail = (error: Error): void => {
      clearTimeout(deadline);
      socket.destroy();
      reject(error);
    };
    const deadline = setTimeout(() => fail(new Error('it did not answer in time')), LIMITS.handshakeMs);
    socket.setNoDelay(true).on('error', fail);

    socket.once('secureConnect', () => {
      const verdict = judgePeer(socket);
      if (!verdict.trusted || verdict.id !== hint.id) {
        fail(new UntrustedPeerError(verdict.trusted ? 'another device answered there' : verdict.reason));
        return;
      }
      const webSocket = new WebSocket(`wss://${hint.host}:${hint.port}/`, {
        ...WEB_SOCKET_OPTIONS,
        createConnection: () => socket,
      });
      webSocket.on('error', fail).once('open', () => {
        clearTimeout(deadline);
        adopt(webSocket);
        resolve();
      });
    });
  });
}
