// Starting, stopping and losing devices.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { PROBE, probeService, PUPPETS } from '../../support/apps.js';
import { descendantsOf, eventually, processTable, stillAlive } from '../../support/processes.js';
import { DATASYNC, faProject, scratchFolder, writeFiles } from '../../support/projects.js';
import { TestLab } from '../../support/test-lab.js';

const APP = 'org.test.life';
const project = faProject(APP, { ...PUPPETS, S: probeService('S') });

let lab;
afterEach(() => lab.lab.down());

const labProcess = () => JSON.parse(readFileSync(join(lab.home, 'running.json'), 'utf8'));

test('a start that fails to build leaves the home as it was, and no process', async () => {
  lab = await TestLab.up('phone');
  await lab.ok('down');
  const broken = writeFiles({ 'src/main/config.json': '{' });
  const { code } = await lab.cli('up', 'newcomer', '--detach', '--install', broken);
  expect(code).toBe(1);
  expect(processTable().filter(({ args }) => args.includes(lab.home))).toEqual([]);
  expect(lab.lab.home.storedNames()).toEqual(['phone']);
  expect(lab.lab.home.members.read()).toEqual({ devices: ['phone'] });
});

test('identities, apps, grants and logs survive down, and no process does', async () => {
  lab = await TestLab.up('phone', '电视', '--install', project);
  await lab.ok('grant', APP, '-d', '电视');
  await lab.ok('start', `${APP}/S`, '-d', '电视');
  const before = await lab.lab.status();
  const { pid, scratch } = labProcess();
  const processes = [pid, ...descendantsOf(pid)];
  expect(processes).toContain(before.devices[1].apps[0].pid);

  await lab.ok('down');
  expect(stillAlive([pid, ...before.devices.flatMap((device) => [device.pid, device.apps[0].pid])])).toEqual(
    [],
  );
  await eventually(() => expect(stillAlive(processes)).toEqual([]));
  expect(existsSync(scratch)).toBe(false);
  expect((await lab.ok('logs')).stdout).toContain('S onStart');

  await lab.ok('up', '--detach');
  const after = await lab.lab.status();
  expect(after.devices.map(({ name, id }) => [name, id])).toEqual(
    before.devices.map(({ name, id }) => [name, id]),
  );
  expect(after.devices.map(({ apps }) => apps[0].permissions)).toEqual([[], [DATASYNC]]);
  await lab.ok('start', `${APP}/S`, '-d', '电视');
});

test.each([
  ['kill', 'down', 'is not running'],
  ['freeze', 'unresponsive', 'does not answer'],
])('after a %s of a device, its peer is told, and commands still answer', async (harm, state, complaint) => {
  lab = await TestLab.up('phone', 'tv', '--install', project, '--grant');
  const want = { deviceId: (await lab.status('tv')).id, bundleName: APP, abilityName: `${APP}.S` };
  await lab.inside(
    'phone',
    APP,
    async ({ connect, call, deviceManager, kept, rpc }, { want, PROBE }) => {
      Object.assign(kept, await connect(want), { manager: await deviceManager.createDeviceManager('x') });
      kept.change = new Promise((resolve) => kept.manager.on('deviceStateChange', resolve));
      kept.waiting = call(kept.remote, PROBE.NEVER, undefined, new rpc.MessageOption(0, 3000));
    },
    { want, PROBE },
  );
  await lab.logged('tv', 'S is holding a call');
  const tv = await lab.status('tv');
  await lab.lab[harm]('tv');

  const seen = await lab.inside(
    'phone',
    APP,
    async ({ kept, particleAbility, codeOf }, want) => ({
      call: (await kept.waiting).errCode,
      disconnected: (await kept.ended).deviceId,
      action: (await kept.change).action,
      trusted: kept.manager.getTrustedDeviceListSync(),
      start: await codeOf(particleAbility.startAbility({ want })),
    }),
    want,
  );
  expect(seen).toEqual({ call: 29189, disconnected: tv.id, action: 2, trusted: [], start: 9 });

  const { devices } = JSON.parse((await lab.ok('status', '--json')).stdout);
  expect(devices).toMatchObject([
    { state: 'up', peers: [{ name: 'tv', online: false }] },
    { state, id: tv.id },
  ]);
  expect(await lab.cli('start', `${APP}/S`, '-d', 'tv')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`tv ${complaint}`),
  });
  await lab.ok('down');
  await eventually(() => expect(stillAlive([tv.pid, tv.apps[0].pid])).toEqual([]));
});

test('a device that was frozen rejoins, and its Service has seen an ordinary disconnect', async () => {
  lab = await TestLab.host({ devices: ['phone', 'tv'], install: [project], grant: true });
  const tv = await lab.status('tv');
  const connect = () =>
    lab.inside('phone', APP, async ({ connect }, want) => 'remote' in (await connect(want)), {
      deviceId: tv.id,
      bundleName: APP,
      abilityName: `${APP}.S`,
    });
  expect(await connect()).toBe(true);
  await lab.lab.freeze('phone');
  await lab.expectSaid('tv', ['S onStart', 'S onConnect', 'S onDisconnect', 'S onStop']);
  await lab.lab.thaw('phone');
  await eventually(async () =>
    expect((await lab.records('phone')).filter(({ event }) => event === 'peer.online')).toHaveLength(2),
  );
  expect(await connect()).toBe(true);
});

test('of two labs started at once in one home, one comes up', async () => {
  lab = new TestLab();
  const results = await Promise.all([lab.cli('up', 'a', '--detach'), lab.cli('up', 'a', '--detach')]);
  expect(results.map(({ code }) => code).sort()).toEqual([0, 1]);
  expect((await lab.status('a')).state).toBe('up');
});

test('two labs on one machine do not see each other', async () => {
  lab = await TestLab.up('phone', 'tv');
  const other = await TestLab.up('phone', 'watch');
  expect((await lab.status('phone')).peers.map(({ name }) => name)).toEqual(['tv']);
  expect((await other.status('phone')).peers.map(({ name }) => name)).toEqual(['watch']);
  await other.ok('down');
});

test('a lab file names devices, types and apps, and a long home path with spaces works', async () => {
  const file = join(
    writeFiles({
      'lab.json5': `{ grant: true, devices: [{ name: 'den', type: 'tv', install: [${JSON.stringify(project)}] }] }`,
    }),
    'lab.json5',
  );
  lab = new TestLab(join(scratchFolder(), 'a long 路径 '.repeat(12).trimEnd()));
  await lab.ok('up', 'watch', '--file', file, '--detach');
  expect((await lab.lab.status()).devices).toMatchObject([
    { name: 'den', type: 'tv', apps: [{ bundle: APP, permissions: [DATASYNC] }] },
    { name: 'watch', type: 'watch', apps: [] },
  ]);
  await lab.start('den', APP, 'S');
});

test.each([
  ['{"version": 1, "decisions": [', /grants\.json is damaged .* left as it is/],
  ['{"version": 2}', /grants\.json has format version 2.* Upgrade softbus/],
])('a stored file that reads %s is named and kept', async (content, message) => {
  lab = new TestLab();
  const grants = join(writeFiles({ 'devices/tv/grants.json': '' }, lab.home), 'devices/tv/grants.json');
  writeFileSync(grants, content);
  expect(await lab.cli('up', '--detach')).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect(readFileSync(grants, 'utf8')).toBe(content);
  expect((await lab.ok('down')).stdout).toContain('No lab was up');
});
