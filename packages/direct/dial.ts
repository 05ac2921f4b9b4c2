import { connect } from 'node:tls';
import { WebSocket } from 'ws';
import { LIMITS, type RouteAttempt } from '../protocol/index.js';
import { SOCKET_OPTIONS, WebRouteSocket } from './route-socket.js';
import { ownKey, provesKey } from './throwaway-key.js';

/** Sends nothing until the other end has proved to be the Service's thread. */
export function dial(attempt: RouteAttempt, port: number): () => void {
  const tls = connect({ ...ownKey().tls, host: attempt.address, port, checkServerIdentity: () => undefined });
  let deadline: NodeJS.Timeout | undefined;
  const giveUp = (): void => {
    clearTimeout(deadline);
    tls.destroy();
  };
  const fail = (reason: string): void =>
    attempt.failed(`port ${port} of ${attempt.address} cannot be reached (${reason})`);
  const allow = (milliseconds: number): void => {
    clearTimeout(deadline);
    // If it was this thread that was busy, the answer is read before the verdict.
    const own = (deadline = setTimeout(
      () => setImmediate(() => own === deadline && fail('it did not answer in time')),
      milliseconds,
    ).unref());
  };
  allow(LIMITS.connectMs);
  tls.once('connect', () => allow(2 * LIMITS.handshakeMs));
  const onError = (error: NodeJS.ErrnoException): void => fail(error.code ?? error.message);
  tls.setNoDelay(true).on('error', onError);

  tls.once('secureConnect', () => {
    if (!provesKey(tls, attempt.peerKey)) return fail('somebody else answered there');
    const webSocket = new WebSocket('wss://softbus/', { ...SOCKET_OPTIONS, createConnection: () => tls });
    webSocket.on('error', onError).once('open', () => {
      clearTimeout(deadline);
      deadline = undefined;
      // From here on, the WebSocket reports what befalls its socket.
      tls.off('error', onError);
      attempt.connected(new WebRouteSocket(webSocket.off('error', onError), tls));
    });
  });
  return giveUp;
}
