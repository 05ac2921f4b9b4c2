import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WORKLOADS } from '../bench/workloads.js';
import { launch, ROOT } from '../support/processes.js';

test('the benchmark gets a figure from every contender', { timeout: 180_000 }, async () => {
  const { code, stdout, stderr } = await launch([
    join(ROOT, 'test/bench/main.js'),
    'peers',
    '--quick',
    '--json',
  ]).finished;
  expect(code, stderr).toBe(0);
  const { samples, targets } = JSON.parse(stdout);
  expect(Object.keys(samples).filter((name) => name.endsWith('echo1MiB megabytes'))).toHaveLength(5);
  expect(targets.filter(({ value }) => value > 0)).toHaveLength(6);
});

test.each(Object.keys(WORKLOADS))('the workload %s fails on a wrong reply', async (name) => {
  const liar = { add: async (a) => a, echo: async (bytes) => bytes.with(-1, bytes.at(-1) ^ 1) };
  await expect(WORKLOADS[name](liar, Date.now, { milliseconds: 10_000 })).rejects.toThrow('came back');
});
