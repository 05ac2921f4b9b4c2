import { expect, test } from 'vitest';
import { dragScript, pinchScript, strokeScript, tapScript } from '../../packages/protocol/index.js';
import { openPage } from '../support/page-rig.js';

function open(body, members = '') {
  const page = openPage(`@Entry @Component struct Index { ${members}\n build() { ${body} } }`);
  /** Gives what the page has said since the last time. */
  const after = (target, event) => (page.send(target, event), page.said.splice(0));
  const play = (target, samples) => after(target, { type: 'pointer', samples });
  const at = (x, y) => play('Window', tapScript({ x, y }));
  return { ...page, after, play, at };
}

const box = (attributes) => `Column().id('box').width(200).height(200)${attributes}`;
const tap = (word, options = '') => `TapGesture(${options}).onAction(() => say('${word}'))`;
const pan = (word, options = '') =>
  `PanGesture(${options}).onActionStart(() => say('${word} starts'))
    .onActionEnd((e) => say('${word} ends', Math.round(e.offsetX), Math.round(e.offsetY)))
    .onActionCancel(() => say('${word} is cancelled'))`;
const MIDDLE = { x: 100, y: 100 };
const CLICK = { type: 'click' };

test('each handler gets a touch from its own corner, the innermost first', () => {
  const { play, warnings } = open(`
    Column() {
      ${box(`.offset({ y: 10 }).onTouch((e) => say('in', e.type, e.touches[0].x, e.touches[0].y, e.touches[0].windowY))
        .onClick((e) => say('click', e.x, e.y, e.screenY, e.target.area.width, e.target.area.globalPosition.y))`)}
    }.padding(20).onTouch((e) => {
      say('out', e.changedTouches[0].x, e.changedTouches[0].y)
    })`);
  expect(play('box', tapScript({ x: 5, y: 7 }))).toEqual([
    'in 0 5 7 37',
    'out 25 37',
    'in 1 5 7 37',
    'out 25 37',
    'click 5 7 37 200 30',
  ]);
  expect(warnings).toEqual([]);
});

test("a browser's boxes count, scaled and turned as they are", () => {
  const { node, play } = open(box(`.onClick((e) => say(Math.round(e.x), Math.round(e.y), e.windowX))`));
  const boxes = [{ id: node('box').id, x: 50, y: 50, width: 200, height: 200, matrix: [0, 2, -2, 0] }];
  const point = { x: 150, y: 190 };
  expect(
    play('box', [
      { phase: 'Down', ...point, boxes },
      { phase: 'Up', ...point },
    ]),
  ).toEqual(['120 100 150']);
});

test('every point of a stroke arrives, with times in nanoseconds, and no click follows', () => {
  const { play } = open(
    `Column() { ${box(`.onClick(() => say('click')).onTouch((e) => {
      this.first ??= e.timestamp
      say(TouchType[e.type], e.getHistoricalPoints()[0].touchObject.x, Math.round((e.timestamp - this.first) / 1e6))
      e.stopPropagation()
    })`)} }.onTouch(() => say('parent'))`,
    'first?: number',
  );
  const points = [0, 10, 30].map((x) => ({ x, y: 0 }));
  expect(play('box', strokeScript([points], { speed: 100 }))).toEqual([
    'Down 0 0',
    'Move 10 100',
    'Move 30 300',
    'Up 30 300',
  ]);
});

test('several fingers are in touches, and those that changed in changedTouches', () => {
  const { play } = open(
    box(`.onTouch((e) => say(e.type, e.touches.map((t) => t.id), e.changedTouches.map((t) => t.id)))`),
  );
  const paths = [10, 90].map((x) => [0, 50].map((y) => ({ x, y })));
  expect(play('box', strokeScript(paths))).toEqual(['0 0 0', '0 0,1 1', '2 0,1 0,1', '1 0,1 0', '1 1 1']);
});

test.each([
  ['', ['under', 'parent', 'under', 'parent', 'under clicked']],
  [`.backgroundColor('#80000000')`, ['parent', 'parent']],
  [`.onTouch(() => say('over'))`, ['over', 'parent', 'over', 'parent']],
  [`.onTouch(() => say('over')).hitTestBehavior(HitTestMode.Block)`, ['over', 'over']],
  [
    `.onTouch(() => say('over')).hitTestBehavior(HitTestMode.Transparent)`,
    ['over', 'under', 'parent', 'over', 'under', 'parent', 'under clicked'],
  ],
  ...[
    '.hitTestBehavior(HitTestMode.None)',
    '.touchable(false)',
    '.onTouchIntercept(() => HitTestMode.None)',
  ].map((how) => [
    `.onTouch(() => say('over'))${how}`,
    ['under', 'parent', 'under', 'parent', 'under clicked'],
  ]),
])('what lies on top in a Stack, with %j', (attributes, expected) => {
  const { at } = open(`Stack() {
    ${box(`.onTouch(() => say('under')).onClick(() => say('under clicked'))`)}
    Column().width(200).height(200)${attributes}
  }.onTouch(() => say('parent'))`);
  expect(at(50, 50)).toEqual(expected);
});

test('a response region replaces the box', () => {
  const { at } = open(
    box(`.responseRegion({ x: '50%', width: '100%', height: 20 }).onClick(() => say('hit'))`),
  );
  expect([at(50, 10), at(250, 10), at(150, 50)]).toEqual([[], ['hit'], []]);
});

test.each([
  [`.gesture(${tap('parent')})`, ['child']],
  [`.priorityGesture(${tap('parent')})`, ['parent']],
  [`.parallelGesture(${tap('parent')})`, ['child', 'parent']],
  [`.gesture(${tap('parent')}, GestureMask.IgnoreInternal)`, ['parent']],
  [
    `.priorityGesture(${tap('parent')}.tag('t')).onGestureJudgeBegin((info) => info.tag === 't' ? 1 : 0)`,
    ['child'],
  ],
  [
    `.priorityGesture(${tap('parent')}).onGestureRecognizerJudgeBegin((e, own) => own.getTapCount())`,
    ['child'],
  ],
  [
    `.gestureModifier({ applyGesture: (to) => to.addParallelGesture(new TapGestureHandler().onAction(() => say('added'))) })`,
    ['child', 'added'],
  ],
])("a parent's %s against its child's onClick", (attributes, expected) => {
  const { after, warnings } = open(`Column() { ${box(`.onClick(() => say('child'))`)} }${attributes}`);
  expect(after('box', CLICK)).toEqual(expected);
  expect(warnings).toEqual([]);
});

test('a single tap waits for a double tap that comes before it', () => {
  const group = (mode) =>
    open(box(`.gesture(GestureGroup(GestureMode.${mode}, ${tap('two', '{ count: 2 }')}, ${tap('one')}))`));
  const { play } = group('Exclusive');
  const [down, up, rest] = tapScript(MIDDLE);
  expect([play('box', [down, up]), play('box', [rest])]).toEqual([[], ['one']]);
  expect(play('box', tapScript(MIDDLE, 2))).toEqual(['two']);
  expect(group('Parallel').play('box', tapScript(MIDDLE, 2))).toEqual(['one', 'two', 'one']);
});

test('a long press repeats, ends, and takes the place of the click', () => {
  const { after } = open(
    box(`.onClick(() => say('click')).gesture(LongPressGesture({ repeat: true, duration: 600 })
      .onAction((e) => say(e.repeat, e.fingerList[0].localX)).onActionEnd(() => say('end')))`),
  );
  expect(after('box', { type: 'longPress' })).toEqual(['false 100', 'true 100', 'end']);
  expect(after('box', CLICK)).toEqual(['click']);
});

test('pans go by direction, by options that change, and can be cancelled', () => {
  const { after, play } = open(
    box(`.onClick(() => this.options.setDirection(PanDirection.Up | PanDirection.Right))
      .gesture(GestureGroup(GestureMode.Exclusive, ${pan('a', '{ direction: PanDirection.Left }')}, ${pan('b', 'this.options')}))`),
    'options = new PanGestureOptions({ direction: PanDirection.Down })',
  );
  const swipe = (direction) => after('box', { type: 'swipe', direction, distance: 80 });
  expect(['left', 'down', 'up'].map(swipe)).toEqual([
    ['a starts', 'a ends -80 0'],
    ['b starts', 'b ends 0 80'],
    [],
  ]);
  after('box', CLICK);
  expect(swipe('up')).toEqual(['b starts', 'b ends 0 -80']);
  const unfinished = dragScript(MIDDLE, { x: 0, y: 100 }).slice(0, -2);
  expect(play('box', [...unfinished, unfinished[0]])).toEqual(['a starts', 'a is cancelled']);
});

test('a swipe needs its speed', () => {
  const { play } = open(box(`.gesture(SwipeGesture().onAction((e) => say(e.angle, Math.round(e.speed))))`));
  const drag = (speed) => play('box', dragScript(MIDDLE, { x: 100, y: 0 }, { speed }));
  expect([drag(50), drag(400)]).toEqual([[], ['-90 400']]);
});

test('two fingers pinch and turn at once, and do not pan', () => {
  const { play } = open(
    box(`.gesture(GestureGroup(GestureMode.Parallel, ${pan('pan')},
      PinchGesture().onActionEnd((e) => say(e.scale.toFixed(2), Math.round(e.pinchCenterX))),
      RotationGesture().onActionEnd((e) => say(Math.round(e.angle)))))`),
  );
  expect(play('box', pinchScript(MIDDLE, 30, 2, 45))).toEqual(['2.00 100', '45']);
});

test('a sequence needs each step in its turn', () => {
  const { play } = open(
    box(`.gesture(GestureGroup(GestureMode.Sequence, LongPressGesture().onAction(() => say('held')), ${pan('pan')})
      .onCancel(() => say('given up')))`),
  );
  const drag = (holdMs) => play('box', dragScript(MIDDLE, { x: 160, y: 100 }, { holdMs }));
  expect(drag(0)).toEqual([]);
  expect(drag(600)).toEqual(['held', 'pan starts', 'pan ends 60 0']);
  expect(play('box', tapScript(MIDDLE, 1, 600))).toEqual(['held', 'given up']);
});

test('a sequence waits for the next touch', () => {
  const { play } = open(
    box(
      `.gesture(GestureGroup(GestureMode.Sequence, ${tap('a')}, ${tap('b')}).onCancel(() => say('given up')))`,
    ),
  );
  expect(play('box', tapScript(MIDDLE, 2))).toEqual(['a', 'b']);
  expect(play('box', tapScript(MIDDLE))).toEqual(['a', 'given up']);
});

test("a list keeps the drags along it from its parent's pan", () => {
  const { after } = open(`Column() {
    Scroll() { Column().id('long').width(100).height(900) }.height(200)
  }.gesture(${pan('pan')})`);
  const swipe = (direction) => after('long', { type: 'swipe', direction, distance: 50 });
  expect([swipe('up'), swipe('left')]).toEqual([[], ['pan starts', 'pan ends -50 0']]);
});

test('the mouse hovers and presses', () => {
  const { after } = open(
    box(
      `.onHover((isOver) => say('hover', isOver)).onMouse((e) => say(MouseAction[e.action], MouseButton[e.button], e.x))`,
    ),
  );
  const mouse = (action, x, button) => after('Window', { type: 'mouse', action, x, y: 5, button });
  expect(mouse('Move', 10)).toEqual(['hover true', 'Move None 10']);
  expect(mouse('Press', 10, 'Right')).toEqual(['Press Right 10']);
  expect(mouse('Release', 300, 'Right')).toEqual(['hover false', 'Release Right 300']);
  expect(mouse('Move', 310)).toEqual([]);
});

test('what is held can be carried to a component that takes drops', () => {
  const { play, warnings } = open(`Column() {
    ${box(`.onDragStart((e) => (e.setData('cargo'), { extraInfo: 'note' })).onDragEnd((e) => say(DragResult[e.getResult()]))`)}
    Column().width(200).height(100).onDragEnter(() => say('enter')).onDragLeave(() => say('leave'))
      .onDrop((e, extra) => say(e.getData(), e.getWindowY(), extra))
  }`);
  const carry = (y, holdMs) => play('box', dragScript(MIDDLE, { x: 100, y }, { holdMs }));
  expect(carry(250, 0)).toEqual([]);
  expect(carry(250, 600)).toEqual(['enter', 'cargo 250 {"extraInfo":"note"}', 'DRAG_SUCCESSFUL']);
  expect(carry(400, 600)).toEqual(['enter', 'leave', 'DRAG_FAILED']);
  expect(warnings).toEqual([]);
});

test("a drag of a slider's knob turns no tab, and one beside it does", () => {
  const { node, play } = open(`Tabs() {
    TabContent() { Slider() }.tabBar('A')
    TabContent() { Text('b') }.tabBar('B')
  }.onSelected((at) => say('tab', at))`);
  const drag = (...types) => {
    const [down, ...rest] = dragScript({ x: 300, y: 100 }, { x: 50, y: 100 });
    const boxes = types.map((type) => ({ id: node(type).id, x: 0, y: 0, width: 360, height: 200 }));
    return play('Window', [{ ...down, boxes }, ...rest]);
  };
  expect(drag('Slider', 'TabContent', 'TabPane', 'Tabs')).toEqual([]);
  expect(drag('TabContent', 'TabPane', 'Tabs')).toEqual(['tab 1']);
});

test("a list's item says where it came from and where it is dropped", () => {
  const { play } = open(`List() {
    ForEach([0, 1, 2], (at) => { ListItem() { Text('row ' + at).height(50) }.onDragStart(() => {}) })
  }.width(200).height(300).onDrop((e, extra) => say(extra))`);
  expect(play('row 0', dragScript({ x: 5, y: 5 }, { x: 5, y: 120 }, { holdMs: 600 }))).toEqual([
    '{"selectedIndex":0,"insertIndex":2}',
  ]);
});
