import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openPage } from '../support/page-rig.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const page = (body, members = '') => `
  @Component struct Leaf {
    name: string = ''
    aboutToAppear() { say('built', this.name) }
    build() { Text(this.name) }
  }
  @Component struct Own { @State title: string = 'own'
    build() { TabContent() { Text('rename').onClick(() => this.title = 'renamed') }.tabBar(this.title) } }
  @Entry @Component struct Index { ${members}
    build() { Column() { ${body} } }
  }`;
const [LEFT, RIGHT] = ['left', 'right'].map((direction) => ({ type: 'swipe', direction }));

test('a tab is built when it is first shown, and then kept', () => {
  const { texts, click, said, warnings } = openPage(
    page(`Tabs() {
      TabContent() { Leaf({ name: 'a' }) }.tabBar('A').onWillHide(() => say('hide a'))
      TabContent() { Leaf({ name: 'b' }) }.tabBar(SubTabBarStyle.of('B')).onWillShow(() => say('show b'))
    }.onTabBarClick((i) => say('click', i)).onChange((i) => say('change', i))
     .onAnimationStart((from, to) => say('start', from, to)).onAnimationEnd((i) => say('end', i))`),
  );
  expect([texts(), said.splice(0)]).toEqual([['A', 'B', 'a'], ['built a']]);
  click('B');
  expect(texts()).toEqual(['A', 'B', 'b']);
  vi.advanceTimersByTime(300);
  expect(said.splice(0)).toEqual([
    'click 1',
    'start 0 1',
    'hide a',
    'show b',
    'change 1',
    'built b',
    'end 1',
  ]);
  click('A');
  click('B');
  expect(said.filter((line) => line.startsWith('built'))).toEqual([]);
  expect(warnings).toEqual([]);
});

test('tabs follow a binding, a controller, a swipe and a choice, unless the app refuses', () => {
  const { texts, click, send, node } = openPage(
    page(
      `Text('at ' + this.at).onClick(() => this.tabs.changeIndex(0))
      Tabs({ index: $$this.at, controller: this.tabs, barPosition: BarPosition.End }) {
        TabContent() { Text('a') }.tabBar(this.first)
        TabContent() { Text('b') }.tabBar(this.label('B'))
        TabContent() { Text('c') }.tabBar({ icon: 'c.png', text: 'C' })
        TabContent() { Text('d') }.tabBar(new BottomTabBarStyle('d.png', 'D').id('last'))
      }.onContentWillChange((from, to) => to !== 3)`,
      `@State at: number = 1; tabs = new TabsController(); name = 'A'
      @Builder first() { Text(this.name) }
      @Builder label(text: string) { Text(text + this.at) }`,
    ),
  );
  expect(texts()).toEqual(['at 1', 'b', 'A', 'B1', 'C', 'D']);
  expect(node('Tabs')).toMatchObject({ options: ['A', 'B1', 'C', 'D'], value: 1 });
  send('b', LEFT);
  click('last');
  expect(texts()).toEqual(['at 2', 'c', 'A', 'B2', 'C', 'D']);
  click('at 2');
  expect(texts().slice(0, 2)).toEqual(['at 0', 'a']);
  send('Tabs', { type: 'choose', index: 1 });
  expect(texts().slice(0, 2)).toEqual(['at 1', 'b']);
});

test('a tab may be the root of a custom component, and tabs may come late', () => {
  const { texts, click } = openPage(
    page(
      `Text('load').onClick(() => this.names = ['x', 'y'])
      Tabs({ index: 2 }) { Own()
        ForEach(this.names, (name) => { TabContent() { Text(name + '!') }.tabBar(name) }) }`,
      '@State names: string[] = []',
    ),
  );
  click('rename');
  expect(texts()).toEqual(['load', 'renamed', 'rename']);
  click('load');
  expect(texts()).toEqual(['load', 'renamed', 'x', 'y', 'y!']);
});

test('a builder that the compiler does not know as one still makes a tab’s label', () => {
  const { texts } = openPage(`
    @Builder function own(text: string) { Text(text) }
    const imported = own
    @Entry @Component struct Index {
      build() { Tabs() { TabContent() { Text('a') }.tabBar(imported('A')); TabContent() {}.tabBar(imported('B')) } }
    }`);
  expect(texts()).toEqual(['A', 'B', 'a']);
});

test('a bar that scrolls brings the chosen tab to its middle', () => {
  const { send, node } = openPage(
    page(
      `Tabs() { ForEach([...'abcdefghij'], (name) => { TabContent() {}.tabBar(this.label(name)) }) }.barMode(BarMode.Scrollable)`,
      '@Builder label(name: string) { Text(name).width(100) }',
    ),
  );
  const offsetAt = (index) => (send('Tabs', { type: 'choose', index }), node('Scroll').scrollOffset.x);
  expect([5, 9, 0].map(offsetAt)).toEqual([370, 640, 0]);
});

test('preloadItems builds tabs, and refuses an index that there is not', async () => {
  const held = {};
  const { said, texts } = openPage(
    page(
      `Tabs({ controller: this.tabs }) { TabContent() {}; TabContent() { Leaf({ name: 'b' }) } }`,
      'tabs = held.tabs = new TabsController()',
    ),
    { globals: { held } },
  );
  await held.tabs.preloadItems([1]);
  expect([said, texts()]).toEqual([['built b'], []]);
  await expect(held.tabs.preloadItems([2])).rejects.toMatchObject({ code: 401 });
});

const ABC = `Text('a'); Text('b'); Text('c')`;

test('a swiper loops, plays by itself, and stops with its page', () => {
  const { texts, send, said, window } = openPage(
    page(`Swiper() { ${ABC} }.autoPlay(true).interval(1000).onChange((i) => say(i))`),
  );
  send('a', RIGHT);
  expect(texts()).toEqual(['c']);
  vi.advanceTimersByTime(1400);
  expect([texts(), said]).toEqual([['a'], ['2', '0']]);
  window.close();
  expect(vi.getTimerCount()).toBe(0);
});

test('a swiper that does not loop ends with its last full view', () => {
  const { texts, send, click, elements } = openPage(
    page(`Swiper() { ${ABC} }.loop(false).displayCount(2).displayArrow(true).indicator(Indicator.digit())`),
  );
  expect(texts()).toEqual(['a', 'b', '1', '/2']);
  click('NextArrow');
  send('b', LEFT);
  expect(texts()).toEqual(['b', 'c', '2', '/2']);
  expect(elements().map(({ type }) => type)).not.toContain('NextArrow');
});

test('a swiper builds only the lazy items near the one in view', () => {
  const { texts, said, click } = openPage(
    page(
      `Text('far').onClick(() => this.swiper.changeIndex(5000))
      Swiper(this.swiper) { LazyForEach(this.source, (name) => { Leaf({ name }) }, (name) => name) }.loop(false)`,
      `swiper = new SwiperController()
      source = { totalCount: () => 10000, getData: (i) => 'n' + i, registerDataChangeListener() {} }`,
    ),
  );
  click('far');
  expect(texts()).toEqual(['far', 'n5000']);
  expect(said).toEqual(['n0', 'n1', 'n4999', 'n5000', 'n5001'].map((name) => `built ${name}`));
});

test('an IndicatorComponent follows and steers its swiper', () => {
  const { texts, click, said } = openPage(
    page(
      `IndicatorComponent(this.dots).onChange((i) => say(i)); Swiper() { ${ABC} }.indicator(this.dots)`,
      'dots = new IndicatorComponentController()',
    ),
  );
  click('Dot', 2);
  expect([texts(), said]).toEqual([['c'], ['2']]);
});
