import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, launch, withTemporaryFolder } from '../../support/processes.js';
import { faProject, scratchFolder, stageProject } from '../../support/projects.js';

const APP = 'org.test.checked';
const PAGE = 'entry/src/main/ets/pages/Index.ets';

const project = (page, start = "stage.loadContent('pages/Index');", fields = {}) =>
  stageProject(
    APP,
    {
      Main: {
        type: 'page',
        ...fields,
        source: `import UIAbility from '@ohos.app.ability.UIAbility';
          export default class extends UIAbility { onWindowStageCreate(stage) {
            ${start} } }`,
      },
    },
    {
      module: { pages: '$profile:pages' },
      files: { 'entry/src/main/resources/base/profile/pages.json': { src: ['pages/Index'] }, [PAGE]: page },
    },
  );
const page = (members, body = "Text('hi')") => `@Entry @Component struct Index {
  ${members}
  build() { ${body} } }`;

async function check(...args) {
  const folder = scratchFolder();
  const result = await launch([CLI, 'check', ...args], { env: withTemporaryFolder(folder) }).finished;
  expect(readdirSync(folder)).toEqual([]);
  return result;
}

async function report(path) {
  const { code, stdout } = await check(path, '--start', '--json');
  return { code, ...JSON.parse(stdout) };
}

test('an app that draws passes, and what stops it later is told from what changes its looks', async () => {
  const source = `import camera from '@ohos.multimedia.camera';
    ${page('', 'Unheard().sheen(1).onUnheard(() => camera.getCameraManager())')}`;
  const { code, stdout } = await check(
    project(source.replace('Unheard()', "Column() { Unheard(); RichText('') }")),
    '--start',
  );
  expect(stdout.replaceAll(`${PAGE}:`, '').split('\n')).toEqual([
    'What stops the app, when it gets there:',
    expect.stringMatching(/^\d: softbus lacks @ohos.multimedia.camera\./),
    '',
    'What may change how it behaves:',
    '4: softbus draws RichText as a labelled box. Its HTML is not drawn.',
    '4: softbus does not know the event onUnheard of Column, which will never fire.',
    '',
    'What only changes its looks:',
    expect.stringMatching(/^4: softbus does not know the (component Unheard|attribute sheen)/),
    expect.stringMatching(/^4: softbus does not know the (component Unheard|attribute sheen)/),
    '',
    `${APP} compiles and can be installed.`,
    'Main drew its first page on a phone, with a box for Unheard, RichText.',
    '',
  ]);
  expect(code).toBe(0);
});

test.each([
  ['throws as it is built', page('aboutToAppear() { null.x; }'), /TypeError/],
  [
    'ends the app once it has drawn',
    page('onPageShow() { setTimeout(() => null.x, 50); }'),
    /ended: .*TypeError/,
  ],
  ['does not compile', page('let = = 1'), /SyntaxError/],
])('a page that %s fails, with its file and line', async (_, source, message) => {
  expect(await report(project(source))).toMatchObject({
    code: 1,
    installs: true,
    bundle: APP,
    start: {
      outcome: 'failed',
      cause: { file: PAGE, line: 2, message: expect.stringMatching(message) },
      warnings: [],
    },
  });
});

test('a screen that stays blank is put down to the rejection before it', async () => {
  const { start } = await report(project(page(''), 'Promise.resolve().then(() => stage.absent.x.y);'));
  expect(start).toMatchObject({
    outcome: 'failed',
    cause: {
      file: expect.stringMatching(/Main\.e?ts$/),
      line: 3,
      message: expect.stringContaining('drew nothing'),
    },
  });
});

test('an app with no page has nothing to fail, and one that cannot be installed says so in JSON too', async () => {
  const service = (source) => faProject(APP, { Main: { type: 'service', source } });
  expect(await report(service('export default {};'))).toMatchObject({
    code: 0,
    findings: [],
    start: { outcome: 'no-page' },
  });
  expect(await report(service('export default {'))).toEqual({
    code: 1,
    installs: false,
    error: expect.stringContaining('compile'),
  });
});

test('a lacking thing stops the app only where it is called, and canIUse lets it get there', async () => {
  const source = `import camera from '@ohos.multimedia.camera'; import sensor from '@ohos.sensor';
    import vibrator from '@ohos.vibrator'; import wifi from '@ohos.wifiManager';
    const ID = sensor.SensorId.GYROSCOPE;
    function buzz() { if (!canIUse('SystemCapability.Sensors.MiscDevice')) { return; } vibrator.stop(); }
    function shoot() { if (canIUse('SystemCapability.Multimedia.Camera.Core')) { camera.getCameraManager(); } }
    function scan() { if (canIUse('SystemCapability.Window.SessionManager')) wifi.scan(); }
    function read(manager) { manager.getRawFileContentSync('absent.json'); }
    function find(context) { context.getFrameNodeById('a'); context.getExternalCacheDir(); this.getGroupDir(); }
    ${page('', 'Web({})')}`;
  const { findings } = JSON.parse((await check(project(source), '--json')).stdout);
  expect(findings.map(({ line, effect }) => `${line} ${effect}`).sort()).toEqual([
    '11 behaviour',
    '3 behaviour',
    '4 behaviour',
    '5 behaviour',
    '6 stops',
    '7 stops',
    '8 stops',
  ]);
});

test("a manifest's orientation turns the screen before the first page", async () => {
  const start = `if (stage.getMainWindowSync().getWindowProperties().windowRect.width !== 1440) throw Error('upright');
    stage.loadContent('pages/Index');`;
  expect(
    (await report(project(page(''), start, { orientation: 'auto_rotation_landscape' }))).start,
  ).toMatchObject({ outcome: 'drawn' });
});
