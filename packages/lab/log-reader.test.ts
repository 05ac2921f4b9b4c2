import { appendFileSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { olderLogOf } from '../device/index.js';
import { readLogs } from './log-reader.js';

const folder = mkdtempSync(join(tmpdir(), 'sbtest-'));
afterAll(() => rmSync(folder, { recursive: true }));
const line = (message) => `${JSON.stringify({ time: '', message })}\n`;

test('following misses nothing across a half-written line, a torn line and a rotation', async () => {
  const file = join(folder, 'log');
  const stop = new AbortController();
  const reader = readLogs([file], stop.signal);
  const next = async () => (await reader.next()).value?.message;
  const half = Buffer.from(line('二'));

  appendFileSync(olderLogOf(file), line('zero'));
  appendFileSync(file, Buffer.concat([Buffer.from(line('one')), half.subarray(0, -4)]));
  expect([await next(), await next()]).toEqual(['zero', 'one']);
  appendFileSync(file, Buffer.concat([half.subarray(-4), Buffer.from('{"torn\n')]));
  renameSync(file, olderLogOf(file));
  appendFileSync(file, line('three'));
  expect([await next(), await next()]).toEqual(['二', 'three']);
  stop.abort();
  expect(await next()).toBeUndefined();
});

test('a log of a newer format is refused', async () => {
  appendFileSync(join(folder, 'newer'), '{"version":2}\n');
  await expect(readLogs([join(folder, 'newer')]).next()).rejects.toThrow(/format version 2/);
});
