import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import { json } from 'node:stream/consumers';
import { isFailure, SoftbusError } from '../protocol/index.js';

/** How to reach one device's control API. */
export type Door = Pick<RequestOptions, 'host' | 'port' | 'agent' | 'createConnection'> & { token?: string };

/** Resolves once the answer has begun, or rejects with the device's refusal. */
export async function post(
  { token = '', ...door }: Door,
  name: string,
  body: unknown,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request({ ...door, method: 'POST', path: `/v1/${name}`, headers, signal }, resolve)
      .on('error', reject)
      .end(JSON.stringify(body));
  });
  if (response.statusCode === 200) return response;
  const refusal = await json(response);
  throw isFailure(refusal) ? new SoftbusError(refusal) : new Error(`HTTP ${response.statusCode ?? 0}`);
}

export const ask = async (...given: Parameters<typeof post>): Promise<unknown> => json(await post(...given));
