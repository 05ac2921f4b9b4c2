import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import type { FastifyError } from 'fastify';
import { LOOPBACK } from '../../bus/index.js';
import { failure, LIMITS, SoftbusError, toFailure } from '../../protocol/index.js';

const REQUEST_TIMEOUT_MS = 60_000;

export interface ControlServer {
  port: number;
  token: string;
  close(): Promise<void>;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Serves commands on loopback to whoever holds the token, which only the device's owner can read. */
export async function serveControl(
  commands: Record<string, (body: unknown) => Promise<unknown>>,
): Promise<ControlServer> {
  // Loaded here, so that commands that run no device do not pay for it.
  const { fastify } = await import('fastify');
  const token = randomBytes(32).toString('hex');
  const expected = digest(`Bearer ${token}`);
  const app = fastify({
    bodyLimit: LIMITS.appPackageBytes,
    requestTimeout: REQUEST_TIMEOUT_MS,
    forceCloseConnections: true,
  });
  const port = (): number => (app.server.address() as AddressInfo).port;

  app.removeContentTypeParser('text/plain');
  app.addHook('onRequest', async ({ headers }, reply) => {
    // A web page can reach loopback too: directly, which sends an Origin, or by rebinding its own host name.
    if (headers.origin !== undefined || headers.host !== `${LOOPBACK}:${port()}`) {
      return reply.code(403).send(toFailure(failure('bad-request', 'its Host or Origin is foreign')));
    }
    if (!timingSafeEqual(digest(headers.authorization ?? ''), expected)) {
      return reply.code(401).send(toFailure(failure('bad-request', 'its token is missing or wrong')));
    }
    return undefined;
  });
  app.setNotFoundHandler((_request, reply) =>
    reply.code(404).send(toFailure(failure('bad-request', 'no such command'))),
  );
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    const status = error.statusCode ?? (error instanceof SoftbusError ? 400 : 500);
    return reply
      .code(status)
      .send(toFailure(error.statusCode ? failure('bad-request', error.message) : error));
  });
  for (const [name, run] of Object.entries(commands)) app.post(`/v1/${name}`, (request) => run(request.body));

  await app.listen({ host: LOOPBACK, port: 0 });
  return { port: port(), token, close: () => app.close() };
}
