import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { entryPoint } from '../../protocol/index.js';

/** The launcher as it ships, with a bundle of our own. */
function installation(word) {
  const root = mkdtempSync(join(tmpdir(), 'sbtest-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const [launcher, bundles] = [join(root, 'lab.cjs'), join(root, 'bundles')];
  copyFileSync(entryPoint('lab'), launcher);
  mkdirSync(bundles);
  const rebuild = (text) =>
    writeFileSync(
      join(bundles, 'lab.cjs'),
      `(function (require, module, importPackage) { importPackage('node:fs').then((fs) => fs.writeSync(1, '${text}')); })`,
    );
  rebuild(word);
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: '' };
  const run = (...flags) => execFileSync(process.execPath, [...flags, launcher], { encoding: 'utf8', env });
  expect(run()).toBe(word);
  const cache = join(
    bundles,
    readdirSync(bundles).find((name) => name.endsWith('.cache')),
  );
  return { rebuild, run, cache, bundles, writtenAt: () => statSync(cache).mtimeMs };
}

test('the cache of the first run serves the next, but not a new bundle of the same length', () => {
  const { rebuild, run, writtenAt } = installation('old');
  const first = writtenAt();
  expect(run()).toBe('old');
  expect(writtenAt()).toBe(first);
  rebuild('new');
  expect(run()).toBe('new');
});

test('a damaged cache is not run, and is replaced', () => {
  const { run, cache } = installation('intact');
  writeFileSync(cache, readFileSync(cache, 'latin1').replace('intact', 'broken'), 'latin1');
  expect(readFileSync(cache, 'latin1')).toContain('broken');
  expect(run()).toBe('intact');
  expect(readFileSync(cache, 'latin1')).toContain('intact');
});

test('each Node has its own cache, and one that V8 refuses is replaced', () => {
  const { run, cache, writtenAt } = installation('word');
  expect(cache).toContain(process.version);
  const first = writtenAt();
  expect(run('--no-opt')).toBe('word');
  expect(writtenAt()).not.toBe(first);
});

test('a cache that can be neither read nor written is done without', () => {
  const { run, cache, bundles } = installation('word');
  rmSync(cache);
  mkdirSync(cache);
  expect(run()).toBe('word');
  expect(readdirSync(bundles)).toHaveLength(2);
});
