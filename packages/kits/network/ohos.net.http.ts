// @module @ohos.net.http
// @kit NetworkKit
// @works All but HTTP/3, NTLM, TLCP and `dnsOverHttps`. See [HTTP](system/http.md).

import { isObject } from '../../protocol/index.js';
import { asyncMethod, currentScope, enterScope, Listeners, withLackingMembers } from '../../runtime/index.js';
import { arrayBufferOf } from './bytes.js';
import {
  HttpDataType,
  type HttpEvents,
  type HttpRequest,
  type HttpRequestOptions,
  type HttpResponse,
  type HttpResponseCache,
  type PerformanceTiming,
  type ResponseHeaders,
} from './http-types.js';
import { Line } from './line.js';
import { messageFor, type Message } from './message.js';
import { ResponseCache, type Received } from './response-cache.js';
import { requireInternet } from './settings.js';
import { Fault, httpError } from './transfer-errors.js';
import { carryOut, type Transfer } from './transfer.js';

export {
  AddressFamily,
  CertType,
  HttpDataType,
  HttpProtocol,
  RequestMethod,
  ResponseCode,
  TlsVersion,
} from './http-types.js';
export type {
  CertificatePinning,
  ClientCert,
  Credential,
  DataReceiveProgressInfo,
  DataSendProgressInfo,
  HttpRequest,
  HttpRequestOptions,
  HttpResponse,
  HttpResponseCache,
  MultiFormData,
  PerformanceTiming,
  ServerAuthentication,
  TlsConfig,
} from './http-types.js';
export type { HttpProxy } from './network-types.js';

type Events = HttpEvents & { headerReceive: ResponseHeaders };

let cache: ResponseCache | undefined;

function resultOf(
  { headers, body }: Received,
  expected: HttpDataType | undefined,
): Pick<HttpResponse, 'result' | 'resultType'> {
  if (expected === HttpDataType.OBJECT) {
    try {
      const result: unknown = JSON.parse(body.toString());
      if (isObject(result)) return { result, resultType: expected };
    } catch {
      // What is no JSON goes by its content type, and resultType says so.
    }
  }
  const isBinary = /application\/octet-stream|image/i.test(String(headers['content-type']));
  return expected === HttpDataType.ARRAY_BUFFER || (isBinary && expected !== HttpDataType.STRING)
    ? { result: arrayBufferOf(body), resultType: HttpDataType.ARRAY_BUFFER }
    : { result: body.toString(), resultType: HttpDataType.STRING };
}

export function createHttp(): HttpRequest {
  let [listeners, onceListeners] = [new Listeners<Events>(), new Listeners<Events>()];
  const lines = new Set<Line>();
  let isDestroyed = false;

  async function run(
    url: unknown,
    given: unknown,
    isStream: boolean,
  ): Promise<Received & { timing: PerformanceTiming }> {
    const options: HttpRequestOptions = isObject(given) ? { ...given } : {};
    const scope = currentScope();
    const emit: Transfer['emit'] = (type, data) => {
      enterScope(scope);
      if (type === 'headersReceive') {
        const [waiting, headers] = [onceListeners, data as ResponseHeaders];
        onceListeners = new Listeners();
        listeners.emitResult('headerReceive', headers);
        waiting.emit('headersReceive', headers);
      }
      listeners.emit<keyof HttpEvents>(type, data);
    };
    const line = new Line(options);
    lines.add(line);
    try {
      if (typeof url !== 'string' || typeof (given ?? {}) !== 'object')
        throw new Fault('parameter', 'it takes a URL, and options in an object.');
      requireInternet('An HTTP request');
      if (isDestroyed) throw new Fault('other', 'its HttpRequest has been destroyed. Call createHttp again.');
      const fetch = (message: Message): Promise<Received> =>
        carryOut(message, { line, options, isStream, emit });
      const message = messageFor(url, options);
      const received = await (cache && !isStream && options.usingCache !== false
        ? cache.through(message, fetch)
        : fetch(message));
      if (isStream) emit('dataEnd', undefined);
      line.mark('totalTiming');
      return { ...received, timing: line.timing };
    } catch (error) {
      enterScope(scope);
      throw httpError(error, url);
    } finally {
      lines.delete(line);
      line.end();
    }
  }

  return withLackingMembers<HttpRequest>('HttpRequest', {
    request: asyncMethod(async (url: string, options?: HttpRequestOptions): Promise<HttpResponse> => {
      const received = await run(url, options, false);
      const { status: responseCode, headers: header, cookies, timing: performanceTiming } = received;
      return {
        responseCode,
        cookies,
        header,
        ...resultOf(received, options?.expectDataType),
        performanceTiming,
      };
    }),
    requestInStream: asyncMethod(
      async (url: string, options?: HttpRequestOptions) => (await run(url, options, true)).status,
    ),
    destroy() {
      isDestroyed = true;
      [listeners, onceListeners] = [new Listeners(), new Listeners()];
      for (const line of lines) line.end(new Fault('write', 'the app called destroy() before it was over.'));
    },
    on: (type: keyof Events, callback: unknown) => listeners.on(type, callback as () => void),
    once: (type, callback) => onceListeners.on(type, callback),
    off(type, callback?: unknown) {
      for (const each of [listeners, onceListeners]) each.off(type, callback as (() => void) | undefined);
    },
  });
}

/** From here on, the app's requests use the cache. */
export function createHttpResponseCache(cacheSize?: number): HttpResponseCache {
  const opened = (cache ??= new ResponseCache());
  opened.resize(cacheSize);
  const failed = (error: unknown): never => {
    throw httpError(error, 'the cache');
  };
  return {
    flush: asyncMethod(() => opened.flush().catch(failed)),
    delete: asyncMethod(() => {
      if (cache === opened) cache = undefined;
      return opened.delete().catch(failed);
    }),
  };
}
