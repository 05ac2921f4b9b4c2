import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { estimateLayout } from '../../packages/protocol/index.js';
import { WaterFlowSections } from '../../packages/components/scrolling/water-flow-sections.js';
import { openScrolling } from '../support/scrolling-page.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const ITEMS = `ForEach(upTo(20), (item) => { ListItem() { Text('row ' + item).height(100) } })`;
const list = (attributes = '', options = '') =>
  `List({ scroller, ${options} }) { ${ITEMS} }.height(500)${attributes}`;
const scroll = (attributes = '') =>
  `Scroll(scroller) { Column().width(100).height(2000) }.height(500)${attributes}`;
const saying = (names) =>
  names
    .split(' ')
    .map((name) => `.${name}((...args) => say('${name}', ...args))`)
    .join('');

test("a List's events come in the platform's order", () => {
  const { heard, swipe, warnings } = openScrolling(
    list(
      saying(
        'onScrollStart onScrollFrameBegin onWillScroll onDidScroll onScrollIndex onReachStart onReachEnd onScrollStop',
      ),
    ),
  );
  expect(heard()).toEqual(['onReachStart', 'onScrollIndex 0 4 2']);
  swipe('row 1', 'up', 1500);
  expect(heard()).toEqual([
    'onScrollStart',
    'onScrollFrameBegin 1500 1',
    'onWillScroll 1500 1 0',
    'onDidScroll 1500 1',
    'onReachEnd',
    'onScrollIndex 15 19 17',
    'onDidScroll 0 0',
    'onScrollStop',
  ]);
  expect(warnings).toEqual([]);
});

test('a Scroll gives both axes, and names the edge that it reaches', () => {
  const { heard, swipe } = openScrolling(scroll(saying('onScroll onScrollEdge onScrollEnd')));
  swipe('Scroll', 'up', 9000);
  expect(heard()).toEqual(['onScroll 0 1500', 'onScrollEdge 2', 'onScrollEnd']);
});

test('a Scroller moves it, within its content', () => {
  const { scroller, offset } = openScrolling(scroll('.initialOffset({ yOffset: 30 })'));
  const after = (move) => (move(), offset());
  expect([
    offset(),
    after(() => scroller.scrollBy(0, 70)),
    after(() => scroller.scrollPage({ next: true })),
    after(() => scroller.scrollTo({ xOffset: 0, yOffset: 9000 })),
    after(() => scroller.scrollEdge(0)),
  ]).toEqual([30, 100, 600, 1500, 0]);
});

test('an animated move takes its time, and a fling slows down', () => {
  const { scroller, offset, heard } = openScrolling(scroll(saying('onScrollStart onScrollStop')));
  scroller.scrollTo({ xOffset: 0, yOffset: 1000, animation: { duration: 320, curve: 'Linear' } });
  vi.advanceTimersByTime(160);
  expect([offset(), heard()]).toEqual([500, ['onScrollStart']]);
  vi.advanceTimersByTime(160);
  expect([offset(), heard()]).toEqual([1000, ['onScrollStop']]);
  scroller.fling(630);
  vi.advanceTimersByTime(2000);
  expect(offset()).toBeCloseTo(800, 0);
});

test('scrollToIndex aligns, and items are found by place', () => {
  const { scroller, offset } = openScrolling(list('', 'initialIndex: 3'));
  expect(offset()).toBe(300);
  const offsets = [0, 1, 2, 3].map((align) => (scroller.scrollToIndex(10, false, align), offset()));
  expect(offsets).toEqual([1000, 800, 600, 600]);
  expect(scroller.getItemRect(7)).toMatchObject({ y: 100, height: 100 });
  expect([scroller.getItemIndex(5, 250), scroller.getItemIndex(5, 900)]).toEqual([8, -1]);
});

test('a move to the end allows for what the same handler added', () => {
  const { click, offset } = openScrolling(
    `Column() {
      Button('send').onClick(() => { this.count++; scroller.scrollEdge(Edge.Bottom) })
      List({ scroller }) { ForEach(upTo(this.count), () => { ListItem().height(100) }) }.height(500)
    }`,
    { members: '@State count = 10' },
  );
  click('send');
  expect(offset()).toBe(600);
});

test('a Scroller that nothing has says so', () => {
  const { scroller, warnings } = openScrolling('Column()');
  scroller.scrollToIndex(1);
  expect(warnings).toEqual([expect.stringContaining('Scroller.scrollToIndex did nothing')]);
});

test.each([
  [scroll('.onScrollFrameBegin((offset) => ({ offsetRemain: offset / 2 }))'), 'Scroll', 170],
  [scroll('.enableScrollInteraction(false)'), 'Scroll', 0],
  [scroll('.enablePaging(true)'), 'Scroll', 500],
  [scroll('.scrollSnap({ snapAlign: ScrollSnapAlign.START, snapPagination: 150 })'), 'Scroll', 300],
  [scroll('.scrollSnap({ snapAlign: ScrollSnapAlign.START, snapPagination: [100, 400] })'), 'Scroll', 400],
  [list('.scrollSnapAlign(ScrollSnapAlign.START)'), 'List', 300],
])('a swipe of 340 on %s', (build, target, expected) => {
  const { swipe, offset } = openScrolling(build);
  swipe(target, 'up', 340);
  expect(offset()).toBe(expected);
});

test('nestedScroll shares a drag with the parent', () => {
  const { swipe, node } = openScrolling(`Scroll() { Column() {
    Text('banner').height(200)
    ${list('.nestedScroll({ scrollForward: NestedScrollMode.PARENT_FIRST, scrollBackward: NestedScrollMode.SELF_FIRST })')}
  } }.height(500)`);
  const offsets = () => ['Scroll', 'List'].map((type) => node(type).scrollOffset.y);
  swipe('List', 'up', 300);
  expect(offsets()).toEqual([200, 100]);
  swipe('List', 'down', 150);
  expect(offsets()).toEqual([150, 0]);
});

test("a browser's offsets count, unless the app has moved it since", () => {
  const { send, node, scroller, offset, heard } = openScrolling(scroll(saying('onScrollStop')));
  const { revision } = node('Scroll').scrolling;
  const survey = { view: { width: 100, height: 500 }, content: { width: 100, height: 2100 }, places: [] };
  send('Scroll', { type: 'scroll', revision, x: 0, y: 0, survey });
  send('Scroll', { type: 'scroll', revision, x: 0, y: 1590 });
  expect([offset(), node('Scroll').scrolling.revision, heard()]).toEqual([1590, revision, []]);
  vi.advanceTimersByTime(200);
  expect(heard()).toEqual(['onScrollStop']);
  scroller.scrollTo({ xOffset: 0, yOffset: 5 });
  send('Scroll', { type: 'scroll', revision, x: 0, y: 1600 });
  expect(offset()).toBe(5);
});

test('groups have headers that stick, dividers, and items that can be scrolled to', () => {
  const { scroller, offset, node, elements } = openScrolling(
    `List({ scroller }) { ForEach(['A', 'B'], (name) => {
      ListItemGroup({ header: this.head(name), space: 10 }) { ${ITEMS} }.divider({ strokeWidth: 2 })
    }) }.height(500).sticky(StickyStyle.Header)`,
    { members: `@Builder head(name) { Text(name).height(30) }` },
  );
  expect(node('GroupHeader').style.position).toBe('sticky');
  expect(elements().filter(({ type }) => type === 'ListDivider')).toHaveLength(38);
  scroller.scrollToItemInGroup(1, 2);
  expect(offset()).toBe(2220 + 30 + 220);
  expect(scroller.getVisibleListContentInfo(5, 120)).toEqual({
    index: 1,
    itemGroupArea: 1,
    itemIndexInGroup: 3,
  });
});

test('a swipe uncovers the action of one item at a time, and a long one does it', () => {
  const { swipe, texts, heard, scroller } = openScrolling(
    `List({ scroller }) { ForEach(['a', 'b'], (name) => {
      ListItem() { Text(name).width('100%').height(50) }
        .swipeAction({ end: { builder: () => { this.remove(name) }, onAction: () => say('gone', name) } })
    }) }`,
    { members: `@Builder remove(name) { Text('remove ' + name).width(80) }` },
  );
  swipe('a', 'left');
  expect(texts()).toEqual(['a', 'remove a', 'b']);
  swipe('b', 'left', 90);
  expect(texts()).toEqual(['a', 'b', 'remove b']);
  scroller.closeAllSwipeActions();
  swipe('a', 'left', 200);
  expect([texts(), heard()]).toEqual([['a', 'b'], ['gone a']]);
});

test('items are deleted in editMode, and selected where several may be', () => {
  const { click, heard } = openScrolling(`List() { ForEach(['a', 'b'], (name) => {
    ListItem() { Text(name) }.editable(true).onSelect((isOn) => say(name, isOn))
  }) }.editMode(true).multiSelectable(true).onItemDelete((index) => say('delete', index))`);
  click('a');
  expect(heard()).toEqual(['a true']);
  click('−', 1);
  expect(heard()).toContain('delete 1');
});

const cells = (count, attributes = '') =>
  `ForEach(upTo(${count}), (item) => { GridItem() { Text('' + item).width(60).height(40) }${attributes} })`;

test.each([
  [
    `Grid(scroller) { ${cells(9)} }.columnsTemplate('1fr 2fr').rowsTemplate('1fr 1fr')`,
    { x: 120, y: 100, width: 240, height: 100 },
  ],
  [`Grid(scroller) { ${cells(9)} }.rowsTemplate('1fr 1fr')`, { x: 60, y: 100 }],
  [`Grid(scroller) { ${cells(9)} }.columnsTemplate('repeat(auto-fit, 110)')`, { x: 0, y: 40, width: 120 }],
  [`Grid(scroller) { ${cells(9)} }.maxCount(2).rowsGap(5)`, { x: 60, y: 45 }],
  [
    `Grid(scroller, { regularSize: [1, 1], irregularIndexes: [0] }) { ${cells(9)} }.columnsTemplate('1fr 1fr')`,
    { x: 0, y: 80 },
  ],
  [
    `Grid(scroller, { regularSize: [1, 1], onGetRectByIndex: (index) => [0, 3 - index, 2, 1] }) { ${cells(4)} }.columnsTemplate('1fr 1fr 1fr 1fr').rowsTemplate('1fr 1fr')`,
    { x: 0, y: 0, height: 200 },
  ],
  [
    `Grid(scroller) { ${cells(9, '.columnStart(1).columnEnd(2)')} }.columnsTemplate('1fr 1fr')`,
    { x: 0, y: 120, width: 360 },
  ],
])('the fourth item of %s', (build, rect) => {
  const { scroller, warnings } = openScrolling(`${build}.height(200)`);
  expect(scroller.getItemRect(3)).toMatchObject(rect);
  expect(warnings).toEqual([]);
});

test('a WaterFlow fills its shortest lane, section by section', () => {
  const sections = new WaterFlowSections();
  sections.push({ itemsCount: 1, crossCount: 1, onGetItemMainSizeByIndex: () => 30 });
  sections.push({ itemsCount: 3, crossCount: 2, columnsGap: 20, rowsGap: 10 });
  expect(sections.push({ itemsCount: -1 })).toBe(false);
  const { scroller } = openScrolling(
    `WaterFlow({ scroller, sections }) { ForEach([30, 100, 50, 60], (height) => { FlowItem().width('100%').height(height) }) }.height(500)`,
    { globals: { sections } },
  );
  expect(scroller.getItemRect(3)).toEqual({ x: 190, y: 90, width: 170, height: 60 });
});

test('a Refresh takes what is pulled beyond the top, until the app ends it', () => {
  const { swipe, heard, click, texts, warnings } = openScrolling(
    `Column() {
      Button('done ' + this.isOn).onClick(() => this.isOn = false)
      Refresh({ refreshing: $$this.isOn, promptText: 'wait' }) { ${list()} }${saying('onStateChange onRefreshing')}
    }`,
    { members: '@State isOn = false' },
  );
  swipe('row 0', 'down', 40);
  expect(heard()).toEqual(['onStateChange 1', 'onStateChange 0']);
  swipe('row 0', 'down');
  expect(heard()).toEqual(['onStateChange 1', 'onStateChange 2', 'onStateChange 3', 'onRefreshing']);
  expect(texts()).toContain('wait');
  click('done true');
  expect(heard()).toEqual(['onStateChange 4', 'onStateChange 0']);
  expect(texts()).not.toContain('wait');
  expect(warnings).toEqual([]);
});

test("a ScrollBar's thumb follows its scroller, and moves it", () => {
  const { swipe, offset, node } = openScrolling(
    `Row() { ScrollBar({ scroller }) { Text('thumb').height(100) }; ${scroll()} }.height(500)`,
  );
  swipe('thumb', 'down', 100);
  expect([offset(), node('ScrollTrack').style.flex]).toEqual([375, '0.2500 1 0']);
});

test('an AlphabetIndexer selects, and offers what the app has for a letter', () => {
  const { click, send, heard, node, texts } = openScrolling(
    `AlphabetIndexer({ arrayValue: ['A', 'B', 'C'], selected: 0 }).usingPopup(true)
      .onRequestPopupData((index) => ['Bo', 'Bu'])${saying('onSelect onPopupSelect')}`,
  );
  click('B');
  click('Bu');
  send('AlphabetIndexer', { type: 'choose', index: 2 });
  expect([heard(), node('AlphabetIndexer').value]).toEqual([
    ['onSelect 1', 'onPopupSelect 1', 'onSelect 2'],
    2,
  ]);
  vi.advanceTimersByTime(3000);
  expect(texts()).toEqual(['A', 'B', 'C']);
});

test('after a long press an item is dragged to another place', () => {
  const { send, heard, texts, warnings } = openScrolling(
    `Grid() { ${cells(4)} }.columnsTemplate('1fr 1fr').height(200).editMode(true)
      .onItemDragStart((event, index) => { return this.ghost(index) })
      .onItemDrop((event, from, to, isInside) => say(event.x, event.y, from, to, isInside))`,
    { members: `@Builder ghost(index) { Text('ghost ' + index) }` },
  );
  const play = (...samples) => send('Grid', { type: 'pointer', samples });
  play({ phase: 'Down', x: 200, y: 10 }, { phase: 'Wait', x: 0, y: 0, after: 600 });
  expect(texts()).toContain('ghost 1');
  play({ phase: 'Move', x: 20, y: 50, after: 16 }, { phase: 'Up', x: 20, y: 50, after: 16 });
  expect([heard(), texts(), warnings]).toEqual([['20 50 1 2 true'], ['0', '1', '2', '3'], []]);
});

test.each([
  'ForEach(this.rows, (row) => { this.row(row) }, (row) => row)',
  'LazyForEach(this.source, (row) => { this.row(row) })',
  'Repeat(this.rows).each(({ item }) => { this.row(item) })',
])('a row is dragged to another place in %s', (loop) => {
  const { send, heard, texts, warnings } = openScrolling(
    `List() {
      this.row('head')
      ${loop}.onMove((from, to) => { say(from, to); this.rows.splice(to, 0, ...this.rows.splice(from, 1)) })
      this.row('foot')
    }.height(300)`,
    {
      members: `rows = ['a', 'b', 'c']
        source = {
          totalCount: () => 3, getData: (index) => this.rows[index],
          registerDataChangeListener() {}, unregisterDataChangeListener() {},
        }
        @Builder row(text) { ListItem() { Text(text) }.height(50) }`,
    },
  );
  const play = (...samples) => send('List', { type: 'pointer', samples });
  play({ phase: 'Down', x: 5, y: 75 }, { phase: 'Wait', x: 0, y: 0, after: 600 });
  play({ phase: 'Move', x: 5, y: 225, after: 16 }, { phase: 'Up', x: 5, y: 225, after: 16 });
  expect([heard(), texts(), warnings]).toEqual([['0 2'], ['head', 'b', 'c', 'a', 'foot'], []]);
});

test('a swipe action is as tall as an item that has its height from its content', () => {
  const { swipe, node, nodes } = openScrolling(
    `List() { ListItem() { Text('row').width('100%').height(56) }.swipeAction({ end: this.action() }) }.height(500)`,
    { members: `@Builder action() { Row().width(40).height('100%').id('action') }` },
  );
  swipe('ListItem', 'left', 60);
  const { id } = node('action');
  expect(estimateLayout(nodes, { width: 360, height: 720 }).get(id)).toMatchObject({ y: 0, height: 56 });
});

test('a swipe needs no word from a browser that has been closed', () => {
  const { send, node, swipe, offset } = openScrolling(scroll());
  const size = { width: 100, height: 500 };
  const survey = { view: size, content: size, places: [] };
  send('Scroll', { type: 'scroll', revision: node('Scroll').scrolling.revision, x: 0, y: 0, survey });
  swipe('Scroll', 'up', 300);
  expect([offset(), node('Scroll').scrolling.wantsSurvey]).toEqual([300, true]);
});
