// @module @system.fetch
// @works All of it. See [HTTP](system/http.md).

import { URLSearchParams } from 'node:url';
import { isObject } from '../../protocol/index.js';
import { answerThrough, textOf, type SystemCallbacks } from '../../runtime/index.js';
import { HttpDataType, type HttpRequestOptions } from './http-types.js';
import { takesBody } from './message.js';
import { createHttp } from './ohos.net.http.js';

export interface FetchResponse {
  code: number;
  data: string | object;
  headers: object;
}

export interface FetchOptions extends SystemCallbacks<FetchResponse> {
  url: string;
  data?: string | object;
  header?: object;
  method?: string;
  responseType?: string;
}

const FORM = 'application/x-www-form-urlencoded';

/** An object is a query or a form, unless the header names another type. */
function contentOf({ data, header = {} }: FetchOptions, method: string): HttpRequestOptions {
  const [, named] =
    Object.entries(header as Record<string, unknown>).find(
      ([name]) => name.toLowerCase() === 'content-type',
    ) ?? [];
  const hasFields = isObject(data) && !(data instanceof ArrayBuffer);
  const type = textOf(named ?? (hasFields ? FORM : 'text/plain'));
  const fields = (): string =>
    new URLSearchParams(
      Object.entries(data ?? {}).map(([name, value]): [string, string] => [name, textOf(value)]),
    ).toString();
  if (!takesBody(method)) return { header, extraData: hasFields ? fields() : data };
  return {
    header: { ...header, 'content-type': type },
    extraData: hasFields && type.startsWith(FORM) ? fields() : data,
  };
}

export function fetch(options: FetchOptions): void {
  answerThrough(options, async () => {
    const method = textOf(options.method ?? 'GET').toUpperCase();
    const { responseCode, result, header } = await createHttp().request(options.url, {
      ...contentOf(options, method),
      method,
      expectDataType: options.responseType === 'json' ? HttpDataType.OBJECT : HttpDataType.STRING,
    });
    return { code: responseCode, data: result, headers: header };
  });
}
