import { expect, onTestFinished, test } from 'vitest';
import { environment, routeMap } from '../../packages/arkui/index.js';
import { openPage } from '../support/page-rig.js';

const EVENTS =
  'WillAppear Appear WillShow Shown Active WillHide Inactive Hidden WillDisappear DisAppear'.split(' ');

/** Every name but `lost` is a page, and one that starts with `dialog` is a dialog. */
function open({ attributes = '', stack = 'new NavPathStack()', screen = undefined } = {}) {
  const held = {};
  const rig = openPage(
    `class Logged extends NavPathStack { pop() { say('own pop'); return super.pop() } }
    @Component struct Page {
      name: string = ''
      info?: NavPathInfo
      build() {
        NavDestination() { Text(this.info.name + ':' + this.info.param) }
          .mode(this.name.startsWith('dialog') ? NavDestinationMode.DIALOG : NavDestinationMode.STANDARD)
          .onReady((context) => { this.info = context.pathInfo })
          .onBackPressed(() => this.name === 'stubborn')
          .onResult((result) => say(this.name, 'result', result))
          .onNewParam((param) => say(this.name, 'param', param))
          ${EVENTS.map((event) => `.on${event}(() => say(this.name, '${event}'))`).join('')}
      }
    }
    @Entry @Component struct Index {
      @Provide stack: NavPathStack = held.stack = ${stack}
      lost = 'lost'
      @Builder pages(name: string) { if (name !== this.lost) { Page({ name }) } }
      build() { Navigation(this.stack) { Text('home') }.navDestination(this.pages)${attributes} }
    }`,
    { globals: { held }, screen },
  );
  return { ...rig, stack: held.stack, heard: () => (rig.window.flush(), rig.said.splice(0).join(', ')) };
}

test('destinations hear of a push and a pop in order, and have their context before their children', () => {
  const { stack, heard, texts, click, warnings } = open();
  stack.pushPathByName('a', 1);
  expect(heard()).toBe('a WillAppear, a Appear, a WillShow, a Shown, a Active');
  stack.pushPath({ name: 'b', param: 2 });
  expect(heard()).toBe(
    'b WillAppear, b Appear, a WillHide, b WillShow, a Inactive, a Hidden, b Shown, b Active',
  );
  expect(texts()).toEqual(['b:2']);
  click('BackButton');
  expect(heard()).toBe(
    'b WillHide, a WillShow, b Inactive, b Hidden, a Shown, a Active, b WillDisappear, b DisAppear',
  );
  stack.clear();
  expect([texts(), warnings]).toEqual([['home'], []]);
});

test('a dialog leaves the page beneath it shown, and both follow their window', () => {
  const { stack, heard, texts, window } = open();
  stack.pushPathByName('a', 1);
  heard();
  stack.pushPathByName('dialog', 2);
  expect(heard()).not.toMatch(/Hid/);
  expect(texts()).toEqual(['a:1', 'dialog:2']);
  window.setVisible(false);
  expect(heard()).toBe('dialog Inactive, dialog Hidden, a Hidden');
});

test("the back key pops through an app's subclass, unless the page keeps it", () => {
  const { stack, heard, window } = open({ stack: 'new Logged()' });
  stack.pushPathByName('stubborn');
  stack.pushPathByName('b');
  heard();
  expect([window.pressBack(), window.pressBack()]).toEqual([true, true]);
  expect(heard().match(/own pop/g)).toHaveLength(1);
  expect(stack.getAllPathName()).toEqual(['stubborn']);
  stack.clear();
  heard();
  expect(window.pressBack()).toBe(false);
});

test('a result goes to onPop and to the page beneath', () => {
  const { stack, heard } = open();
  const results = [];
  stack.pushPathByName('a');
  stack.pushPathByName('b', 2, ({ info, result }) => results.push(info.name, result));
  heard();
  expect(stack.pop('done').name).toBe('b');
  expect(results).toEqual(['b', 'done']);
  expect(heard()).toContain('a result done');
});

test('the stack is rearranged, and a singleton keeps its destination', () => {
  const { stack, heard } = open();
  const names = () => stack.getAllPathName().join('');
  for (const name of 'abcb') stack.pushPathByName(name, name.toUpperCase());
  heard();
  expect([stack.getIndexByName('b'), stack.getParamByIndex(2)]).toEqual([[1, 3], 'C']);
  stack.pushPath({ name: 'a', param: 'new' }, { launchMode: 1 });
  expect([names(), heard().match(/a param new|Appear/g)]).toEqual(['bcba', ['a param new']]);
  stack.replacePathByName('d');
  expect([stack.moveToTop('c'), names()]).toEqual([1, 'bbdc']);
  stack.pushPath({ name: 'd' }, { launchMode: 2 });
  expect([names(), stack.removeByName('b'), stack.popToName('z'), names()]).toEqual(['bbd', 2, -1, 'd']);
  heard();
  stack.setPathStack([{ name: 'e' }, ...stack.getPathStack()]);
  expect([names(), heard()]).toEqual(['ed', 'e WillAppear, e Appear']);
});

test('an interception leads elsewhere before the page is built', () => {
  const { stack, heard, texts } = open();
  const shown = [];
  stack.setInterception({
    willShow(_from, to) {
      if (to.pathInfo?.name === 'secret') to.pathStack.replacePathByName('login', 0);
    },
    didShow: (from, to, operation) => shown.push([from, to.pathInfo.name, operation]),
  });
  stack.pushPathByName('secret');
  expect(heard()).not.toContain('secret');
  expect([texts(), shown]).toEqual([['login:0'], [['navBar', 'login', 1]]]);
});

test('a page that is not found is refused or blank, and the log says why', async () => {
  const { stack, texts, warnings, click } = open();
  await expect(stack.pushDestinationByName('lost')).rejects.toMatchObject({
    code: 100_006,
    message: 'NavDestination not found.',
  });
  await expect(stack.pushDestination(undefined)).rejects.toMatchObject({ code: 401 });
  expect([stack.size(), texts(), warnings[0]]).toEqual([0, ['home'], expect.stringContaining('"lost"')]);
  stack.pushPathByName('lost');
  expect(texts()).toEqual([]);
  click('BackButton');
  await stack.pushDestinationByName('a', 1);
  expect(texts()).toEqual(['a:1']);
});

test('a route whose file lacks its builder is refused', async () => {
  routeMap.set('lost', {
    name: 'lost',
    pageSourceFile: 'Lost.ets',
    buildFunction: 'gone',
    data: {},
    load: () => ({}),
  });
  onTestFinished(() => routeMap.clear());
  const { stack, warnings } = open();
  await expect(stack.pushDestinationByName('lost')).rejects.toMatchObject({ code: 100_005 });
  expect(warnings).toEqual([expect.stringContaining('gone in Lost.ets')]);
});

test('a wide Navigation shows its bar beside the first page, which stays', () => {
  const { stack, texts, window, said } = open({
    screen: { width: 800, height: 600 },
    attributes: `.onNavigationModeChange((mode) => say(mode === NavigationMode.Split))`,
  });
  stack.pushPathByName('a', 1);
  expect([texts(), said[0], window.pressBack()]).toEqual([['home', 'a:1'], 'true', false]);
});

test('titles, menus and toolbars are drawn and act', () => {
  const { texts, click, said } = open({
    attributes: `.title({ main: 'Mail', sub: 'Inbox' })
      .menus([{ value: 'add', icon: 'add.png', action: () => say('add') }])
      .toolbarConfiguration([{ value: 'send', action: () => say('send') },
        { value: 'off', status: ToolbarItemStatus.DISABLED, action: () => say('off') }])`,
  });
  expect(texts()).toEqual(['Mail', 'Inbox', 'home', 'send', 'off']);
  for (const target of ['add', 'send', 'off']) click(target);
  expect(said).toEqual(['add', 'send']);
});

test("a NavRouter opens its own destination, which follows its owner's state", () => {
  const { texts, click, said, window } = openPage(`
    @Entry @Component struct Index {
      @State count: number = 0
      build() {
        Navigation() {
          NavRouter() {
            Text('open')
            NavDestination() { Text('n' + this.count).onClick(() => this.count++) }.title('t' + this.count)
          }.onStateChange((isActive) => say(isActive))
        }
      }
    }`);
  click('open');
  click('n0');
  expect(texts()).toEqual(['t1', 'n1']);
  window.pressBack();
  expect([texts(), said]).toEqual([['open'], ['true', 'false']]);
});

test('a Navigator asks the router, unless a child takes the click', () => {
  const { click, said } = openPage(`
    @Entry @Component struct Index {
      build() {
        Navigator({ target: 'pages/next', type: NavigationType.Replace }) {
          Row() { Button('go'); Text('own').onClick(() => say('own')) }
        }.params({ a: 1 })
      }
    }`);
  const asked = [];
  environment().route = (...args) => void asked.push(args);
  click('own');
  click('go');
  expect([said, asked]).toEqual([['own'], [['Replace', 'pages/next', { a: 1 }]]]);
});

test('a free title is small while its list is scrolled', () => {
  const { send, node, said } = openPage(`
    @Entry @Component struct Index {
      build() {
        Navigation() { Scroll() { Text('long').height(3000) }.height('100%') }
          .title('Mail').onTitleModeChange((mode) => say(NavigationTitleMode[mode]))
      }
    }`);
  const heightAfter = (direction) => (
    send('Scroll', { type: 'swipe', direction, distance: 200 }),
    node('TitleBar').style.height
  );
  expect([['up', 'down'].map(heightAfter), said]).toEqual([
    ['56px', '112px'],
    ['Mini', 'Full'],
  ]);
});
