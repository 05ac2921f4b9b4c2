// The promise to users of the first release, tested against that release itself.
import { once } from 'node:events';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { openLab, rpc } from '../../packages/library/index.js';
import { KvStatus } from '../../packages/protocol/index.js';
import { DUMP_TRANSACTION } from '../../packages/rpc/objects/local-stub.js';
import { STAGE_PUPPETS } from '../support/apps.js';
import { Debugger } from '../support/debugger.js';
import { CLOCK, formProject } from '../support/form-project.js';
import { KV_APP, KvApp, kvProject } from '../support/kv-devices.js';
import { FA, lastingFaApp, lastingStageApp, STAGE } from '../support/lasting-apps.js';
import { LoneDevice } from '../support/lone-device.js';
import { DATASYNC, scratchFolder } from '../support/projects.js';
import { hmlProject } from '../support/hml-rig.js';
import { buildRelease, ReleasedLab } from '../support/release.js';
import { TALKER, talkerApp } from '../support/session-app.js';
import { TestLab } from '../support/test-lab.js';
import { traveller, travellingProject } from '../support/travelling-app.js';

const CONTEXTS = { [FA]: ['ability'], [STAGE]: ['ability', 'app'] };

let cli, projects, installs;
beforeAll(() => {
  cli = buildRelease();
  projects = [lastingFaApp(), lastingStageApp()];
  installs = projects.flatMap((project) => ['--install', project]);
}, 120_000);

/** Starts an app, which adds the word to all that it stores and has its peer echo it. */
async function expectWork(lab, device, bundle, word, stored) {
  const prefix = `${bundle} ${word} `;
  await lab.start(device, bundle, 'Main', { word });
  await lab.logged(device, new RegExp(`^${prefix}(got|failed)`));
  expect((await lab.said(device)).filter((line) => line.startsWith(prefix))).toEqual([
    ...CONTEXTS[bundle].map((name) => `${prefix}${name} holds ${stored} ${stored} ${stored}`),
    `${prefix}got echo of ${word}`,
  ]);
}

test('a lab that the release wrote opens whole', { timeout: 240_000 }, async () => {
  const released = new ReleasedLab(cli);
  await released.ok('up', 'phone', 'tv', '--unpaired', '--detach', ...installs);
  await released.ok('pair', 'phone', 'tv');
  await released.expectPeer('phone', 'tv', { online: true });
  for (const bundle of [FA, STAGE]) {
    for (const device of ['phone', 'tv']) await released.ok('grant', bundle, '-d', device);
    await expectWork(released, 'phone', bundle, 'a', 'a');
  }
  const { id } = await released.status('phone');
  await released.ok('down');

  // Unpaired, so that only the stored trust can link the two.
  const lab = await new TestLab(released.home).restart({ unpaired: true });
  await lab.reset();
  await lab.expectPeer('phone', 'tv', { online: true });
  await lab.expectPeer('tv', 'phone', { id, online: true });
  for (const bundle of [FA, STAGE]) {
    await expectWork(lab, 'phone', bundle, 'b', 'ab');
    await lab.ok('ui', 'click', 'clicks 0', '-d', 'phone');
    const { stdout } = await lab.ok('ui', 'dump', '-d', 'phone');
    expect(stdout).toContain(`"${bundle}"`);
    expect(stdout).toContain('clicks 1');
  }
  expect(await lab.said('phone')).toContain('the stage is up');

  // Compiled again, the apps still have their data and grants.
  for (const project of projects) await lab.install(project, 'phone');
  for (const bundle of [FA, STAGE]) await expectWork(lab, 'phone', bundle, 'c', 'abc');
});

test.each(['old', 'new'])(
  "a device of the release and one of today call each other, when the %s one is given the other's address",
  { timeout: 240_000 },
  async (dialler) => {
    const labs = { old: new ReleasedLab(cli), new: new TestLab() };
    const listener = dialler === 'old' ? 'new' : 'old';
    const certs = join(scratchFolder(), 'certs');
    await labs.old.ok('certs', 'old', 'new', '--dir', certs);
    const start = (name, ...args) =>
      new LoneDevice(labs[name], name, '--certs', certs, '--grant', ...installs).start(...args);
    const first = await start(listener);
    const second = await start(dialler, '--peer', `127.0.0.1:${first.port}`);
    await labs.old.expectPeer('old', 'new', { online: true });
    await labs.new.expectPeer('new', 'old', { online: true });
    for (const [name, lab] of Object.entries(labs))
      for (const bundle of [FA, STAGE]) await expectWork(lab, name, bundle, name, name);

    const guest = await (await openLab(labs.new.home)).device('new').client();
    const { remote } = await guest.connect(`${FA}/Echo`, { device: 'old' });
    for (let call = 0; call < 20; call++)
      await remote.sendMessageRequest(
        DUMP_TRANSACTION,
        rpc.MessageSequence.create(),
        rpc.MessageSequence.create(),
        new rpc.MessageOption(),
      );
    expect((await labs.new.status('new')).routes).toContainEqual(
      expect.objectContaining({
        bundle: guest.bundle,
        route: 'relay',
        reason: 'old runs a softbus without direct routes',
      }),
    );
    await guest.dispose();

    await labs.new.install(talkerApp(), 'new');
    await labs.new.ok('grant', TALKER, '-d', 'new');
    const { id } = await labs.new.peer('new', 'old');
    expect(
      await labs.new.inside('new', TALKER, async ({ open }, peer) => (await open(peer)).result.errorCode, id),
    ).toBe(5);
    await labs.new.logged('new', 'old runs an older softbus, which has no sessions');

    await labs.new.install(kvProject(), 'new');
    await labs.new.ok('grant', KV_APP, '-d', 'new');
    const app = new KvApp(labs.new, 'new');
    await app.put('notes', { key: 'stays here' });
    const pushTo = async ({ open }, peer) => {
      const store = await open('notes');
      return new Promise((resolve) => (store.on('syncComplete', resolve), store.sync([peer], 1)));
    };
    expect(await app.run(pushTo, id)).toEqual([[id, KvStatus.NOT_SUPPORT]]);
    await app.detach();
    await labs.new.logged('new', /cannot sync its KV store "notes" with old: old runs an older softbus/);

    // The release would close the link on being told of a pause.
    const port = await (await openLab(labs.new.home)).device('new').debug(FA);
    const client = await Debugger.attach(port.port);
    await labs.new.command('new', 'stop', { bundle: FA });
    await client.ask('Debugger.setBreakpointByUrl', { urlRegex: 'ability-', lineNumber: 0 });
    const work = expectWork(labs.new, 'new', FA, 'late', 'newlate');
    await once(client, 'Debugger.paused');
    client.socket.close();
    await work;
    await port.dispose();
    expect((await labs.old.records('old')).filter(({ event }) => event === 'peer.offline')).toEqual([]);
    await Promise.all([first.kill(), second.kill()]);
  },
);

test('a page continues to a device of the release, and back', { timeout: 240_000 }, async () => {
  const [bundle, labs] = ['com.example.notes', { old: new ReleasedLab(cli), new: new TestLab() }];
  const project = travellingProject(
    bundle,
    { ...STAGE_PUPPETS, A: traveller('A') },
    { api: 10, permissions: [DATASYNC] },
  );
  const certs = join(scratchFolder(), 'certs');
  await labs.old.ok('certs', 'old', 'new', '--dir', certs);
  const start = (name, ...args) =>
    new LoneDevice(labs[name], name, '--certs', certs, '--grant', '--install', project).start(...args);
  const first = await start('old');
  const second = await start('new', '--peer', `127.0.0.1:${first.port}`);
  await labs.new.expectPeer('new', 'old', { online: true });
  const [here, there] = [(await labs.new.status('new')).id, (await labs.old.status('old')).id];

  await labs.new.start('new', bundle, 'A');
  await labs.new.command('new', 'continue', { bundle, destination: there });
  await labs.old.logged('old', 'A onCreate count 0 from version 1');
  const takeBack = ({ distributedMissionManager }, info) => distributedMissionManager.continueMission(info);
  await labs.new.inside('new', bundle, takeBack, {
    srcDeviceId: there,
    dstDeviceId: here,
    bundleName: bundle,
  });
  await labs.new.logged('new', 'A onCreate count 0 from version 1');
  expect((await labs.old.records('old')).filter(({ event }) => event === 'peer.offline')).toEqual([]);
  await Promise.all([first.kill(), second.kill()]);
});

test('the script of a JS page that the release compiled still runs', { timeout: 120_000 }, async () => {
  const project = hmlProject({
    'index.hml': '<div></div>',
    'index.js': "export default { data: { who: '' }, onShow() { console.info(this.$t('hi', this)); } };",
    'i18n/en-US.json': { hi: 'Hi {who}' },
  });
  const released = new ReleasedLab(cli);
  await released.ok('up', 'phone', '--detach', '--install', project);
  await released.ok('down');
  const lab = await new TestLab(released.home).restart();
  await lab.start('phone', 'com.example.hml', 'Main', { who: 'Ada' });
  await lab.logged('phone', /^Hi Ada$/);
  await lab.logged('phone', /Install it again/);
});

test(
  'a card of the release shows its data, and is drawn once its app is installed again',
  { timeout: 120_000 },
  async () => {
    const [released, project] = [new ReleasedLab(cli), formProject()];
    await released.ok('up', 'phone', '--detach', '--install', project);
    await released.ok('form', 'add', `${CLOCK}/Clock`, '-d', 'phone');
    await released.ok('down');

    const lab = await new TestLab(released.home).restart();
    await lab.ok('form', 'event', '1', 'wind', '-d', 'phone');
    await lab.ok('ui', 'click', 'turns', '-d', 'phone');
    expect(await lab.ok('form', 'show', '-d', 'phone')).toMatchObject({
      stdout: expect.stringContaining('time: "noon"'),
      stderr: expect.stringContaining('Install the project again'),
    });
    await lab.install(project, 'phone');
    await lab.ok('ui', 'click', 'noon in UTC', '-d', 'phone');
    expect((await lab.status('phone')).forms[0].problem).toBeUndefined();
  },
);
