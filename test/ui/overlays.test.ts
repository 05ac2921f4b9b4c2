import { expect, onTestFinished, test, vi } from 'vitest';
import { estimateLayout } from '../../packages/protocol/index.js';
import { openPage } from '../support/page-rig.js';

function open(body, members = '', { before = '', ...options } = {}) {
  const page = openPage(
    `${before}\n@Entry @Component struct Index { ${members}\n build() { Column() { ${body} }.width('100%').height('100%') } }`,
    options,
  );
  const rect = (target) => {
    page.window.flush();
    return estimateLayout(page.nodes, options.screen ?? { width: 360, height: 720 }).get(
      page.node(target).id,
    );
  };
  return { ...page, rect };
}

test('a menu of items opens under its component, acts and closes', () => {
  const { click, texts, said, rect, warnings } = open(`
    Row() { Text('more'); Text('own').onClick(() => say('own')) }.id('bar').width(100).height(40).position({ x: 20, y: 100 })
      .bindMenu([{ value: 'copy', action: () => say('copy') }, { value: 'cut', enabled: false, action: () => say('cut') }],
        { title: 'Edit', onAppear: () => say('appear'), onDisappear: () => say('disappear') })`);
  click('own');
  expect(texts()).toEqual(['more', 'own']);
  click('more');
  expect(texts()).toEqual(['Edit', 'copy', 'cut']);
  expect(rect('MenuPanel')).toMatchObject({ x: 20, y: 148 });
  click('cut');
  click('copy');
  expect(texts()).toEqual(['more', 'own']);
  expect(said).toEqual(['own', 'appear', 'copy', 'disappear']);
  expect(warnings).toEqual([]);
});

test('a menu in a corner stays within the window, and free content closes at a click', () => {
  const { click, rect, said, texts } = open(
    `Text('more').width(40).height(40).position({ x: 320, y: 680 }).bindMenu(this.content)`,
    `name = 'page'; @Builder content() { Text('free').width(200).height(100).onClick(() => say(this.name)) }`,
  );
  click('more');
  expect(rect('MenuPanel')).toEqual({ x: 154, y: 572, width: 200, height: 100 });
  click('free');
  expect([said, texts()]).toEqual([['page'], ['more']]);
});

test('items are selected, and a choice in a submenu closes both menus', () => {
  const { click, texts, said, window } = open(
    `Text('more').bindMenu(this.content())`,
    `@State isOn: boolean = false
    @Builder inner() { Menu() { MenuItem({ content: 'deep' }).onClick(() => say('deep')) } }
    @Builder content() { Menu() {
      MenuItemGroup({ header: 'view' }) {
        MenuItem({ content: 'grid', labelInfo: 'G' }).selectIcon(true).selected($$this.isOn).onChange((on) => say(on, this.isOn))
      }
      MenuItem({ content: 'sort', builder: this.inner })
    } }`,
  );
  click('more');
  click('view');
  click('grid');
  click('more');
  expect(texts()).toEqual(['view', '✓', 'grid', 'G', 'sort', '›']);
  click('sort');
  window.pressBack();
  click('sort');
  click('deep');
  expect([said, texts()]).toEqual([['true true', 'deep'], ['more']]);
});

test('a context menu opens at a long press, and ContextMenu closes it', () => {
  const { send, click, texts } = open(
    `Text('file').bindContextMenu(this.content, ResponseType.LongPress)`,
    `@Builder content() { Menu() { Text('shut').onClick(() => ContextMenu.close()) } }`,
  );
  click('file');
  expect(texts()).toEqual(['file']);
  send('file', { type: 'longPress' });
  click('shut');
  expect(texts()).toEqual(['file']);
});

test('a popup leaves the page in sight, and goes at its button or at a click elsewhere', () => {
  const { click, texts, said, rect } = open(
    `Text('other').height(200)
    Text('ask').width(60).height(40).onClick(() => (this.isShown = !this.isShown)).bindPopup(this.isShown, {
      message: 'sure?', placementOnTop: true, primaryButton: { value: 'yes', action: () => say('yes') },
      onStateChange: ({ isVisible }) => { say(isVisible); this.isShown = isVisible } })`,
    '@State isShown: boolean = false',
  );
  click('ask');
  expect(texts()).toEqual(['other', 'ask', 'sure?', 'yes']);
  const [bubble, arrow] = [rect('Popup'), rect('Arrow')];
  expect(bubble.y + bubble.height).toBeCloseTo(184, -0.5);
  expect(arrow.x + arrow.width / 2).toBeCloseTo(180, -0.5);
  click('yes');
  click('ask');
  click('other');
  expect(texts()).toEqual(['other', 'ask']);
  expect(said).toEqual(['true', 'yes', 'false', 'true', 'false']);
});

test("a sheet sees its owner's state and @Provide, writes back, and goes with its owner", () => {
  const { click, texts, said, window } = open(
    `Text('' + this.isShown).onClick(() => (this.isShown = true))
    if (this.count < 2) { Text('owner').bindSheet($$this.isShown, this.content(), { title: { title: 'Share' },
      onWillAppear: () => say('will'), onAppear: () => say('did'), onDisappear: () => say('gone') }) }`,
    `@State isShown: boolean = false; @Provide count: number = 0
    @Builder content() { Column() { Text('n' + this.count); Inner() } }`,
    {
      before: `@Component struct Inner { @Consume count: number; build() { Text('add').onClick(() => this.count++) } }`,
    },
  );
  click('false');
  click('add');
  expect(texts()).toEqual(['Share', 'n1', 'add', '✕']);
  click('✕');
  click('false');
  window.pressBack();
  expect(said).toEqual(['will', 'did', 'gone', 'will', 'did', 'gone']);
  click('false');
  click('add');
  expect(texts()).toEqual(['false']);
});

test('a sheet moves between its detents, and asks before it is dismissed', () => {
  const { send, click, rect, said, texts, window } = open(
    `Text('page').bindSheet(true, this.content(), { detents: [200, SheetSize.LARGE], onDetentsDidChange: (px) => say(px),
      onWillDismiss: ({ reason, dismiss }) => { say(DismissReason[reason]); if (reason === DismissReason.SLIDE_DOWN) dismiss() } })`,
    `@Builder content() { Text('inside') }`,
  );
  expect(rect('Sheet')).toEqual({ x: 0, y: 520, width: 360, height: 200 });
  send('Sheet', { type: 'swipe', direction: 'up' });
  window.pressBack();
  click('Scrim');
  send('Sheet', { type: 'swipe', direction: 'down' });
  send('Sheet', { type: 'swipe', direction: 'down' });
  expect(said).toEqual(['400', '1424', 'PRESS_BACK', 'TOUCH_OUTSIDE', '400', 'SLIDE_DOWN']);
  expect(texts()).toEqual(['page']);
});

test('a sheet is centred in a wide window, and may leave the page usable', () => {
  const { rect, texts } = open(
    `Text('page').bindSheet(true, this.content(), { enableOutsideInteractive: true, showClose: false })`,
    `@Builder content() { Text('inside') }`,
    { screen: { width: 1000, height: 800 } },
  );
  expect(texts()).toEqual(['page', 'inside']);
  expect(rect('Sheet')).toEqual({ x: 260, y: 120, width: 480, height: 560 });
});

test('a cover hides the page until its flag falls or the back key is pressed', () => {
  const { click, texts, window } = open(
    `Text('open').onClick(() => (this.isShown = true)).bindContentCover($$this.isShown, this.content(), ModalTransition.NONE)`,
    `@State isShown: boolean = false; @Builder content() { Text('shut').onClick(() => (this.isShown = false)) }`,
  );
  click('open');
  expect(texts()).toEqual(['shut']);
  click('shut');
  click('open');
  expect(window.pressBack()).toBe(true);
  click('open');
  expect(texts()).toEqual(['shut']);
});

test('an overlay lies over its component, takes no room, and follows state', () => {
  const { click, texts, rect, warnings } = open(
    `Row().width(100).height(50).overlay(this.badge(), { align: Alignment.BottomEnd, offset: { x: -5, y: 0 } })
    Text('next').overlay('mark')`,
    `@State count: number = 0
    @Builder badge() { Text('n' + this.count).width(20).height(10).onClick(() => this.count++) }`,
  );
  click('n0');
  expect(texts()).toEqual(['n1', 'next', 'mark']);
  expect(rect('n1')).toMatchObject({ x: 205, y: 40 });
  expect(rect('next').y).toBe(50);
  expect(warnings).toEqual([]);
});

test('a dialog has a width in columns, a state, and may be not modal', () => {
  const { click, texts, rect, said, node } = open(
    `Text('open').onClick(() => { say(this.dialog.getState()); this.dialog.open(); say(this.dialog.getState()) })
    Text('shut').onClick(() => { this.dialog.close(); say(this.dialog.getState()) })
    Text('alert').onClick(() => AlertDialog.show({ message: 'hm', maskRect: { y: 100 }, borderWidth: 2, cancel: () => say('cancel') }))`,
    `dialog = new CustomDialogController({ builder: Inner(), isModal: false, gridCount: 2 })`,
    {
      before: `@CustomDialog struct Inner { controller: CustomDialogController; build() { Text('inside').width('100%') } }`,
    },
  );
  click('open');
  expect(texts()).toEqual(['open', 'shut', 'alert', 'inside']);
  expect(rect('inside').width).toBe(156);
  click('shut');
  click('alert');
  expect(node('Mask').style.top).toBe('100px');
  click('Mask');
  expect(said).toEqual(['0', '3', '5', 'cancel']);
});

test('a tip shows while the mouse rests on its component', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { send, texts } = open(`Text('save').bindTips('Saves the file', { appearingTime: 100 })`);
  send('save', { type: 'mouse', action: 'Move', x: 1, y: 1 });
  vi.advanceTimersByTime(99);
  expect(texts()).toEqual(['save']);
  vi.advanceTimersByTime(1);
  expect(texts()).toEqual(['save', 'Saves the file']);
  send('save', { type: 'mouse', action: 'Leave', x: 1, y: 1 });
  vi.advanceTimersByTime(300);
  expect(texts()).toEqual(['save']);
});

test('the back key goes first to a Navigation inside a sheet', () => {
  const { click, texts, window } = open(
    `Text('page').bindSheet(true, this.content(), { showClose: false })`,
    `stack = new NavPathStack()
    @Builder pages() { NavDestination() { Text('second') }.hideTitleBar(true) }
    @Builder content() {
      Navigation(this.stack) { Text('first').onClick(() => this.stack.pushPath({ name: 'two' })) }.navDestination(this.pages)
    }`,
  );
  click('first');
  expect(texts()).toEqual(['second']);
  window.pressBack();
  expect(texts()).toEqual(['first']);
  window.pressBack();
  expect(texts()).toEqual(['page']);
});

test('a popup is out of sight while its component is', () => {
  const { click, texts } = open(
    `Text('show').onClick(() => (this.isVisible = true))
    Text('target').visibility(this.isVisible ? Visibility.Visible : Visibility.None)
      .bindPopup(true, { message: 'hint', autoCancel: false, mask: false })`,
    '@State isVisible: boolean = false',
  );
  expect(texts()).toEqual(['show']);
  click('show');
  expect(texts()).toEqual(['show', 'target', 'hint']);
});
