import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launch, ROOT } from '../support/processes.js';
import { DATASYNC, scratchFolder } from '../support/projects.js';

const PROJECT = `softbus${process.pid}`;
const DEVICES = ['phone', 'tv', 'watch'];
const ADDED = 'fridge-2';
const PORT = '17700';
const BUILD_MS = 900_000;

// A test may take every container down and up again, which podman does one at a time.
vi.setConfig({ testTimeout: 240_000 });

const works = (program, ...args) => spawnSync(program, args).status === 0;
const engine = process.env.CONTAINER_ENGINE ?? (works('docker', 'info') ? 'docker' : 'podman');
const composeCommand = works(`${engine}-compose`, 'version') ? [`${engine}-compose`] : [engine, 'compose'];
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

const idsNow = () => devices().then((all) => DEVICES.map((name) => all[name].id));
let firstIds;

const onlinePeers = (device) => device.peers.flatMap(({ name, online }) => (online ? [name] : [])).sort();

async function expectDemoToPass() {
  await patiently(async () => expect(await onContainer('logs', 'console')).toContain('Console: '));
  expect(await onContainer('logs', 'console')).toMatch(/Volume on tv: \d+[^]*Every step happened/);
}

async function expectUnprivileged(service) {
  const status = await onContainer('exec', service, 'cat', '/proc/1/status');
  expect(status).toMatch(/^Uid:(\s+1000){4}$/m);
  expect(status).toMatch(/^CapBnd:\s+0+$/m);
  expect(status).toMatch(/^NoNewPrivs:\s+1$/m);
}

const ownImages = async () =>
  (await ok(engine, 'images', '--format', '{{.Repository}}'))
    .split('\n')
    .filter((name) => name.includes(PROJECT));

/** Every service is built alike, so the rest take the first one's image and save a build each. */
async function shareImage(...services) {
  const [image] = await ownImages();
  for (const service of services) await ok(engine, 'tag', image, image.replace(/certs$/, service));
}

beforeAll(async () => {
  if (!works(engine, 'info') || !works(...composeCommand, 'version'))
    throw new Error(
      `This test needs a running ${engine} with Compose. Start one, or name a command that provides one in CONTAINER_WRAPPER.`,
    );
  await compose('build', 'certs');
  await shareImage('console', ADDED, ...DEVICES);
}, BUILD_MS);

afterAll(async () => {
  await compose('down', '-v');
  await ok(engine, 'rmi', '--no-prune', ...(await ownImages()));
});

async function expectTvAlone() {
  await compose('up', '-d', 'tv');
  await patiently(async () =>
    expect(await onContainer('exec', 'tv', 'softbus', 'status')).toMatch(/tv.* up /),
  );
  expect(await containerOf('phone')).toBe('');
  await compose('down', '-v');
}

test('one device starts alone, from new volumes', expectTvAlone);

test('volumes are taken over from a certs service that never was root', async () => {
  // As in release 0.1.0. Under Docker it fails half-way, and leaves volumes that belong to root.
  const [program, ...args] = [
    ...composeCommand,
    '-p',
    PROJECT,
    'run',
    '--rm',
    '--no-deps',
    '-T',
    '--user',
    'node',
    'certs',
  ];
  const { stdout, stderr } = await launch(args, { cwd: ROOT, env }, program).finished;
  expect(stdout + stderr).toMatch(/EACCES|valid until/);
  await expectTvAlone();
});

test('the demo passes from new volumes, and the console shows the devices on loopback alone', async () => {
  await compose('up', '-d');
  await expectDemoToPass();
  expect(Object.keys(await devices())).toEqual(DEVICES);
  firstIds = await idsNow();
  const published = Object.values((await inspect('console')).HostConfig.PortBindings).flat();
  expect(published).toEqual([{ HostIp: '127.0.0.1', HostPort: PORT }]);
});

test('each device is healthy, is unprivileged, and can find no key but its own', async () => {
  const keys = new Set();
  for (const name of DEVICES) {
    const inside = (script) => onContainer('exec', name, 'sh', '-c', script);
    await inside((await inspect(name)).Config.Healthcheck.Test.at(-1));
    await expectUnprivileged(name);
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

test('the console, started alone, brings the devices back with their identities', async () => {
  await compose('down');
  await compose('up', '-d', 'console');
  await expectDemoToPass();
  expect(await idsNow()).toEqual(firstIds);
});

test('the lines in docs/guides/containers.md add a device with an app, beside volumes that are in use', async () => {
  const [, lines] = /```yaml\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/guides/containers.md'), 'utf8'));
  const override = join(scratchFolder(), 'override.yml');
  // A name that neither the image nor the docs know.
  writeFileSync(override, lines.replace(/\bcar\b/g, ADDED).replace('../my-app', join(ROOT, 'devices/notes')));
  const files = ['-f', 'docker-compose.yml', '-f', override];
  await compose('down');
  try {
    await compose(...files, 'up', '-d');
    await patiently(async () => expect(onlinePeers((await devices())[ADDED])).toEqual(DEVICES));
    expect((await devices())[ADDED].apps).toMatchObject([
      { bundle: 'org.softbus.notes', permissions: expect.arrayContaining([DATASYNC]) },
    ]);
    await expectUnprivileged(ADDED);
    expect(await idsNow()).toEqual(firstIds);
  } finally {
    await compose(...files, 'down', '-v');
  }
});
