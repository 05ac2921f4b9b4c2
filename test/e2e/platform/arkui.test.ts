import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startLab } from '../../../dist/library.js';
import { probeService } from '../../support/apps.js';
import { GESTURES } from '../../support/gesture-page.js';
import { CONTROLS, pageProject } from '../../support/page-project.js';
import { CLI, eventually, launch, ROOT } from '../../support/processes.js';
import { stageProject } from '../../support/projects.js';

let lab,
  phone,
  ui,
  apps = 0;
beforeAll(async () => {
  lab = await startLab({ devices: ['phone'] });
  phone = lab.device('phone');
  ({ ui } = phone);
});
afterAll(() => lab.dispose());

async function open(pages, options) {
  const project = pageProject(`org.test.ui${++apps}`, pages, options);
  const { bundle, warnings } = await lab.install(project);
  await phone.start(`${bundle}/Main`);
  return {
    bundle,
    warnings,
    project,
    said: async () =>
      (await lab.logs({ bundle })).filter(({ source }) => source === 'app').map(({ message }) => message),
  };
}

const texts = async () => (await ui.dump()).flatMap(({ type, text }) => (type === 'Text' ? text : []));
const expectTexts = (...wanted) => eventually(async () => expect(await texts()).toEqual(wanted));
const cli = (...args) => launch([CLI, '--home', lab.home, ...args]).finished;

test('state flows down by @Prop, both ways by @Link and @Consume, and is watched', async () => {
  const { said, warnings } = await open({
    index: `
      @Component struct Leaf {
        @Consume('shared') total: number
        build() { Button('consume').onClick(() => (this.total += 100)) }
      }
      @Component struct Child {
        @Prop copy: number
        @Link linked!: number
        @State own: number = 0
        doubled = this.own * 2
        build() {
          Column() {
            Text(\`child \${this.copy} \${this.linked} \${this.own} \${this.doubled}\`)
            Button('prop').onClick(() => (this.copy += 10))
            Button('link').onClick(() => this.linked++)
            Leaf()
          }
        }
      }
      @Entry @Component struct Index {
        @State @Watch('changed') count: number = 1
        @Provide('shared') sum: number = 0
        @StorageLink('stored') stored: string = 'first'
        @StorageProp('stored') storedCopy: string = ''
        changed(name) { console.info(name + ' is ' + this.count) }
        build() {
          Column() {
            Text(\`parent \${this.count} \${this.sum} \${this.storedCopy}\`)
            Child({ copy: this.count, linked: $count, own: this.count + 2 })
            Button('store').onClick(() => { this.stored = 'second'; console.info(AppStorage.Get('stored')) })
          }
        }
      }`,
  });
  expect(warnings).toEqual([]);
  expect(await texts()).toEqual(['parent 1 0 first', 'child 1 1 3 6']);
  for (const button of ['prop', 'consume', 'store']) await ui.click(button);
  expect(await texts()).toEqual(['parent 1 100 second', 'child 11 1 3 6']);
  await ui.click('link');
  expect(await texts()).toEqual(['parent 2 100 second', 'child 2 2 3 6']);
  expect(await said()).toEqual(['second', 'count is 2']);
});

test('ForEach keeps components by key, @ObjectLink follows its object, and `if` ends what it hides', async () => {
  const { said } = await open({
    index: `
      @Observed class Task { constructor(public name: string, public done = 0) {} }
      @Component struct TaskRow {
        @ObjectLink task: Task
        aboutToAppear() { console.info('appear ' + this.task.name) }
        aboutToDisappear() { console.info('disappear ' + this.task.name) }
        build() { Text(this.task.name + this.task.done) }
      }
      @Entry @Component struct Index {
        @State tasks: Task[] = [new Task('a'), new Task('b')]
        @State isShown: boolean = true
        build() {
          Column() {
            if (this.isShown) {
              ForEach(this.tasks, (task) => TaskRow({ task }), (task) => task.name)
            } else { Text('none') }
            Button('reverse').onClick(() => this.tasks.reverse())
            Button('do').onClick(() => this.tasks[0].done++)
            Button('hide').onClick(() => (this.isShown = false))
          }
        }
      }`,
  });
  for (const button of ['reverse', 'do']) await ui.click(button);
  expect(await texts()).toEqual(['b1', 'a0']);
  await ui.click('hide');
  expect(await texts()).toEqual(['none']);
  expect(await said()).toEqual(['appear a', 'appear b', 'disappear b', 'disappear a']);
});

test('builders, styles and resources work across files', async () => {
  const files = {
    'entry/src/main/resources/base/element/string.json': { string: [{ name: 'hello', value: 'Hello %s' }] },
    'entry/src/main/ets/Main/parts.ets': `
      @Builder export function Caption($$: { text: string }) { Text($$.text) }
      @Component export default struct Frame {
        @BuilderParam content: () => void
        build() { Column() { Text('['); this.content(); Text(']') } }
      }`,
  };
  const { warnings } = await open(
    {
      index: `
      import Frame, { Caption } from '../parts'
      @Styles function named() { .id('styled') }
      @Extend(Text) function marked(mark: string) { .named().id('text ' + mark) }
      @Extend(Button) function marked() { .id('button') }
      @Entry @Component struct Index {
        @State count: number = 0
        @Styles counting() {
          .onClick(() => this.count++)
        }
        @Builder line(label: string) { Text(label + this.count) }
        build() {
          Column() {
            Text($r('app.string.hello', 'Ada')).marked('one')
            Frame() { this.line('a'); this.line('b') }
            Frame({ content: () => { this.line('c') } })
            Caption({ text: 'caption ' + this.count })
            Button('more').marked().counting()
            Row().named()
          }
        }
      }`,
    },
    { files },
  );
  expect(warnings).toEqual([]);
  await ui.click('button');
  expect(await texts()).toEqual(['Hello Ada', '[', 'a1', 'b1', ']', '[', 'c1', ']', 'caption 1']);
  expect((await ui.dump()).flatMap(({ key }) => key || [])).toEqual(['text one', 'button', 'styled']);
});

test('less usual forms work, and a global that is unknown only warns', async () => {
  const { warnings } = await open({
    index: `
      const EMPTY = ''
      @ObservedV2 class Counter { @Trace count: number = 0 }
      @Component struct frame {
        @BuilderParam content: () => void
        @Prop @Watch('changed') list: number[] = []
        changed() { throw new Error('The list has not changed.') }
        build() { Column() { this.content() } }
      }
      @Entry @Component struct Index {
        @State form = { name: 'first' }
        counter = new Counter()
        build() {
          Column() {
            frame({ list: [1] }) { Text(this.form.name + this.counter.count) }
            TextInput({ text: $$this.form.name }).clip(new Hologram({ size: Depth.SM }))
            if (Date.now() < Number(new Date(0))) { Text(EMPTY).width(Number.EPSILON) }
            Button('more').onClick(() => this.getUIContext().animateTo({}, () => this.counter.count++))
          }
        }
      }`,
  });
  expect(warnings).toEqual(['know Hologram', 'know Depth'].map((name) => expect.stringContaining(name)));
  await ui.type('first', 'second');
  await ui.click('more');
  expect(await texts()).toEqual(['second1']);
});

test('a Select offers its options, and an animation finishes after what is quicker', async () => {
  const { warnings } = await open({
    index: `
      @Entry @Component struct Index {
        @State index: number = -1
        @State steps: string = 'none'
        build() {
          Column() {
            Select([{ value: 'tea' }, { value: 'milk' }]).value('drink').selected($$this.index).onSelect((index, text) => {
              this.steps = text
              setTimeout(() => (this.steps += ' moving'), 10)
              animateTo({ duration: 40, onFinish: () => (this.steps += ' finished') }, () => {})
            })
            Text(this.index + ' ' + this.steps)
          }
        }
      }`,
  });
  expect(warnings).toEqual([]);
  await ui.click('drink');
  await ui.click('milk');
  await expectTexts('1 milk moving finished');
  expect((await ui.dump()).find(({ type }) => type === 'Select').text).toBe('milk');
});

test('the router keeps a stack of pages, and each hears its lifecycle', async () => {
  const page = (name, body) => `
    import router from '@ohos.router'
    @Entry @Component struct Page {
      @State count: number = 0
      ${['aboutToAppear', 'aboutToDisappear', 'onPageShow', 'onPageHide'].map((each) => `${each}() { console.info('${name} ${each}') }`).join('\n')}
      onBackPress() { return router.getParams()?.stays && this.count++ === 0 }
      build() { Column() { Text('${name} ' + this.count + ' of ' + router.getLength()); ${body} } }
    }`;
  const { said, bundle } = await open({
    index: page(
      'one',
      `Button('go').onClick(() => { this.count = 5; router.pushUrl({ url: 'pages/two', params: { stays: true } }) })
      Button('lost').onClick(() => router.pushUrl({ url: 'pages/none' }).catch((error) => (this.count = error.code)))`,
    ),
    two: page('two', ''),
  });
  await ui.click('lost');
  await expectTexts('one 100002 of 1');
  await ui.click('go');
  await phone.back();
  await expectTexts('two 1 of 2');
  await phone.back();
  await expectTexts('one 5 of 1');
  await phone.back();
  await phone.waitForAbility(`${bundle}/Main`, 'INITIAL');
  expect((await said()).join()).toBe(
    'one aboutToAppear,one onPageShow,one onPageHide,two aboutToAppear,two onPageShow,two onPageHide,two aboutToDisappear,one onPageShow,one onPageHide,one aboutToDisappear',
  );
});

test('an FA ability opens the page that its Want names, if it has one by that name', async () => {
  const page = (name) => `@Entry @Component struct Page { build() { Text('${name}') } }`;
  const { bundle } = await open({ index: page('one'), two: page('two') });
  for (const [url, text] of [
    ['pages/two', 'two'],
    ['pages/none', 'one'],
  ]) {
    await phone.stop(bundle);
    await phone.start(`${bundle}/Main`, { url });
    await expectTexts(text);
  }
});

test("an app's dialogs cover its page, and a system dialog answers in Chinese", async () => {
  await open({
    index: `
      import featureAbility from '@ohos.ability.featureAbility'
      import prompt from '@ohos.prompt'
      @CustomDialog struct Editor {
        controller: CustomDialogController = new CustomDialogController({ builder: Editor({}) })
        @Link word: string
        build() { Column() { TextInput({ placeholder: 'Word' }).onChange((word) => (this.word = word)); Button('Done').onClick(() => this.controller.close()) } }
      }
      @Entry @Component struct Index {
        @State word: string = ''
        editor: CustomDialogController = new CustomDialogController({ builder: Editor({ word: $word }), cancel: () => (this.word = 'cancelled') })
        build() {
          Column() {
            Text('is ' + this.word)
            Button('edit').onClick(() => this.editor.open())
            Button('alert').onClick(() => AlertDialog.show({ message: 'Sure?', primaryButton: { value: 'Yes', action: () => (this.word = 'yes') } }))
            Button('choose').onClick(async () => (this.word = (await prompt.showDialog({ buttons: [{ text: 'A' }, { text: 'B' }] })).index))
            Button('ask').onClick(async () => (this.word = (await featureAbility.getContext().requestPermissionsFromUser(['ohos.permission.DISTRIBUTED_DATASYNC'], 1)).authResults))
          }
        }
      }`,
  });
  await ui.click('edit');
  await expect(ui.click('alert', { timeoutMs: 0 })).rejects.toMatchObject({ code: 'not-on-screen' });
  await ui.type('Word', 'tea');
  await ui.click('Done');
  await expectTexts('is tea');
  await ui.click('edit');
  await phone.back();
  await expectTexts('is cancelled');
  for (const [button, answer, word] of [
    ['alert', 'Yes', 'yes'],
    ['choose', 'B', '1'],
    ['ask', '允许', '0'],
  ]) {
    await ui.click(button);
    await ui.click(answer);
    await expectTexts(`is ${word}`);
  }
});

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

test.each([
  ['compile', '@Entry @Component struct A {\n build() { Text("a" } }', /index\.ets:2:\d+/],
  [
    'draw',
    '@Entry @Component struct A {\n @State a: any = null\n build() { Column() { Text(this.a.b) } } }',
    /TypeError[^]*pages\/index\.ets:3:35/,
  ],
])('a page that cannot %s shows its error, and the Service runs', async (_what, index, error) => {
  const { bundle } = await open({ index }, { abilities: { Probe: probeService('Probe') } });
  expect(await texts()).toEqual(['This page cannot be drawn', expect.stringMatching(error)]);
  await phone.start(`${bundle}/Probe`);
  await lab.waitForLog({ bundle, message: 'Probe onStart' });
});

test('a field that softbus cannot make fails when it is used, and symbols answer to their names', async () => {
  const { bundle } = await open({
    index: `
      import camera from '@ohos.multimedia.camera'
      @Entry @Component struct Index {
        cameras = camera.getCameraManager()
        @State shown: string = 'drawn'
        build() {
          Column() {
            Text(this.shown)
            SymbolGlyph($r('sys.symbol.camera_fill')).onClick(() => {
              try { this.cameras.getSupportedCameras() } catch (error) { this.shown = 'error ' + error.code }
            })
          }
        }
      }`,
  });
  await expectTexts('drawn');
  await ui.click('camera_fill');
  await expectTexts('error 801');
  expect(await lab.logs({ bundle, message: 'The field cameras holds a placeholder' })).toHaveLength(1);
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
