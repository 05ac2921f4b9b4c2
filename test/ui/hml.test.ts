import { afterEach, describe, expect, test, vi } from 'vitest';
import { checkProject } from '../../packages/toolchain/index.js';
import { hmlProject, openHml } from '../support/hml-rig.js';

const page = (hml, script = '', css = '', more = {}, options = {}) =>
  openHml(
    { 'index.hml': hml, 'index.js': `export default { ${script} };`, 'index.css': css, ...more },
    options,
  );

afterEach(() => vi.useRealTimers());

describe('data', () => {
  test('bindings, loops and conditions follow deep changes', async () => {
    const { texts, vm, warnings } = await page(
      `<div>
        <text if="{{ n<1 }}">none</text><text elif="{{ n === 1 }}">one</text><text else>{{ n }} of {{ Math.max(n, 5) }}</text>
        <text for="{{ list }}">{{ $idx }}{{ $item.name }}</text>
        <block for="(at, each) in list"><text show="{{ each.deep.isOn }}">on {{ at }}</text></block>
        <text for="{{ each in names }}" if="{{ each !== 'a' }}">{{ each }}!{{ {a: {late}}.a.late }}</text>
      </div>`,
      `data: { n: 0, list: [{ name: 'a', deep: { isOn: false } }] },
       computed: { names() { return this.list.map(({ name }) => name); } }`,
    );
    expect(texts()).toEqual(['none', '0a']);
    vm.n = 1;
    vm.list[0].deep.isOn = true;
    expect(texts()).toEqual(['one', '0a', 'on 0']);
    vm.n = 2;
    vm.list.push({ name: 'b', deep: {} });
    expect(texts()).toEqual(['2 of 5', '0a', '1b', 'on 0', 'b!']);
    vm.$set('late', 'x');
    expect(texts().at(-1)).toBe('b!x');
    vm.$delete('late');
    expect(texts().at(-1)).toBe('b!');
    expect(warnings).toEqual([]);
  });

  test('an item with a tid keeps its node when it moves', async () => {
    const { node, vm } = await page(
      '<div><text for="{{ list }}" tid="id">{{ $item.id }}</text></div>',
      "data: { list: [{ id: 'a' }, { id: 'b' }] }",
    );
    const { id } = node('a');
    vm.list.reverse();
    expect(node('text', 1)).toMatchObject({ id, text: 'a' });
  });

  test('a watcher hears of a path and of a computed value, and a binding that throws names its line', async () => {
    const { vm, said, warnings } = await page(
      '<div>\n<text>{{ none.here }}</text></div>',
      `data: { a: { b: 1 } }, computed: { twice() { return 2 * this.a.b; } },
       onInit() { this.$watch('a.b', 'told'); this.$watch('twice', say); }, told(now, before) { say(now, before, this.twice); }`,
    );
    vm.a.b = 2;
    vm.a = { b: 2 };
    expect(said).toEqual(['2 1 4', '4 2']);
    expect(warnings).toEqual([expect.stringContaining('Main/index.hml:2: a binding threw')]);
  });

  test('a page takes only the parameters that it opens to its app, and each visit has fresh data', async () => {
    const { window, texts } = await page('<div></div>', '', '', {
      'next.hml': '<div><text>{{ a }} {{ b }} {{ c }} {{ seen.length }}</text></div>',
      'next.js':
        'export default { public: { a: 0, seen: [] }, protected: { b: 0 }, private: { c: 0 }, onInit() { this.seen.push(1); } };',
    });
    window.open({ url: 'next', params: { a: 1, b: 1, c: 1 } });
    expect(texts()).toEqual(['1 1 0 1']);
    window.open({ url: 'next', values: { a: 2, b: 2 } });
    expect(texts()).toEqual(['2 0 0 1']);
  });

  test("texts come from the device's language, else from English, and resources from its type", async () => {
    const files = {
      'i18n/en-US.json': { s: { hi: 'Hi {0}', cats: { one: 'a cat', other: '{count} cats' } } },
      'i18n/de-DE.json': { s: { hi: 'Hallo {0}' } },
      'resources/res-defaults.json': { v: { a: 'any', b: 'any' } },
      'resources/res-phone.json': { v: { a: 'phone' } },
      'resources/res-tv.json': { v: { b: 'tv' } },
    };
    const hml = `<text>{{ $t('s.hi', ['Ada']) }}, {{ $tc('s.cats', 2) }}, {{ $t('s.no') }}, {{ $r('v.a') }}, {{ $r('v.b') }}</text>`;
    const { texts } = await page(hml, '', '', files, { language: 'de-AT' });
    expect(texts()).toEqual(['Hallo Ada, 2 cats, s.no, phone, any']);
  });
});

test('a click is captured, bubbles until it is grabbed, and comes after the arguments', async () => {
  const { click, send, said } = await page(
    `<div onclick="hear('root')" onswipe="swiped" on:longpress="hear('held')"><div on:click.capture="hear('in')" grab:click="hear('grabbed')">
      <text for="{{ [7] }}" data-row-id="r" @click="hear({{ $item }})">target</text></div></div>`,
    `hear(word, { type, target }) { say(word, type, target.dataSet.rowId); }, swiped({ direction }) { say(direction); }`,
  );
  click('target');
  send('target', { type: 'longPress' });
  send('target', { type: 'swipe', direction: 'left' });
  expect(said).toEqual(['in click r', '7 click r', 'grabbed click r', 'held longpress ', 'left']);
});

test('a custom element has props, slots, events, a lifecycle and styles of its own', async () => {
  const { texts, click, node, vm, said } = await page(
    `<element name="Card" src="./parts/card"></element>
     <div><card if="{{ n < 2 }}" id="c" class="wide" the-count="{{ n }}" @picked-one="picked"><text slot="foot">foot {{ n }}</text></card></div>`,
    `data: { n: 0 }, picked({ detail }) { this.n += detail.by; }, onReady() { say('ready', this.$child('c').$parent() === this); }`,
    '.wide { width: 200px } text { color: red }',
    {
      'parts/card.hml': `<div class="box"><text onclick="pick">{{ title }} {{ theCount }}</text><slot><text>empty</text></slot><slot name="foot"></slot></div>`,
      'parts/card.css': '.box { width: 20px; height: 20px }',
      'parts/card.js': `export default { props: { theCount: {}, title: { default: 'card' } }, pick() { this.$emit('pickedOne', { by: 1 }); },
        ...Object.fromEntries(['onInit', 'onAttached', 'onPageShow', 'onDetached'].map((name) => [name, () => say(name)])) };`,
    },
  );
  expect(node('c').style).toMatchObject({ width: '100px', height: '10px' });
  expect([node('foot 0').style.color, node('empty').style.color]).toEqual(['red', '#000000e5']);
  click('card 0');
  expect(texts()).toEqual(['card 1', 'empty', 'foot 1']);
  click('card 1');
  expect([texts(), vm.$child('c')]).toEqual([[], undefined]);
  expect(said).toEqual(['onInit', 'onAttached', 'ready true', 'onPageShow', 'onDetached']);
});

describe('styles', () => {
  test('cascade by specificity and order, inherit, and follow media and states', async () => {
    const { node, vm } = await page(
      `<div class="top"><text id="a" class="x {{ more }}" style="margin-left : {{ left }} px">a</text><div><text class="x">b</text></div></div>`,
      "data: { more: '', left: 8 }",
      `@import './base'; #a { color: #80ff0000 } .x { color: blue; margin: 2px } // a comment
       .top > .x { opacity: 0.5 } .y { font-size: 10vp } .x:active { color: green }
       @media (orientation: portrait) { .top text { font-weight: bold } } @media (device-type: tv) { .x { opacity: 0 } }`,
      { 'base.css': '.top { font-size: 40px }' },
      { holding: ['(orientation: portrait)'] },
    );
    const [a, b] = [node('a'), node('b')];
    expect(a.style).toMatchObject({
      color: '#ff000080',
      margin: '1px 1px 1px 4px',
      opacity: '0.5',
      fontSize: '20px',
    });
    expect([b.style.color, b.style.opacity, b.style.fontWeight, b.stateStyles]).toEqual([
      'blue',
      undefined,
      'bold',
      { pressed: { color: 'green' } },
    ]);
    vm.more = 'y';
    expect(node('a').style.fontSize).toBe('10px');
  });

  test('a px is a vp with autoDesignWidth, and a percentage finds the nearest height', async () => {
    const hml =
      '<div><div style="height: 200px"><div><text style="height: 25%; width: 30px">a</text></div></div></div>';
    const { node } = await page(hml, '', '', {}, { window: { autoDesignWidth: true } });
    expect(node('a').style).toMatchObject({ height: '50px', width: '30px' });
  });

  test("an app's text stays data, in a style and in a picture", async () => {
    const { nodes, node, warnings } = await page(
      `<div style="background: {{ bad }}; transform: {{ bad }}"><svg width="9" height="9"><text x="{{ markup }}">{{ markup }}</text></svg></div>`,
      `data: { bad: 'url(http://example.test/a)', markup: '"><script>' }`,
    );
    expect(decodeURIComponent(node('svg').image)).toContain(
      '<text x="&#34;&#62;&#60;script&#62;">&#34;&#62;&#60;script&#62;</text>',
    );
    expect(JSON.stringify([...nodes.values()])).not.toContain('example.test');
    expect(warnings).toHaveLength(2);
  });

  test('keyframes play for their time, and leave their end where they fill', async () => {
    const { node, vm, said } = await page(
      '<div><text id="a" class="{{ name }}">a</text><text id="b">b</text></div>',
      "data: { name: '' }",
      '.go { animation: fade 2s forwards } @keyframes fade { from { opacity: 1 } to { opacity: 0.2 } }',
    );
    vi.useFakeTimers();
    vm.name = 'go';
    const moving = vm
      .$element('b')
      .animate([{ transform: { rotate: '0deg' } }, { transform: { translate: '20px, 0' } }], {
        duration: 1000,
      });
    moving.onfinish = () => said.push('finished');
    moving.play();
    expect(node('a').keyframes.timing.duration).toBe(2000);
    expect(node('b').keyframes.frames[1].style).toEqual({ transform: 'translate(10px, 0px)' });
    vi.advanceTimersByTime(500);
    moving.pause();
    vi.advanceTimersByTime(1500);
    expect([node('a').keyframes, node('a').style.opacity, said]).toEqual([undefined, '0.2', []]);
    moving.play();
    vi.advanceTimersByTime(500);
    expect([said, node('b').style.transform]).toEqual([['finished'], undefined]);
  });
});

describe('elements', () => {
  const HEAR = `hear(event) { const { timestamp, target, currentTarget, ...rest } = event; say(JSON.stringify(rest)); }`;
  const heard = (said) => said.map((each) => JSON.parse(each));

  test('fields, choices and their labels report their changes, and a form its values', async () => {
    const { send, click, said } = await page(
      `<form onsubmit="hear"><input id="f" name="who" onchange="hear"/><switch onchange="hear"/><slider id="s" onchange="hear"/>
        <input type="radio" name="r" value="x" checked="true" onchange="hear"><label target="y">why</label>
        <input type="radio" id="y" name="r" value="y" onchange="hear"></input><input type="submit" value="send"/></form>`,
      HEAR,
    );
    send('f', { type: 'change', value: 'Ada' });
    click('Toggle');
    click('why');
    click('send');
    send('s', { type: 'change', value: 30 });
    expect(heard(said).slice(0, 4)).toMatchObject([
      { value: 'Ada' },
      { checked: true },
      { checked: true, value: 'y' },
      { type: 'submit', value: { who: 'Ada', r: 'y' } },
    ]);
    expect(heard(said).at(-1)).toMatchObject({ value: 30, mode: 'end' });
  });

  test('a script moves the focus', async () => {
    const { vm, said } = await page('<div><input id="a" onfocus="hear" onblur="hear"/></div>', HEAR);
    vm.$element('a').focus();
    vm.$element('a').focus({ focus: false });
    await vi.waitFor(() => expect(heard(said)).toEqual([{ type: 'focus' }, { type: 'blur' }]));
  });

  test('a dialog covers the page, follows its data, and is cancelled by the back key', async () => {
    const { texts, vm, window, said } = await page(
      '<div><text>page</text><dialog id="d" oncancel="hear"><text>{{ n }}</text></dialog></div>',
      `data: { n: 1 }, ${HEAR}`,
    );
    vm.$element('d').show();
    expect(texts()).toEqual(['1']);
    vm.n++;
    expect(texts()).toEqual(['2']);
    window.pressBack();
    expect([texts(), heard(said)]).toEqual([['page'], [{ type: 'cancel' }]]);
  });

  test('a menu, a select, a picker, a popup and a panel open and answer', async () => {
    const { click, send, said, texts, vm, window } = await page(
      `<div><text id="t">more</text><menu target="t" onselected="hear"><option value="1">one</option></menu>
        <select id="s" onchange="hear"><option value="a">A</option><option value="b">B</option></select>
        <picker type="date" selected="2020-02-03" value="when" onchange="hear"></picker>
        <text id="u">tip</text><popup target="u"><text>popped</text></popup><panel id="p"><text>sheet</text></panel></div>`,
      HEAR,
    );
    for (const text of ['more', 'one']) click(text);
    send('s', { type: 'choose', index: 1 });
    for (const text of ['when', 'OK', 'tip']) click(text);
    expect(heard(said)).toMatchObject([{ value: '1' }, { newValue: 'b' }, { year: 2020, month: 1, day: 3 }]);
    expect(texts()).toEqual(['more', 'B', 'when', 'tip', 'popped']);
    window.pressBack();
    vm.$element('p').show();
    expect(texts().slice(3)).toEqual(['tip', 'sheet']);
  });

  test('tabs, a swiper, a stepper and a group show one part at a time', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const { click, texts, said, vm } = await page(
      `<div style="flex-direction: column"><tabs onchange="hear"><tab-bar><text>A</text><text>B</text></tab-bar><tab-content><text>a</text><text>b</text></tab-content></tabs>
        <swiper id="s" onchange="hear"><text>x</text><text>y</text></swiper>
        <stepper onfinish="hear"><stepper-item><text>1</text></stepper-item><stepper-item><text>2</text></stepper-item></stepper>
        <list><list-item-group><list-item><text>head</text></list-item><list-item><text>row</text></list-item></list-item-group></list></div>`,
      HEAR,
    );
    expect(texts()).toEqual(['A', 'B', 'a', 'x', '1', 'Next', 'head']);
    for (const text of ['B', 'Next', 'Start', 'head']) click(text);
    vm.$element('s').showNext();
    vi.advanceTimersByTime(1000);
    expect(texts()).toEqual(['A', 'B', 'b', 'y', '2', 'Back', 'Start', 'head', 'row']);
    expect(heard(said)).toEqual([
      { type: 'change', index: 1 },
      { type: 'finish' },
      { type: 'change', index: 1 },
    ]);
  });

  test('a list asks for its items, scrolls to one, and says when it ends', async () => {
    const { vm, send, said, texts } = await page(
      `<div><list id="l" style="height: 400px" repeatedlength="30" onrequestitem="more" onscrollbottom="hear">
        <list-item for="{{ rows }}" style="height: 100px"><text>{{ $idx }}</text></list-item></list></div>`,
      `data: { rows: [] }, more({ end }) { this.rows = Array(end).fill(0); }, ${HEAR}`,
    );
    expect(texts()).toHaveLength(20);
    vm.$element('l').scrollTo({ index: 3 });
    await vi.waitFor(() => expect(vm.$element('l').currentOffset().y).toBe(300));
    send('l', { type: 'swipe', direction: 'up', distance: 900 });
    expect([texts().length, heard(said)[0]]).toEqual([30, { type: 'scrollbottom' }]);
  });

  test('a canvas draws in px from onReady on, and an element knows its place', async () => {
    const { patches, vm } = await page(
      '<div style="padding: 20px"><canvas ref="c" style="width: 200px; height: 100px"></canvas></div>',
      "onReady() { this.$refs.c.getContext('2d').fillRect(0, 0, 10, 10); }",
    );
    expect(vm.$refs.c.getBoundingClientRect()).toEqual({ left: 20, top: 20, width: 200, height: 100 });
    expect(patches.flatMap(({ canvases = [] }) => canvases.flatMap(({ added }) => added))).toHaveLength(1);
  });

  test("a chart's bars are as high as their values", async () => {
    const { node } = await page(
      `<div><chart type="bar" style="width: 100px; height: 200px" datasets="{{ [{ data: [25, 50] }] }}"></chart></div>`,
    );
    expect(decodeURIComponent(node('chart').image).match(/(?<=<rect[^>]*height=")\d+/g)).toEqual([
      '50',
      '100',
    ]);
  });
});

test('check names the line of what is unknown, and of what keeps a page from compiling', async () => {
  const { findings } = await checkProject(
    hmlProject({
      'index.hml': '<div>\n<blink></blink>\n<text wobble="1" onwobble="a" style="wobble: 1">a</text></div>',
      'index.css': '\n.a ~ .b { color: red }',
      'binding.hml': '<div>\n\n<text>{{ a + }}</text></div>',
      'sheet.hml': '<div></div>',
      'sheet.css': '.a {}\n.b { color: red',
    }),
  );
  expect(
    findings.map(({ effect, file, line }) => `${effect} ${file.split('/').at(-1)}:${line}`).sort(),
  ).toEqual([
    'behaviour index.hml:3',
    'looks index.css:2',
    'looks index.hml:2',
    'looks index.hml:3',
    'looks index.hml:3',
    'stops binding.hml:3',
    'stops sheet.css:2',
  ]);
});

test('what does not fit is hidden by its display-index, and a text has a range of sizes', async () => {
  const { node, texts } = await page(
    `<div style="flex-wrap: nowrap; width: 500px; margin-top: 40px">
      <text for="{{ [2, 0, 1] }}" style="width: 200px; display-index: {{ $item }}; prefer-font-sizes: 20px, 40px">{{ $item }}</text>
    </div>`,
  );
  expect(texts()).toEqual(['2', '1']);
  expect(node('text').style).toMatchObject({ fontSize: '20px', '--least-font': '10px' });
  expect(node('div').style.height).toBe('700px');
});

describe('scripts that reach into the page', () => {
  test('elements that a script makes are drawn after those of the markup', async () => {
    const { texts, vm, pages } = await page('<div id="box"><text>{{ n }}</text></div>', 'data: { n: 1 }');
    const [row, text] = ['div', 'text'].map((name) => pages.top.createElement(name));
    text.setAttribute('value', 'made');
    row.addChild(text);
    vm.$element('box').addChild(row);
    expect(texts()).toEqual(['1', 'made']);
    vm.n = 2;
    expect(texts()).toEqual(['2', 'made']);
  });

  test('a custom element takes the classes that inherit-class names, and hears of its layout', async () => {
    const { node, said } = await page(
      '<element src="./parts/part.hml"></element><div><part inherit-class="a"></part></div>',
      '',
      '.a { opacity: 0.5 } .b { opacity: 0.2 }',
      {
        'parts/part.hml': '<div><text class="a">A</text><text class="b">B</text></div>',
        'parts/part.js': "export default { onLayoutReady() { say('laid out'); } };",
      },
    );
    expect(['A', 'B'].map((text) => node(text).style.opacity)).toEqual(['0.5', undefined]);
    expect(said).toEqual(['laid out']);
  });

  test("a page's script runs anew for each visit, and what it imports runs once", async () => {
    const { window, said } = await openHml({
      'index.hml': '<div></div>',
      'shared.js': 'export const shared = { visits: 0 };',
      'index.js': `import { shared } from './shared.js'
        let own = 0
        export default { onInit() { say(++own, ++shared.visits); } } // The end`,
    });
    window.open({ url: 'index' });
    window.flush();
    expect(said).toEqual(['1 1', '1 2']);
  });

  test('a menu with no target opens only when it is asked to', async () => {
    const { node, texts, vm } = await page('<div><menu id="m"><option>one</option></menu></div>');
    expect(node('div').isClickable).toBeFalsy();
    vm.$element('m').show({ x: 0, y: 0 });
    expect(texts()).toEqual(['one']);
  });

  test('a page scrolls to a position', async () => {
    const { vm, said, warnings } = await page(
      '<div style="flex-direction: column"><div style="height: 9000px"></div></div>',
      "go() { this.scrollTo({ position: 400, success: () => say('moved') }); }",
    );
    vm.go();
    await vi.waitFor(() => expect(said).toEqual(['moved']));
    expect(vm.$element().getScrollOffset()).toEqual({ x: 0, y: 400 });
    expect(warnings).toEqual([]);
  });

  test('a box is as large as its content, unless that asks for the room that is left', async () => {
    const { node } = await page(
      `<div style="flex-direction: column; align-items: center; height: 100%">
        <div id="tight"><text>a</text></div>
        <div id="wide"><div><text style="width: 50%">b</text></div></div>
        <stack id="tall"><list></list></stack>
      </div>`,
    );
    expect(['tight', 'wide'].map((id) => node(id).style.width)).toEqual([undefined, '100%']);
    expect(node('tall').style.flexGrow).toBe('1');
  });

  test("an item's extent is a share of its list, which also keeps it in line", async () => {
    const { node } = await page(
      `<list style="flex-direction: row; columns: 2; item-extent: 25%">
        <list-item style="position: absolute"></list-item></list>`,
    );
    expect(node('list-item').style.width).toBe('90px');
    expect(node('list-item').style.position).toBeUndefined();
  });

  test('a tag that is left open is named with its line', async () => {
    const { warnings } = await page('<div>\n<div />\n<image>\n<stack>\n<text>a</text></div>');
    expect(warnings).toEqual([expect.stringMatching(/index\.hml:4.*<stack> is not closed/s)]);
  });
});
