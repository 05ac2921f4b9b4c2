import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GESTURES } from '../../support/gesture-page.js';
import { pageLab } from '../../support/page-lab.js';
import { CONTROLS } from '../../support/page-project.js';
import { ROOT } from '../../support/processes.js';
import { stageProject } from '../../support/projects.js';

const { lab, phone, ui, open, cli } = await pageLab();

test('softbus ui reads and drives the controls, and check names what is unknown', async () => {
  const { project, bundle } = await open({ index: CONTROLS.replace('Divider()', 'Divider().sparkle(2)') });
  for (const args of [
    ['type', 'Name', '好 x'],
    ['type', 'level', '70'],
    ['click', 'b'],
    ['click', 'agree'],
    ['click', 'row 0'],
  ])
    expect(await cli('ui', ...args, '-d', 'phone')).toMatchObject({ code: 0, stderr: '' });
  const { stdout } = await cli('ui', 'dump', '-d', 'phone');
  for (const line of [
    'Text "name 好 x"',
    'Text "heard agree true"',
    'Radio #a unchecked',
    'Progress 70',
    'Button "Off" disabled',
    '  Sparkline\n    Text "inside"',
  ])
    expect(stdout).toContain(line);
  expect(stdout.match(/"row \d+"/g)).toHaveLength(999);
  expect(await cli('ui', 'click', 'Off', '-d', 'phone')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('shows no "Off" that can be clicked'),
  });

  expect((await cli('check', project)).stdout).toMatch(
    /index\.ets:\d+: .* attribute sparkle[^]*index\.ets:\d+: .* component Sparkline/,
  );
  expect(await lab.logs({ bundle, message: 'does not know' })).toHaveLength(2);
  await phone.stop(bundle);
});

test('a Stage app loads its page with its storage, and UiTest drives it in the old form', async () => {
  const source = `
    import UIAbility from '@ohos.app.ability.UIAbility';
    import { BY, MatchPattern, UiDriver } from '@ohos.uitest';
    export default class extends UIAbility {
      async onWindowStageCreate(stage) {
        await stage.loadContent('pages/Index', new LocalStorage({ word: 'given' }));
        const driver = UiDriver.create();
        const before = await (await driver.findComponent(BY.text('giv', MatchPattern.STARTS_WITH).type('Text'))).getText();
        await (await driver.findComponent(BY.key('field'))).inputText('typed');
        await driver.assertComponentExist(BY.type('Text').text('typed'));
        console.info([before, await driver.assertComponentExist(BY.text('absent')).catch((error) => error.code)].join());
        await driver.pressBack();
      }
    }`;
  const files = {
    'entry/src/main/resources/base/profile/main_pages.json': { src: ['pages/Index'] },
    'entry/src/main/ets/pages/Index.ets': `
      @Entry(LocalStorage.getShared()) @Component struct Index {
        @LocalStorageLink('word') word: string = 'default'
        build() { Column() { Text(this.word); TextInput({ text: $$this.word }).key('field') } }
      }`,
  };
  const { bundle } = await lab.install(
    stageProject(
      'org.test.stageui',
      { Main: { type: 'page', source } },
      { files, module: { pages: '$profile:main_pages' } },
    ),
  );
  await phone.start(`${bundle}/Main`);
  await lab.waitForLog({ bundle, message: 'given,17000003' });
  await phone.waitForAbility(`${bundle}/Main`, 'INITIAL');
});

test('gestures, options and lazy rows are reached with no browser', async () => {
  const { bundle, warnings } = await open({ index: GESTURES });
  expect(warnings).toEqual([]);
  const points = [10, 20, 70].map((x) => ({ x, y: 5 }));
  for (const [act, heard] of [
    [() => ui.click('pad', { at: { x: 3, y: 4 } }), 'tap 3,4'],
    [() => ui.clickAt({ x: 30, y: 60 }), 'tap 30,40'],
    [() => ui.doubleClick('pad'), 'double'],
    [() => ui.longPress('pad'), 'hold'],
    [() => ui.pinch('pad', 2), 'pinch 2.0'],
    [() => ui.stroke('pad', points), 'pan 60 in 3'],
    [() => ui.click('Same', { nth: 1 }), 'button 1'],
    [() => ui.submit('Word'), 'submit'],
    [() => ui.drag('cargo', 'dock'), 'drop'],
    [() => ui.choose('Second'), 'tab 1'],
    [() => ui.swipe('right'), 'tab 0'],
    [
      () => ui.scrollTo('Row 120').then(({ bounds }) => ui.clickAt({ x: bounds.x + 1, y: bounds.y + 1 })),
      'row 120',
    ],
    [() => ui.scrollTo('Row 1').then(({ text }) => ui.click(text)), 'row 1'],
  ]) {
    await act();
    await ui.waitFor(`heard ${heard}`, { timeoutMs: 3000 });
  }
  await expect(ui.choose('Third', { timeoutMs: 0 })).rejects.toThrow(
    /no option "Third". It shows: "First".*"Second"/,
  );

  const run = (...args) => cli('ui', ...args, '-d', 'phone');
  expect(await run('stroke', 'pad', '90,5', '40,5')).toMatchObject({ code: 0, stderr: '' });
  await ui.waitFor('heard pan -50 in 2');
  expect((await run('choose', '--index', '1')).stdout).toContain('Chose "Second" in Tabs.');
  expect((await run('dump', '--bounds')).stdout).toMatch(/#pad at 0,20 size 200x100[^]*"Second" selected/);
  expect((await run('stroke', 'pad', '9')).stderr).toContain('A point is two numbers');
  await phone.stop(bundle);
});

test('UiTest works in px, with fingers, lists and windows', async () => {
  const source = `
    import UIAbility from '@ohos.app.ability.UIAbility';
    import { Driver, MatchPattern, ON, PointerMatrix, UiDirection } from '@ohos.UiTest';
    export default class extends UIAbility {
      async onWindowStageCreate(stage) {
        await stage.loadContent('pages/Index');
        const driver = Driver.create();
        const find = (query) => driver.waitForComponent(query, 10000);
        const [pad, label, rows] = [await find(ON.id('pad')), await find(ON.text('^HEARD', MatchPattern.REG_EXP_ICASE)), await find(ON.scrollable())];
        const matrix = PointerMatrix.create(2, 2);
        [[150, 250], [50, 350]].forEach((xs, step) => xs.forEach((x, finger) => matrix.setPoint(finger, step, { x, y: 100 })));
        const said = [await pad.getBounds(), await pad.isLongClickable()];
        for (const act of [
          () => driver.click(20, 60),
          () => pad.doubleClick(),
          () => driver.longClick(20, 60),
          () => pad.pinchIn(0.5),
          () => driver.injectMultiPointerAction(matrix),
          () => driver.swipe(20, 60, 220, 60, 6250),
          async () => (await rows.scrollSearch(ON.text('Row 77'))).click(),
          async () => (await rows.scrollToBottom(), (await find(ON.text('Row 299').within(ON.id('rows')))).click()),
          async () => (await find(ON.type('Button').isAfter(ON.text('Same')))).click(),
          () => driver.fling(UiDirection.RIGHT, 600),
        ]) said.push((await act(), await label.getText()));
        const window = await driver.findWindow({ focused: true });
        const codeOf = (call) => call.catch(({ code }) => code);
        said.push(await window.getBundleName(), await codeOf(window.split()), await codeOf(driver.click(-1, 0)));
        console.info('said ' + JSON.stringify(said));
      }
    }`;
  const files = {
    'entry/src/main/resources/base/profile/main_pages.json': { src: ['pages/Index'] },
    'entry/src/main/ets/pages/Index.ets': GESTURES,
  };
  const { bundle } = await lab.install(
    stageProject(
      'org.test.fingers',
      { Main: { type: 'page', source } },
      { files, module: { pages: '$profile:main_pages' } },
    ),
  );
  await phone.start(`${bundle}/Main`);
  const { message } = await lab.waitForLog({ bundle, message: 'said ' });
  const heard = 'tap 10,10|double|hold|pinch 0.5|pinch 3.0|pan 100 in 3|row 77|row 299|button 1|tab 1';
  expect(JSON.parse(message.slice('said '.length))).toEqual([
    { left: 0, top: 40, right: 400, bottom: 240, displayId: 0 },
    true,
    ...heard.split('|').map((each) => `heard ${each}`),
    bundle,
    17_000_005,
    401,
  ]);
  await phone.stop(bundle);
});

test("UiTest's keys reach a page whose lpx follow its designWidth, and getRectangleById measures it", async () => {
  const source = `
    import UIAbility from '@ohos.app.ability.UIAbility';
    import componentUtils from '@ohos.arkui.componentUtils';
    import { Driver, ON } from '@ohos.UiTest';
    export default class extends UIAbility {
      async onWindowStageCreate(stage) {
        await stage.loadContent('pages/Index');
        const driver = Driver.create();
        const label = await driver.waitForComponent(ON.id('keys'), 10000);
        await driver.triggerKey(2017);
        await driver.triggerCombineKeys(2072, 2019);
        const { size, windowOffset } = componentUtils.getRectangleById('keys');
        const idle = [await driver.waitForIdle(0, 10000), await driver.waitForIdle(60000, 0)];
        console.info('said ' + JSON.stringify([await label.getText(), size, windowOffset, idle]));
      }
    }`;
  const files = {
    'entry/src/main/resources/base/profile/main_pages.json': {
      src: ['pages/Index'],
      window: { designWidth: 360 },
    },
    'entry/src/main/ets/pages/Index.ets': `@Entry @Component struct Index {
      @State keys: string = 'keys'
      build() {
        Column() {
          Text(this.keys).id('keys').width('100lpx').height(20).margin({ left: 5, top: 10 })
            .onKeyEvent(({ type, keyCode }) => { this.keys += (type === KeyType.Down ? ' +' : ' -') + keyCode })
        }.width('100%').height('100%').alignItems(HorizontalAlign.Start)
      }
    }`,
  };
  const { bundle } = await lab.install(
    stageProject(
      'org.test.keys',
      { Main: { type: 'page', source } },
      { files, module: { pages: '$profile:main_pages' } },
    ),
  );
  await phone.start(`${bundle}/Main`);
  const { message } = await lab.waitForLog({ bundle, message: 'said ' });
  expect(JSON.parse(message.slice('said '.length))).toEqual([
    'keys +2017 -2017 +2072 +2019 -2019 -2072',
    { width: 200, height: 40 },
    { x: 10, y: 20 },
    [true, false],
  ]);
  await phone.stop(bundle);
});

test("the demo app's Hypium test drives it across two devices", async () => {
  const { code, stdout } = await cli('test', join(ROOT, 'devices/cast'));
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining('1 passed, 0 failed') });
});
