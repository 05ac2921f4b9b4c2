import { LIMITS } from '../protocol/index.js';

/** The two kinds of WebSocket between devices. A stranger may open only the second. */
export const SOCKET_KINDS = {
  // Large frames travel in chunks, so no honest message comes near this.
  link: { path: '/', options: { maxPayload: 1024 * 1024, perMessageDeflate: false } },
  pairing: { path: '/pair', options: { maxPayload: LIMITS.pairingMessageBytes, perMessageDeflate: false } },
} as const;

export type Purpose = keyof typeof SOCKET_KINDS;

/** The HTTP status with which a stranger is refused a link. */
export const FORBIDDEN = 403;
