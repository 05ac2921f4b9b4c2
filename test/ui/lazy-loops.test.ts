import { expect, test } from 'vitest';
import { openScrolling } from '../support/scrolling-page.js';

const ROW = `@Component struct Line {
  item = 0;
  aboutToAppear() { say('made', this.item) }
  build() { Text('row ' + this.item).height(50) }
}`;
const list = ({ options = '', key = ', (item) => String(item)', attributes = '' } = {}) => `
  List({ scroller, ${options} }) {
    LazyForEach(source, (item) => { ListItem() { Text('row ' + item).height(50) } }${key})
  }.height(500)${attributes}`;
const INDEXES = `.onScrollIndex((first, last) => say(first, last))`;

test('a list of 10,000 rows builds those near its view, wherever that is', () => {
  const { texts, swipe, heard, offset, scroller, warnings } = openScrolling(
    list({ options: 'space: 10', attributes: INDEXES }),
  );
  expect(heard()).toEqual(['0 8']);
  expect(texts().length).toBeLessThan(30);
  swipe('List', 'up', 6000);
  expect([heard(), offset()]).toEqual([['100 108'], 6000]);
  expect(texts()).toContain('row 100');
  expect(texts().length).toBeLessThan(40);
  scroller.scrollToIndex(7000);
  expect([heard(), offset()]).toEqual([['7000 7008'], 420_000]);
  scroller.scrollEdge(2);
  expect([heard(), offset(), scroller.isAtEnd()]).toEqual([['9991 9999'], 599_490, true]);
  expect(warnings).toEqual([]);
});

test('rows that stay are not described again on a scroll, but follow the state that they read', () => {
  const { swipe, heard, click, texts } = openScrolling(
    `List() {
      LazyForEach(source, (item) => {
        ListItem() { Text(this.label(item)).height(50).onClick(() => this.mark = '!') }
      }, (item) => String(item))
    }.height(500)`,
    { members: `@State mark = ''; label(item) { say(item); return item + this.mark }` },
  );
  const first = heard();
  swipe('List', 'up', 600);
  const second = heard();
  expect(second.length).toBeGreaterThan(0);
  expect(second.filter((item) => first.includes(item))).toEqual([]);
  click('14');
  expect(texts()).toContain('15!');
});

test.each([Infinity, Number.MAX_SAFE_INTEGER])(
  'a list of %d rows starts anywhere, and stays of a size that browsers draw',
  (rows) => {
    const { heard, swipe, nodes, scroller } = openScrolling(
      list({ options: 'initialIndex: 1e9', attributes: INDEXES }),
      { rows },
    );
    expect(heard()).toEqual(['1000000000 1000000009']);
    swipe('List', 'down', 500);
    expect(heard()).toEqual(['999999990 999999999']);
    const spacers = [...nodes.values()].filter(({ type }) => type === 'LazySpacer');
    expect(spacers.map(({ style }) => parseFloat(style.height) < 5e6)).toEqual([true, true]);
    scroller.scrollEdge(0);
    expect(heard()).toEqual(['0 9']);
  },
);

test('rows of unlike sizes are reached by their index', () => {
  const { scroller, window } = openScrolling(`List({ scroller }) {
    ListItem() { Text('head').height(123) }
    LazyForEach(source, (item) => { ListItem() { Text('row').height(20 + (item * 37) % 90) } })
  }.height(500)`);
  for (const index of [5000, 4990, 12, 9000]) {
    scroller.scrollToIndex(index);
    window.flush();
    expect(scroller.getItemRect(index).y).toBeCloseTo(0, 0);
  }
});

test.each([
  ['onDataAdd', ['x', 'a', 'b', 'c'], [0], ['made x']],
  ['onDataAdded', ['a', 'x', 'b', 'c'], [1], ['made x']],
  ['onDataDelete', ['b', 'c'], [0], []],
  ['onDataDeleted', ['a', 'c'], [1], []],
  ['onDataMove', ['c', 'b', 'a'], [0, 2], []],
  [
    'onDatasetChange',
    ['b', 'x', 'c'],
    [
      [
        { type: 'delete', index: 0 },
        { type: 'add', index: 2 },
      ],
    ],
    ['made x'],
  ],
  ['onDatasetChange', ['b', 'c', 'a'], [[{ type: 'move', index: { from: 0, to: 2 } }]], []],
  ['onDatasetChange', ['b', 'a', 'c'], [[{ type: 'exchange', index: { start: 0, end: 1 } }]], []],
])('%s gives %j, and the other rows keep their components', (method, after, args, made) => {
  for (const container of ['List', 'Column']) {
    for (const key of ['', ', (item) => item']) {
      const { source, heard, texts } = openScrolling(
        `${container}() { LazyForEach(source, (item) => { Line({ item }) }${key}) }`,
        { rows: ['a', 'b', 'c'], before: ROW },
      );
      heard();
      source.rows = after;
      source.tell(method, ...args);
      expect([texts(), heard()]).toEqual([after.map((item) => `row ${item}`), made]);
    }
  }
});

test('a changed row is built again only if its key has changed', () => {
  const { source, texts } = openScrolling(list({ key: ', (item) => item[0]' }), { rows: ['a1', 'b1'] });
  source.rows = ['a2', 'c2'];
  source.tell('onDataChange', 0);
  source.tell('onDataChanged', 1);
  expect(texts()).toEqual(['row a1', 'row c2']);
});

test('a list that shrinks under its view shows what is left', () => {
  const { source, swipe, texts, offset } = openScrolling(list());
  swipe('List', 'up', 50_000);
  source.rows = 2;
  source.tell('onDataReloaded');
  expect([texts(), offset()]).toEqual([['row 0', 'row 1'], 0]);
});

test('onReachEnd comes again after more rows were added', () => {
  const { source, swipe, heard } = openScrolling(
    list({ attributes: `.onReachEnd(() => say('end')).edgeEffect(EdgeEffect.None)` }),
    { rows: 20 },
  );
  swipe('List', 'up', 2000);
  expect(heard()).toEqual(['end']);
  source.rows = 40;
  source.tell('onDataAdd', 20);
  expect(heard()).toEqual([]);
  swipe('List', 'up', 2000);
  expect(heard()).toEqual(['end']);
});

test('maintainVisibleContentPosition keeps the view on its rows when others come before them', () => {
  const rows = Array.from({ length: 100 }, (_none, index) => index);
  const { source, swipe, offset } = openScrolling(
    list({ attributes: '.maintainVisibleContentPosition(true)' }),
    { rows },
  );
  swipe('List', 'up', 1000);
  rows.unshift(-2, -1);
  source.tell('onDatasetChange', [{ type: 'add', index: 0, count: 2 }]);
  expect(offset()).toBe(1100);
});

test('the listener is unregistered when its loop leaves the page', async () => {
  const { source, click } = openScrolling(
    `Column() { Button('hide').onClick(() => this.isShown = false); if (this.isShown) { ${list()} } }`,
    { members: '@State isShown = true' },
  );
  await Promise.resolve();
  expect(source.listeners).toHaveLength(1);
  click('hide');
  await Promise.resolve();
  expect(source.listeners).toEqual([]);
});

test.each([
  ['a Grid', `Grid(scroller) { LOOP }.columnsTemplate('1fr 1fr')`, 'GridItem', 200],
  ['lanes', `List({ scroller }) { LOOP }.lanes({ minLength: 100, maxLength: 200 })`, 'ListItem', 300],
  ['a group', `List({ scroller }) { ListItemGroup() { LOOP } }`, 'ListItem', 100],
  ['a WaterFlow', `WaterFlow({ scroller }) { LOOP }.columnsTemplate('repeat(4, 1fr)')`, 'FlowItem', 400],
  [
    'a LazyVGridLayout',
    `Scroll(scroller) { LazyVGridLayout() { LOOP }.columnsTemplate('1fr 1fr') }`,
    'Stack',
    200,
  ],
])('rows in %s are lazy', (_name, build, item, first) => {
  const loop = `LazyForEach(source, (item) => { ${item}() { Text('row ' + item).height(50) } })`;
  const { scroller, texts, warnings } = openScrolling(`${build.replace('LOOP', loop)}.height(500)`);
  expect(texts()).toContain('row 9');
  scroller.scrollTo({ xOffset: 0, yOffset: 5000 });
  expect(texts()).toContain(`row ${first}`);
  expect(texts()).not.toContain('row 9');
  expect(texts().length).toBeLessThan(200);
  expect(warnings).toEqual([]);
});

test("Repeat's virtualScroll is lazy too", () => {
  const { texts } = openScrolling(`List() {
    Repeat(upTo(5000)).each((row) => { ListItem() { Text('row ' + row.item).height(50) } }).virtualScroll()
  }.height(500)`);
  expect(texts()).toContain('row 9');
  expect(texts().length).toBeLessThan(40);
});

test('where nothing limits the rows, a bound does, with a warning', () => {
  const eager = openScrolling(`Column() { LazyForEach(source, (item) => { Text('row ' + item) }) }`);
  expect(eager.texts()).toHaveLength(1000);
  expect(eager.warnings).toEqual([expect.stringContaining('only its first 1000 items')]);
  const unsized = openScrolling(
    `Scroll() { Column() { ${list().replace('.height(500)', '')} } }.height(500)`,
  );
  expect(unsized.texts().length).toBeLessThan(60);
  expect(unsized.warnings).toEqual([expect.stringContaining('A lazy List has no size')]);
});
