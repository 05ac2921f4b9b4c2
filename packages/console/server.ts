import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { FastifyError, FastifyInstance } from 'fastify';
import type { Fleet } from '../lab/index.js';
import {
  failure,
  messageOf,
  packageFile,
  SoftbusError,
  toFailure,
  type LabStatus,
} from '../protocol/index.js';
import { actOnDevice, actOnLink } from './actions.js';
import { storesFor, viewFor } from './data.js';
import { objectionToSender, objectionToToken } from './guard.js';
import { serveEvents } from './live-events.js';

const LOOPBACK = '127.0.0.1';
const TIMEOUTS = { requestTimeout: 30_000, keepAliveTimeout: 72_000 };

/** The page itself holds no secret, and is served without the token. */
const ASSETS = {
  '/': ['index.html', 'text/html'],
  '/main.js': ['main.js', 'text/javascript'],
  '/main.css': ['main.css', 'text/css'],
  '/icon.svg': ['icon.svg', 'image/svg+xml'],
} as const;

const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

export interface ConsoleOptions {
  port?: number;
  /** Only for a container, whose loopback the host cannot reach. The Host must still be a loopback name. */
  listen?: string;
}

export interface ServedConsole {
  /** Holds the token. */
  url: string;
  close(): Promise<void>;
}

export async function serveConsole(
  fleet: Fleet,
  { port = 0, listen = LOOPBACK }: ConsoleOptions,
): Promise<ServedConsole> {
  const token = randomBytes(24).toString('hex');
  const url = (): string => `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`;
  // The framework takes longer to load than a device does to start, so it waits for the first request.
  let routes: Promise<FastifyInstance> | undefined;
  const server = createServer(TIMEOUTS, (request, response) => {
    (routes ??= routesOf(fleet, token, url)).then(
      (app) => app.routing(request, response),
      (error: unknown) =>
        response
          .writeHead(500, { ...HEADERS, 'content-type': 'application/json' })
          .end(JSON.stringify(toFailure(error))),
    );
  });
  const stopEvents = serveEvents(server, fleet, token);

  await once(server.listen(port, listen), 'listening').catch((error: unknown) => {
    throw failure('cannot-listen', `${listen}:${port}`, messageOf(error));
  });
  return {
    url: url(),
    close() {
      stopEvents();
      return new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
    },
  };
}

async function routesOf(fleet: Fleet, token: string, url: () => string): Promise<FastifyInstance> {
  const app = (await import('fastify')).fastify();
  protect(app, token);

  for (const [path, [file, type]] of Object.entries(ASSETS))
    app.get(path, async (_request, reply) =>
      reply.type(`${type}; charset=utf-8`).send(await readFile(packageFile(`dist/console/${file}`))),
    );
  app.get('/api/status', async (): Promise<LabStatus> => ({
    console: url(),
    devices: await Promise.all((await fleet.present()).map((device) => device.status())),
  }));
  app.post<{ Params: { name: string; action: string } }>('/api/devices/:name/:action', ({ params, body }) =>
    actOnDevice(fleet, params.name, params.action, body ?? {}),
  );
  app.post('/api/links', ({ body }) => actOnLink(fleet, body));
  app.post('/api/data/stores', ({ body }) => storesFor(fleet, body));
  app.post('/api/data/view', ({ body }) => viewFor(fleet, body));
  await app.ready();
  return app;
}

function protect(app: FastifyInstance, token: string): void {
  app.removeContentTypeParser('text/plain');
  app.addHook('onRequest', async ({ raw, routeOptions }, reply) => {
    const isAsset = Object.hasOwn(ASSETS, routeOptions.url ?? '');
    const objection = objectionToSender(raw) ?? (isAsset ? undefined : objectionToToken(raw, token));
    reply.headers(HEADERS);
    return (
      objection && reply.code(objection.status).send(toFailure(failure('console-refused', objection.problem)))
    );
  });
  app.setErrorHandler((error: FastifyError, _request, reply) =>
    reply
      .code(error.statusCode ?? (error instanceof SoftbusError ? 400 : 500))
      .send(toFailure(error.statusCode ? failure('bad-request', error.message) : error)),
  );
}
