import { describe, expect, test } from 'vitest';
import { environment } from '../../packages/arkui/index.js';
import { estimateLayout } from '../../packages/protocol/index.js';
import { openPage } from '../support/page-rig.js';

const PHONE = { width: 360, height: 720 };

const BEFORE_API_9 = { more: 'beOld();', globals: { beOld: () => (environment().follows = () => false) } };

function open(body, { more = '', screen = PHONE, globals = {} } = {}) {
  const page = openPage(`${more} @Entry @Component struct Index { build() { ${body} } }`, {
    screen,
    globals,
  });
  page.window.flush();
  /** [x, y, width, height], or undefined for what is not displayed. */
  function at(key) {
    const rect = estimateLayout(page.nodes, screen).get(
      [...page.nodes.values()].find((node) => node.key === key).id,
    );
    return rect && Object.values(rect).map(Math.round);
  }
  return { ...page, at };
}

test('weights leave no room for a Blank or a flexGrow', () => {
  const { at } = open(`Row() {
    Row().layoutWeight(1).height(10).id('weighted')
    Blank()
    Row().width(20).height(10).flexGrow(1).id('growing')
  }.width(200)`);
  expect([at('weighted')[2], at('growing')[2]]).toEqual([180, 20]);
});

test('safeAreaPadding adds to the padding', () => {
  const { at } = open(
    `Column() { Row().width(10).height(10).id('inner') }.safeAreaPadding({ top: 20, left: 3 }).padding({ top: 5 })`,
  );
  expect(at('inner').slice(0, 2)).toEqual([3, 25]);
});

describe('a percentage', () => {
  test('in a wrapper refers to the Flex around that, and does not make the wrapper fill it', () => {
    const { at } = open(`Flex({ justifyContent: FlexAlign.SpaceBetween }) {
      Row().width(60).height(10).id('label')
      Column() { Row().width('50%').height(10) }.id('wrapper')
    }.width(300)`);
    expect([at('label'), at('wrapper')]).toEqual([
      [0, 0, 60, 10],
      [150, 0, 150, 10],
    ]);
  });

  test('refers to the nearest ancestor with a size, less the padding between', () => {
    const { at } = open(`Row() {
      Column() { Row().width('50%').height('25%').id('half') }.padding(10).id('wrapper')
    }.width(220).height(420).alignItems(VerticalAlign.Top)`);
    expect([at('half'), at('wrapper')]).toEqual([
      [10, 10, 100, 100],
      [0, 0, 120, 120],
    ]);
  });

  test('in a scroller refers to what the scroller shows', () => {
    const { at } = open(`Column() {
      Scroll() { Column() { Row().width(9).height('100%'); Row().width(9).height('50%') }.id('tall') }.height(200)
      Scroll() { Row() { Row().width('100%').height(9); Row().width('100%').height(9) }.id('wide') }
        .scrollable(ScrollDirection.Horizontal).width(100)
    }`);
    expect([at('tall')[3], at('wide')[2]]).toEqual([300, 200]);
  });

  test('under a weight refers to what the siblings leave', () => {
    const { at } = open(`Column() {
      Row().height(120)
      Scroll() { Column() { Row().width('100%').height('50%').id('half') } }.layoutWeight(1)
    }`);
    expect(at('half').slice(2)).toEqual([360, 300]);
  });

  test('of a position is measured from the content of the parent', () => {
    const { at } = open(`Column() {
      Row().width('50%').height(10).position({ x: '50%', y: 5 }).id('start')
      Row().width(10).height(10).position({ right: 0, bottom: 0 }).markAnchor({ x: '50%', y: 5 }).id('end')
    }.width(240).height(100).padding(20)`);
    expect([at('start'), at('end')]).toEqual([
      [120, 25, 100, 10],
      [205, 65, 10, 10],
    ]);
  });
});

test('a container that is filled by its child leaves room for its siblings', () => {
  const { at } = open(
    `Column() { Row().height(50); Column() { Row().layoutWeight(1); Row().height(20).id('foot') } }`,
  );
  expect(at('foot')[1]).toBe(700);
});

test('an offset moves only its component, by a share of the parent', () => {
  const { at } = open(`Row() {
    Row().width(10).height(10).offset({ x: '10%', y: -4 }).id('moved'); Row().width(10).height(10).id('next')
  }.width(200)`);
  expect([at('moved'), at('next')]).toEqual([
    [20, -4, 10, 10],
    [10, 0, 10, 10],
  ]);
});

test('a Blank takes the spare room unless it has a size, and a Divider spans its parent', () => {
  const { at } = open(`Column() {
    Blank().height(20).id('fixed')
    Divider().strokeWidth(2).margin({ left: 16 }).id('line')
    Blank().id('spare')
    Row() { Text('a').height(30); Divider().vertical(true).id('upright') }
  }.height(100)`);
  expect([at('fixed')[3], at('line'), at('spare')[3], at('upright').slice(2)]).toEqual([
    20,
    [16, 20, 344, 2],
    48,
    [1, 30],
  ]);
});

test('an aspect ratio overrules the height, and a width may exceed the parent', () => {
  const { at } = open(
    `Stack() { Row().width(200).height(10).aspectRatio(2).id('wide') }.width(100).height(100)`,
  );
  expect(at('wide')).toEqual([-50, 0, 200, 100]);
});

test('matchParent takes the size that the parent has anyway', () => {
  const { at } = open(
    `Row() { Row().width(10).height(LayoutPolicy.matchParent).id('bar'); Row().width(10).height(44) }`,
  );
  expect(at('bar')).toEqual([0, 0, 10, 44]);
});

test('right to left mirrors the children, and start and end', () => {
  const { at } = open(`Row() { Row().width(10).height(10).id('first') }
    .width(100).padding({ start: 20 }).direction(Direction.Rtl)`);
  expect(at('first')[0]).toBe(70);
});

test('the lowest priorities are hidden where there is no room', () => {
  const { at } = open(`Row() {
    ForEach([1, 3, 2], (each) => { Row().width(60).height(10).displayPriority(each).id('p' + each) })
  }.width(150)`);
  expect([at('p1'), at('p3')[0], at('p2')[0]]).toEqual([undefined, 0, 60]);
});

describe('responsive grids', () => {
  const GRID = `GridRow({ columns: { sm: 4, lg: 8 }, gutter: { x: 20, y: 5 } }) {
    GridCol({ span: 2, offset: 1 }) { Row().width('100%').height(10).id('a') }
    GridCol({ span: { sm: 4, lg: 2 } }) { Row().width('100%').height(10).id('b') }
    GridCol({ span: { xs: 0, md: 1 } }) { Row().id('c') }
  }.onBreakpointChange(say)`;

  test('follow the breakpoint of the window, and say which it is', () => {
    const phone = open(GRID);
    expect([phone.at('a'), phone.at('b'), phone.at('c'), phone.said]).toEqual([
      [95, 0, 170, 10],
      [0, 15, 360, 10],
      undefined,
      ['sm'],
    ]);
    const tv = open(GRID, { screen: { width: 940, height: 540 } });
    expect([tv.at('b'), tv.said]).toEqual([[360, 0, 220, 10], ['lg']]);
  });

  test('follow their own width if they ask to, also where only the layout knows it', async () => {
    const { said, window } = open(`Row() {
      Row().width(200)
      GridRow({ breakpoints: { value: ['100vp', '300vp'], reference: BreakpointsReference.ComponentSize } })
        .layoutWeight(1).onBreakpointChange(say)
    }`);
    window.flush();
    expect(said).toEqual(['sm']);
  });

  test('a GridContainer gives its descendants columns', () => {
    const { at } = open(`GridContainer({ columns: 4, gutter: 20, margin: 10 }) { Row() {
      Row().height(10).gridSpan(1).id('a'); Row().height(10).useSizeType({ sm: { span: 2, offset: 2 } }).id('b')
    }.width('100%') }`);
    expect([at('a'), at('b')]).toEqual([
      [10, 0, 70, 10],
      [190, 0, 160, 10],
    ]);
  });
});

test('a custom component measures and places its own children', () => {
  const more = `
    @Builder function tiles() { Row().width(40).height(20).id('one'); Text('汉字').fontSize(20).id('two') }
    @Component struct Stairs {
      @BuilderParam content = tiles
      onMeasureSize(self, children, constraint) {
        const sizes = children.map((child) => child.measure(constraint))
        say(constraint.maxWidth, JSON.stringify(sizes))
        return { width: 100, height: 60 }
      }
      onPlaceChildren(self, children) {
        let at = 0
        for (const child of children) { child.layout({ x: at, y: at }); at += child.measureResult.height }
      }
      build() { this.content() }
    }`;
  const { at, said } = open(`Column() { Stairs(); Row().id('after') }.alignItems(HorizontalAlign.Start)`, {
    more,
  });
  expect(said[0]).toBe('360 [{"width":40,"height":20},{"width":40,"height":25}]');
  expect([at('one'), at('two'), at('after')[1]]).toEqual([[0, 0, 40, 20], [20, 20, 40, 25], 60]);
});

test('a percentage refers to what is left of a width that was made to fit', () => {
  const { at } = open(`Column() {
    Column() { Row() { Row().width('90%').height(9).id('name') } }.width(448).padding(30)
  }.width('100%')`);
  expect(at('name')[2]).toBe(270);
});

test('a Flex fills its parent only along its line', () => {
  const { at } = open(`Column() {
    Flex() { Row().width(9).height(9) }.id('row')
    Flex({ direction: FlexDirection.Column }) { Row().width('80%').height(9).id('child') }.height(50)
  }.width('100%')`);
  expect([at('row')[2], at('child')]).toEqual([360, [36, 9, 288, 9]]);
  const page = open(`Flex({ direction: FlexDirection.Column }) { Row().width(9).height(9) }.id('page')`);
  expect(page.at('page')).toEqual([0, 0, 360, 720]);
});

test.each([
  ['60', '40', 40],
  ["'10%'", '80', 36],
  ["'50%'", '80', 80],
  ['80', "'5%'", 36],
])('a round button of %s by %s takes the shorter side', (width, height, side) => {
  const { at } = open(`Column() {
    Button() { Row().width('100%').height('100%') }.type(ButtonType.Circle).width(${width}).height(${height}).id('round')
  }.width('100%').height('100%')`);
  expect(at('round').slice(2)).toEqual([side, side]);
});

test('a Scroll centres short content only from API 9', () => {
  const page = `Scroll() { Row().width(20).height(20).id('short') }.width(100).height(100)`;
  const inside = ({ at }) => at('short')[1] - at('scroll')[1];
  expect(inside(open(`${page}.id('scroll')`))).toBe(40);
  expect(inside(open(`${page}.id('scroll')`, BEFORE_API_9))).toBe(0);
});

test('an image without a size fills a cell of a fixed grid', () => {
  const picture = `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>')}`;
  const { at } = open(`Row() { Grid() { GridItem() { Image('${picture}').id('key') } }
    .columnsTemplate('1fr 1fr').rowsTemplate('1fr 1fr') }.width(200).height(80)`);
  expect(at('key').slice(2)).toEqual([100, 40]);
});

test("a top margin in percent is of the parent's height only before API 9", () => {
  const page = `Column() { Row().width(9).height(9).margin({ top: '10%', left: '10%' }).id('box') }
    .width(100).height(400).alignItems(HorizontalAlign.Start)`;
  expect(open(page).at('box')).toEqual([10, 10, 9, 9]);
  expect(open(page, BEFORE_API_9).at('box')).toEqual([10, 40, 9, 9]);
});
