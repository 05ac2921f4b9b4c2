// @module @ohos.net.webSocket
// @kit NetworkKit
// @works The client. See [HTTP](system/http.md#websockets).

import { URL } from 'node:url';
import Client from 'ws';
import { isObject, messageOf, type BusinessError } from '../../protocol/index.js';
import {
  asyncMethod,
  currentScope,
  enterScope,
  Listeners,
  platformErrors,
  withLackingMembers,
  type AsyncCallback,
  type AsyncMethod,
} from '../../runtime/index.js';
import { lookUp } from '../core-file/disk/places.js';
import { arrayBufferOf } from './bytes.js';
import type { ResponseHeaders } from './http-types.js';
import { keepAlive } from './keep-alive.js';
import { Line } from './line.js';
import { headersOf } from './message.js';
import type { HttpProxy } from './network-types.js';
import { requireInternet } from './settings.js';
import { shownUrl } from './transfer-errors.js';

export type { ResponseHeaders } from './http-types.js';
export type { HttpProxy } from './network-types.js';

export interface ClientCert {
  certPath: string;
  keyPath: string;
  keyPassword?: string;
}

export type ProxyConfiguration = 'system' | 'no-proxy' | HttpProxy;

export interface WebSocketRequestOptions {
  header?: object;
  caPath?: string;
  skipServerCertVerification?: boolean;
  clientCert?: ClientCert;
  proxy?: ProxyConfiguration;
  protocol?: string;
  /** In seconds. 0 sends no pings. */
  pingInterval?: number;
  pongTimeout?: number;
}

export interface WebSocketCloseOptions {
  code?: number;
  reason?: string;
}

export interface CloseResult {
  code: number;
  reason: string;
}

/** Their callbacks take an error first. */
interface Results {
  open: { status: number; message: string };
  message: string | ArrayBuffer;
  close: CloseResult;
}

interface Notices {
  error: { code: number; message: string };
  dataEnd: undefined;
  headerReceive: ResponseHeaders;
}

export interface WebSocket {
  connect: AsyncMethod<[url: string, options?: WebSocketRequestOptions], boolean>;
  send: AsyncMethod<[data: string | ArrayBuffer], boolean>;
  close: AsyncMethod<[options?: WebSocketCloseOptions], boolean>;
  on<Type extends keyof Results>(type: Type, callback: AsyncCallback<Results[Type]>): void;
  on<Type extends keyof Notices>(type: Type, callback: (data: Notices[Type]) => void): void;
  off(type: keyof Results | keyof Notices, callback?: (...args: never[]) => void): void;
}

interface Session {
  line: Line;
  /** Present once it is open. */
  client?: Client;
  /** What the app sent before that. */
  waiting: (string | ArrayBuffer)[];
}

const CONNECTION_FAILED = 200;
const [NORMAL_CLOSURE, ABNORMAL_CLOSURE] = [1000, 1006];
const MAX_REASON_BYTES = 123;

const socketError = platformErrors({
  [CONNECTION_FAILED]: 'Websocket connect failed',
  401: 'Parameter error',
  2302001: 'Websocket url error',
  2302002: 'Websocket certificate file does not exist',
  2302003: 'Websocket connection already exists',
  2302999: 'Websocket other unknown error',
});

function checkedUrl(url: unknown): URL {
  if (typeof url !== 'string') throw socketError(401, "A WebSocket's URL is a string.");
  if (!/^wss?:\/\//i.test(url) || !URL.canParse(url))
    throw socketError(2302001, `${shownUrl(url)} is no ws: or wss: URL.`);
  return Object.assign(new URL(url), { hash: '' });
}

function lineFor({ caPath, clientCert, proxy, skipServerCertVerification }: WebSocketRequestOptions): Line {
  const missing = [caPath, clientCert?.certPath, clientCert?.keyPath].find((path) => path && !lookUp(path));
  if (missing) throw socketError(2302002, `${missing} does not exist.`);
  return new Line({
    caPath,
    clientCert,
    usingProxy: typeof proxy === 'object' ? proxy : proxy !== 'no-proxy',
    remoteValidation: skipServerCertVerification ? 'skip' : 'system',
  });
}

export function createWebSocket(): WebSocket {
  const listeners = new Listeners<Results & Notices>();
  const scope = currentScope();
  const heard = (): typeof listeners => (enterScope(scope), listeners);
  let current: Session | undefined;

  /** Resolves when the connection has closed, and rejects when it fails. */
  async function converse(
    session: Session,
    url: URL,
    { header, protocol, pingInterval, pongTimeout }: WebSocketRequestOptions,
  ): Promise<CloseResult> {
    const { line, waiting } = session;
    const { 'sec-websocket-protocol': offered = protocol ?? '', ...headers } = headersOf(header);
    const opened = line.deadline('time to open', undefined);
    const { socket } = await line.open(url);
    const protocols = offered.split(/[\s,]+/).filter(Boolean);
    const client = new Client(url.href, protocols, {
      headers,
      perMessageDeflate: false,
      createConnection: () => socket,
    });
    client.on('upgrade', (response) => heard().emit('headerReceive', { ...response.headers }));
    client.on('open', () => {
      opened();
      session.client = client;
      keepAlive(client, line, pingInterval, pongTimeout);
      for (const data of waiting.splice(0)) client.send(data);
      heard().emitResult('open', { status: 101, message: 'Switching Protocols' });
    });
    client.on('message', (data: Buffer, isBinary) => {
      heard().emitResult('message', isBinary ? arrayBufferOf(data) : data.toString());
      heard().emit('dataEnd', undefined);
    });
    return new Promise((resolve, reject) => {
      client.on('error', reject).on('close', (code, reason) => {
        if (code === ABNORMAL_CLOSURE) reject(new Error('the connection ended without a close frame.'));
        else resolve({ code, reason: reason.toString() });
      });
    });
  }

  function finish(session: Session, closed: CloseResult | undefined, failure?: () => BusinessError): void {
    if (current !== session) return;
    current = undefined;
    session.line.end();
    if (failure) heard().emit('error', failure());
    if (closed) heard().emitResult('close', closed);
  }

  function requireSession(call: string): Session {
    requireInternet(`WebSocket.${call}`);
    if (!current) throw socketError(2302999, `WebSocket.${call} needs a connection. Call connect first.`);
    return current;
  }

  return withLackingMembers<WebSocket>('WebSocket', {
    // As on a device, this tells only that the attempt has begun. The events tell the rest.
    connect: asyncMethod((address: string, given?: WebSocketRequestOptions) => {
      requireInternet('WebSocket.connect');
      const [url, options] = [checkedUrl(address), { ...given }];
      if (current) throw socketError(2302003, 'This WebSocket is connected already. Close it first.');
      const session: Session = (current = { line: lineFor(options), waiting: [] });
      session.line.during(converse(session, url, options)).then(
        (closed) => finish(session, closed),
        (error: unknown) =>
          finish(session, session.client && { code: ABNORMAL_CLOSURE, reason: '' }, () =>
            socketError(
              CONNECTION_FAILED,
              `The WebSocket to ${shownUrl(address)} failed: ${messageOf(error)}`,
            ),
          ),
      );
      return true;
    }),
    send: asyncMethod((data: string | ArrayBuffer) => {
      if (typeof data !== 'string' && !(data instanceof ArrayBuffer))
        throw socketError(401, 'WebSocket.send takes a string or an ArrayBuffer.');
      const { client, waiting } = requireSession('send');
      if (!client) waiting.push(data.slice(0));
      else if (client.readyState === Client.OPEN) client.send(data.slice(0));
      else throw socketError(2302999, 'WebSocket.send was called while the connection was closing.');
      return true;
    }),
    close: asyncMethod((options?: WebSocketCloseOptions) => {
      const session = requireSession('close');
      const { code = NORMAL_CLOSURE, reason = 'CLOSE_NORMAL' }: WebSocketCloseOptions = isObject(options)
        ? options
        : {};
      const isSendable =
        (code >= 1000 && code <= 1014 && ![1004, 1005, 1006].includes(code)) ||
        (code >= 3000 && code <= 4999);
      if (!isSendable || typeof reason !== 'string' || Buffer.byteLength(reason) > MAX_REASON_BYTES)
        throw socketError(
          401,
          `WebSocket.close takes a code that RFC 6455 lets it send, and a reason of up to ${MAX_REASON_BYTES} bytes.`,
        );
      if (session.client) session.client.close(code, reason);
      else finish(session, { code, reason });
      return true;
    }),
    on: (type: keyof Results | keyof Notices, callback: unknown) =>
      listeners.on(type, callback as () => void),
    off: (type, callback?: unknown) => listeners.off(type, callback as (() => void) | undefined),
  });
}
