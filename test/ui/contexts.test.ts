import { expect, test } from 'vitest';
import { menus, openSheet, popups, sheets } from '../../packages/kits/ui-context/anchored-content.js';
import { UIObserver } from '../../packages/kits/ui-context/ui-observer.js';
import { ComponentContent } from '../../packages/kits/ui-values/component-content.js';
import { BuilderNode, NodeController } from '../../packages/kits/ui-values/nodes.js';
import { checkProject } from '../../packages/toolchain/check/check-project.js';
import { pageProject } from '../support/page-project.js';
import { openPage } from '../support/page-rig.js';

const open = (body, outside = '', globals = {}) =>
  openPage(
    `@Builder function label(text) { Text(text).width(40).height(20) }
    ${outside}
    @Entry @Component struct Index { @State isShown: boolean = true; build() { Column() { ${body} } } }`,
    { globals },
  );

test("the observer hears a scroller start and stop, by the scroller's id", () => {
  const page = open(`Scroll() { Text('long').height(2000) }.height(200).id('story')`);
  const [observer, heard] = [new UIObserver(page.window), []];
  observer.on('scrollEvent', { id: 'story' }, ({ scrollEvent, offset }) => heard.push([scrollEvent, offset]));
  observer.on('scrollEvent', { id: 'other' }, () => heard.push('other'));
  page.send('story', { type: 'swipe', direction: 'up', distance: 70 });
  expect(heard).toEqual([
    [0, 0],
    [1, 70],
  ]);
  expect(page.warnings).toEqual([]);
});

test('an event of the observer that never comes says so in the log and in `check`', async () => {
  const message = "softbus does not send the UI observer's beforePanStart, which will never fire.";
  const { window, warnings } = open('');
  new UIObserver(window).on('beforePanStart', () => {});
  expect(warnings).toEqual([message]);
  const index = `@Entry @Component struct Index {
    // observer.on('afterPanEnd', () => {})
    aboutToAppear() { this.getUIContext().getUIObserver().on('beforePanStart', () => {}) }
    build() { Text('') }
  }`;
  const { findings } = await checkProject(pageProject('org.test.observer', { index }), {});
  expect(findings).toMatchObject([{ effect: 'behaviour', line: 3, message }]);
});

test('a NodeController hears of its binding, its size and touches', () => {
  const told = 'onWillBind onBind onAttach aboutToAppear onDetach aboutToDisappear onWillUnbind onUnbind';
  const page = open(
    `if (this.isShown) { NodeContainer(shown).width(100).height(50) }
    Text('hide').onClick(() => this.isShown = false)`,
    `class Shown extends NodeController {
      makeNode() { const node = new BuilderNode(null); node.build(wrapBuilder(label), 'inside'); return node.getFrameNode() }
      aboutToResize({ width, height }) { say(width, height) }
      onTouchEvent({ type }) { say(TouchType[type]) }
      ${told.replace(/\w+/g, "$&() { say('$&') }\n")}
    }
    const shown = new Shown()`,
    { BuilderNode, NodeController },
  );
  page.click('inside');
  page.click('hide');
  expect(page.said.join(' ')).toBe(told.replace('onDetach', '100 50 Down Up onDetach'));
});

test.each([
  [
    'popup',
    popups,
    (content, options) => popups.open(content, { id: 'anchor' }, options),
    'popupColor',
    103303,
  ],
  [
    'menu',
    menus,
    (content, options) => menus.open(content, { id: 'anchor' }, options),
    'backgroundColor',
    103303,
  ],
  ['sheet', sheets, openSheet, 'backgroundColor', 120003],
])('a ComponentContent opens as a %s, follows updates and closes', async (_name, kind, show, color, code) => {
  const builders = [];
  const page = open(`Text('anchor').id('anchor')`, 'keep(wrapBuilder(label))', {
    keep: (each) => builders.push(each),
  });
  page.texts();
  const content = new ComponentContent({}, builders[0], 'first');
  const isRed = () => (
    page.texts(),
    page.window.nodes.some(({ style }) => /^#ff0000/.test(style.backgroundColor))
  );
  await show(content, {});
  expect([page.texts().includes('first'), isRed()]).toEqual([true, false]);
  content.update('second');
  await kind.update(content, { [color]: '#ff0000' }, true);
  expect([page.texts().includes('second'), isRed()]).toEqual([true, true]);
  await kind.close(content);
  expect(page.texts()).toEqual(['anchor']);
  await expect(kind.close(content)).rejects.toMatchObject({ code });
});
