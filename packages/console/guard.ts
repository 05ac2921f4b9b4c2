import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, because a container's may be published under another number. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

export interface Objection {
  status: 401 | 403;
  problem: string;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Another site can reach loopback too: directly, which sends its Origin, or by rebinding its own host name. */
export function objectionToSender({
  headers: { host = '', origin },
}: IncomingMessage): Objection | undefined {
  if (LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`)) return undefined;
  return { status: 403, problem: 'its Host or Origin is foreign' };
}

/** No cookie is used, because a browser would send it to every other port on this machine. */
export function objectionToToken(
  { headers, url = '' }: IncomingMessage,
  token: string,
): Objection | undefined {
  const given =
    headers.authorization?.replace(/^Bearer /, '') ?? new URLSearchParams(url.split('?')[1]).get('token');
  if (timingSafeEqual(digest(given ?? ''), digest(token))) return undefined;
  return { status: 401, problem: 'its token is missing or wrong' };
}
