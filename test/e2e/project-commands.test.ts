import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { PUPPETS } from '../support/apps.js';
import { eventually, ROOT } from '../support/processes.js';
import { faProject, stageProject, writeFiles } from '../support/projects.js';
import { TestLab } from '../support/test-lab.js';

const APP = 'org.test.project';
let lab;
beforeAll(async () => (lab = await TestLab.up('phone', 'tv')));

test('uninstall stops the app and removes its data and grants, from the devices that have it', async () => {
  const project = faProject(APP, PUPPETS);
  const stored = () =>
    lab.inside(
      'phone',
      APP,
      ({ systemStorage }) => new Promise((success) => systemStorage.get({ key: 'a', success })),
    );
  await lab.ok('install', project, '-d', 'phone');
  await lab.ok('grant', APP, '-d', 'phone');
  await lab.inside('phone', APP, ({ systemStorage }) => systemStorage.set({ key: 'a', value: 'b' }));
  expect(await stored()).toBe('b');

  expect((await lab.ok('uninstall', APP)).stdout).toBe(`Uninstalled ${APP} from phone.\n`);
  expect([await lab.app('phone', APP), existsSync(join(lab.home, 'devices/phone/apps', APP))]).toEqual([
    undefined,
    false,
  ]);
  expect(await lab.cli('uninstall', APP)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is not installed'),
  });
  await lab.ok('install', project, '-d', 'phone');
  expect([(await lab.app('phone', APP)).permissions, await stored()]).toEqual([[], '']);
});

test('install --watch installs each change, reopens the page in front, and outlives a mistake', async () => {
  const page = (text) => `export default { onCreate() { console.info('${text}'); } }`;
  const project = faProject('org.test.watched', { Main: { type: 'page', source: page('first') } });
  const save = (source) => writeFiles({ 'entry/src/main/ets/Main/app.ets': source }, project);
  const { child, output, finished } = lab.spawn('install', project, '-d', 'tv', '--watch');
  try {
    await eventually(() => expect(output.stderr).toContain('Watching'));
    await lab.start('tv', 'org.test.watched', 'Main');
    save('export default {{');
    await eventually(() => expect(output.stderr).toContain('does not compile'));
    expect((await lab.app('tv', 'org.test.watched')).abilities[0].state).toBe('ACTIVE');
    save(page('second'));
    await lab.expectSaid('tv', ['first', 'second']);
  } finally {
    child.kill('SIGINT');
  }
  expect((await finished).code).toBe(0);
});

test('check lists what is lacking, in pages too, and nothing that is only a type, a comment or a namesake', async () => {
  const page = `import { router, promptAction } from '@kit.ArkUI';
    import camera from '@ohos.multimedia.camera';
    import deviceManager from '@ohos.distributedHardware.deviceManager';
    // import audio from '@ohos.multimedia.audio'; audio.play()
    @Entry @Component struct Index {
      input: camera.CameraInput; #deviceManager;
      build() { Button('router.back()').onClick(() => { router.pushUrl({}); promptAction.showToast({}); }) }
      pair() { this.#deviceManager.on('x'); this.#deviceManager.verifyAuthInfo(); promptAction.showDialog({}); }
    }`;
  const project = stageProject(
    APP,
    { Backup: { type: 'backup', source: '' } },
    { files: { 'entry/src/main/ets/pages/Index.ets': page } },
  );
  const lines = (await lab.ok('check', project)).stdout
    .trim()
    .split('\n')
    .map((line) => line.replace('entry/src/main/ets/pages/', '').replace(/\. Using.*/, ''));
  expect(lines).toEqual([
    'Backup is a backup extension ability, which softbus does not run.',
    'Index.ets:7: softbus lacks @kit.ArkUI.router',
    'Index.ets:8: softbus lacks @ohos.promptAction.showDialog',
    "Index.ets:8: softbus lacks @ohos.distributedHardware.deviceManager's verifyAuthInfo",
    expect.stringContaining('Index.ets: softbus does not draw this'),
    `${APP} compiles and can be installed.`,
  ]);
  expect((await lab.ok('check', `${ROOT}devices/notes/entry`)).stdout).not.toContain('lacks');
  expect((await lab.ok('check', faProject(APP, PUPPETS))).stdout).toContain(
    'uses nothing that softbus lacks',
  );
});

test("a Stage project's tests run in a UIAbility, whose context the delegator gives", async () => {
  const list = `import { describe, it, expect } from '@ohos/hypium'; import { abilityDelegatorRegistry } from '@kit.TestKit';
    export default () => describe('Stage', () => it('has a context', 0, async () => {
      const { context } = await abilityDelegatorRegistry.getAbilityDelegator().getCurrentTopAbility();
      expect(context.abilityInfo.bundleName).assertEqual('${APP}');
    }));`;
  const files = {
    'entry/src/ohosTest/module.json5': { module: { name: 'entry_test', type: 'feature' } },
    'entry/src/ohosTest/ets/test/List.test.ets': list,
  };
  expect((await lab.cli('test', stageProject(APP, {}, { files }))).stdout).toContain('1 passed, 0 failed');
});
