import { expect, test } from 'vitest';
import { probeService } from '../../support/apps.js';
import { pageLab } from '../../support/page-lab.js';

const { lab, phone, ui, open, texts, expectTexts } = await pageLab();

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
