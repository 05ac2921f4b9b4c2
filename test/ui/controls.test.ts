import { expect, test } from 'vitest';
import { environment } from '../../packages/arkui/index.js';
import { openPage } from '../support/page-rig.js';

const open = (body, members = '', before = '') =>
  openPage(`${before} @Entry @Component struct Index { ${members}\n build() { Column() { ${body} } } }`);

test("a button's style, role and type give way to its own colours, but a capsule keeps its corners", () => {
  const { node, warnings } = open(`
    Button('a', { buttonStyle: ButtonStyleMode.TEXTUAL, role: ButtonRole.ERROR })
    Button('b').backgroundColor(Color.Red).buttonStyle(ButtonStyleMode.NORMAL).type(ButtonType.Capsule).borderRadius(2)
    Button('c', { type: ButtonType.Circle }).borderRadius(30)`);
  expect(node('a').style.color).toBe('#e84026');
  expect(node('a').style.backgroundColor).toBeUndefined();
  expect(node('b').style).toMatchObject({ backgroundColor: '#ff0000ff', borderRadius: '999px' });
  expect(node('c').style).toMatchObject({ width: '60px', aspectRatio: '1' });
  expect(warnings).toEqual([]);
});

test("a toggle reports its user's change once, and the app's own from API 9", () => {
  const { click, said, node } = open(
    `Toggle({ type: ToggleType.Switch, isOn: $$this.on }).onChange((on) => say(on, this.on))
    Button('flip').onClick(() => (this.on = !this.on))`,
    '@State on: boolean = false',
  );
  click('Toggle');
  click('flip');
  expect(said).toEqual(['true true', 'false false']);
  environment().follows = () => false;
  click('flip');
  expect([said.length, node('Toggle').value]).toEqual([2, true]);
});

test('a CheckboxGroup follows its members, and sets them', () => {
  const { click, said, node } = open(`
    CheckboxGroup({ group: 'g' }).onChange(({ name, status }) => say('group', name, SelectStatus[status]))
    Checkbox({ group: 'g', name: 'a' }).id('a').onChange((on) => say('a', on))
    Checkbox({ group: 'g', name: 'b' }).id('b').onChange((on) => say('b', on))
    Checkbox({ group: 'other' }).id('c')`);
  click('a');
  expect(node('CheckboxGroup').variant).toContain('part');
  click('CheckboxGroup');
  expect(node('c').value).toBe(false);
  click('CheckboxGroup');
  expect(said).toEqual([
    'a true',
    'group a Part',
    'b true',
    'group a,b All',
    'a false',
    'b false',
    'group  None',
  ]);
});

test('one radio button of a group is checked, whoever checks it', () => {
  const { click, said, node } = open(
    `Radio({ group: 'g', value: 'a' }).id('a').onChange((on) => say('a', on))
    Radio({ group: 'g', value: 'b' }).id('b').checked(this.b)
    Button('set').onClick(() => (this.b = true))`,
    '@State b: boolean = false',
  );
  click('a');
  click('a');
  click('set');
  expect([said, node('a').value, node('b').value]).toEqual([['a true', 'a false'], false, true]);
});

test('a slider keeps to its steps and range, and names each phase', () => {
  const { send, said, node } = open(`
    Slider({ value: 0.2, max: 1, step: 0.1 }).slideRange({ to: 0.8 })
      .onChange((value, mode) => say(value, SliderChangeMode[mode]))`);
  send('Slider', { type: 'change', value: '0.31' });
  expect(said.splice(0)).toEqual(['0.2 Begin', '0.3 Moving', '0.3 End']);
  for (const phase of ['Begin', 'Click', 'End']) send('Slider', { type: 'change', value: 5, phase });
  send('Slider', { type: 'change', value: 'loud' });
  expect([said, node('Slider').value]).toEqual([['0.3 Begin', '0.8 Click', '0.8 End'], 0.8]);
});

test('a rating rounds up to a step, and an indicator and a progress leave clicks to what is around them', () => {
  const { send, click, said } = open(`
    Rating({ rating: 1 }).id('stars').onChange((value) => say(value))
    Row() { Rating({ rating: 1, indicator: true }).id('shown').onChange(() => say('no')) }.onClick(() => say('row'))
    Row() { Progress({ value: 1 }) }.onClick(() => say('bar'))`);
  for (const target of ['stars', 'shown']) send(target, { type: 'change', value: 3.2 });
  click('shown');
  click('Progress');
  expect(said).toEqual(['3.5', 'row', 'bar']);
});

test('counters, badges and progress show their numbers', () => {
  const { click, texts } = open(
    `Counter() { Text('n' + this.n) }.onInc(() => this.n++).onDec(() => this.n--).enableDec(false)
    Badge({ count: this.n, maxCount: 1, style: {} }) { Text('mail') }
    Progress({ value: 60 * this.n, type: ProgressType.Capsule }).style({ showDefaultPercentage: true })`,
    '@State n: number = 0',
  );
  click('-');
  expect(texts()).toEqual(['-', 'n0', '+', 'mail', '0%']);
  click('+');
  click('+');
  expect(texts()).toEqual(['-', 'n2', '+', 'mail', '1+', '100%']);
});

test('a security button reports success, and a content modifier draws a control', () => {
  const { click, said, texts } = open(
    `SaveButton({ text: SaveDescription.SAVE_IMAGE }).id('save').onClick((_event, result) => say(SaveButtonOnClickResult[result]))
    Checkbox({ name: 'box' }).contentModifier({ applyContent: () => wrapBuilder(own) })`,
    '',
    `@Builder function own(config) { Text(config.name + ' ' + config.selected).onClick(() => config.triggerChange(true)) }`,
  );
  click('save');
  click('box false');
  expect([said, texts().at(-1)]).toEqual([['SUCCESS'], 'box true']);
});

test('the focus moves by default, by touch and on request, and keys rise from it', () => {
  const { click, send, said } = open(`
    Row() {
      Button('a').id('a').defaultFocus(true).onFocus(() => say('a in')).onBlur(() => say('a out'))
        .onKeyEvent((event) => { say('a', event.keyText, event.keyCode); return event.keyCode === 2054 })
    }.onKeyEvent((event) => say('row', KeyType[event.type]))
    Text('b').focusable(true).focusOnTouch(true).onFocus(() => say('b in'))
    Text('plain').id('plain')
    Button('ask').onClick(() => say(['plain', 'none', 'a'].map((id) => focusControl.requestFocus(id))))`);
  send('Row', { type: 'key', phase: 'Up', code: 'KeyZ' });
  send('Row', { type: 'key', phase: 'Down', code: 'Enter' });
  expect(said.splice(0)).toEqual(['a in', 'a KEYCODE_Z 2042', 'row Up', 'a KEYCODE_ENTER 2054']);
  click('b');
  click('ask');
  expect(said).toEqual(['a out', 'b in', 'a in', 'false,false,true']);
});
