import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launch, ROOT } from '../support/processes.js';
import { DATASYNC, scratchFolder } from '../support/projects.js';

const PROJECT = `softbus${process.pid}`;
const DEVICES = ['phone', 'tv', 'watch'];
const PORT = '17700';
const BUILD_MS = 900_000;

const works = (program, ...args) => spawnSync(program, args).status === 0;
const [engine, ...composeCommand] = works('docker', 'info')
  ? ['docker', 'docker', 'compose']
  : ['podman', 'podman-compose'];
const env = { ...process.env, SOFTBUS_CONSOLE_PORT: PORT };

async function ok(program, ...args) {
  const { code, stdout, stderr } = await launch(args, { cwd: ROOT, env }, program).finished;
  expect(code, stdout + stderr).toBe(0);
  return stdout.trim();
}

const compose = (...args) => ok(...composeCommand, '-p', PROJECT, ...args);
const patiently = (check) => vi.waitFor(check, { timeout: 80_000, interval: 250 });

function containerOf(service) {
  const labels = [`project=${PROJECT}`, `service=${service}`];
  return ok(
    engine,
    'ps',
    '-aq',
    ...labels.flatMap((label) => ['--filter', `label=com.docker.compose.${label}`]),
  );
}

const onContainer = async (command, service, ...args) =>
  ok(engine, command, await containerOf(service), ...args);
const inspect = async (service) => JSON.parse(await onContainer('inspect', service))[0];

async function devices() {
  const [, token] = [...(await onContainer('logs', 'console')).matchAll(/token=(\w+)/g)].at(-1);
  const response = await fetch(`http://127.0.0.1:${PORT}/api/status?token=${token}`);
  return Object.fromEntries((await response.json()).devices.map((device) => [device.name, device]));
}

const onlinePeers = (device) => device.peers.flatMap(({ name, online }) => (online ? [name] : [])).sort();

beforeAll(async () => {
  if (!works(...composeCommand, 'version')) throw new Error('This test needs Docker, or podman-compose.');
  await compose('up', '-d', '--build');
}, BUILD_MS);

afterAll(async () => {
  await compose('down', '-v');
  const images = (await ok(engine, 'images', '--format', '{{.Repository}}')).split('\n');
  await ok(engine, 'rmi', '--no-prune', ...images.filter((name) => name.includes(PROJECT)));
});

test('the demo passes across containers, and the console shows them on loopback alone', async () => {
  await patiently(async () => expect(await onContainer('logs', 'console')).toContain('Console: '));
  expect(await onContainer('logs', 'console')).toMatch(/Volume on tv: \d+[^]*Every step happened/);
  expect(Object.keys(await devices())).toEqual(DEVICES);
  const published = Object.values((await inspect('console')).HostConfig.PortBindings).flat();
  expect(published).toEqual([{ HostIp: '127.0.0.1', HostPort: PORT }]);
});

test('each device is healthy, is not root, and can find no key but its own', async () => {
  const keys = new Set();
  for (const name of DEVICES) {
    const inside = (script) => onContainer('exec', name, 'sh', '-c', script);
    await inside((await inspect(name)).Config.Healthcheck.Test.at(-1));
    expect(await inside('id -u')).not.toBe('0');
    expect(await inside('find /data /certs /opt /home -name "key.pem"')).toBe('/data/key.pem');
    keys.add(await inside('sha256sum /data/key.pem'));
  }
  expect(keys.size).toBe(DEVICES.length);
});

test('a killed device rejoins with its identity and its grants', async () => {
  const before = (await devices()).phone;
  await onContainer('kill', 'phone');
  await patiently(async () => expect(onlinePeers((await devices()).tv)).toEqual(['watch']));
  await onContainer('start', 'phone');
  await patiently(async () => expect(onlinePeers((await devices()).phone)).toEqual(['tv', 'watch']));
  expect((await devices()).phone).toMatchObject({ id: before.id, apps: [{ permissions: [DATASYNC] }] });
  const call =
    'call org.softbus.cast/VolumeService 1 int:3 --reply int -d phone --to tv --as org.softbus.cast';
  expect(await onContainer('exec', 'phone', 'softbus', ...call.split(' '))).toMatch(/^\d+$/);
});

test('every container stops cleanly', async () => {
  for (const name of ['console', ...DEVICES]) {
    await onContainer('stop', name);
    expect((await inspect(name)).State.ExitCode, name).toBe(0);
  }
});

test('the lines in docs/containers.md add a device with an app', { timeout: BUILD_MS }, async () => {
  const [, lines] = /```yaml\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/containers.md'), 'utf8'));
  const override = join(scratchFolder(), 'override.yml');
  writeFileSync(override, lines.replace('../my-app', join(ROOT, 'devices/notes')));
  const files = ['-f', 'docker-compose.yml', '-f', override];
  const before = await compose('down').then(() => compose(...files, 'up', '-d'));
  try {
    await patiently(async () => expect(onlinePeers((await devices()).car), before).toEqual(DEVICES));
    expect((await devices()).car.apps).toMatchObject([
      { bundle: 'org.softbus.notes', permissions: expect.arrayContaining([DATASYNC]) },
    ]);
  } finally {
    await compose(...files, 'down', '-v');
  }
});
