import { expect, test } from 'vitest';
import { openPage } from '../support/page-rig.js';

const open = (body, members = '') =>
  openPage(`@Entry @Component struct Index { ${members}
    build() { Column() { ${body} } } }`);

test('a stepper goes on, back and to its end', () => {
  const { texts, click, said } = open(`Stepper() {
      StepperItem() { Text('one') }.nextLabel('on')
      StepperItem() { Text('two') }.prevLabel('back').nextLabel('end')
    }.onChange((from, to) => say('change', from, to)).onNext(() => say('next'))
     .onPrevious(() => say('previous')).onFinish(() => say('finish'))`);
  click('on');
  expect(texts()).toEqual(['two', 'back', 'end']);
  click('end');
  click('back');
  expect(said).toEqual(['change 0 1', 'next', 'finish', 'change 1 0', 'previous']);
});

test('a side bar is resized within its limits, and hidden by its button', () => {
  const { texts, click, send, node } = open(
    `SideBarContainer() { Text('bar'); Text('shown ' + this.shown) }
      .showSideBar($$this.shown).sideBarWidth(150).maxSideBarWidth(200)`,
    '@State shown: boolean = true',
  );
  send('Grip', { type: 'swipe', direction: 'right', distance: 100 });
  expect(node('SideBar').style.width).toBe('200px');
  click('SideBarButton');
  expect(texts()).toEqual(['shown false']);
});

test('a panel shows, and moves between the modes of its type', () => {
  const { texts, click, send, said } = open(
    `Text('show').onClick(() => this.shown = true)
    Panel(this.shown) { Text('inside') }.type(PanelType.Minibar).miniHeight(100).fullHeight(500).dragBar(false)
      .onChange((width, height, mode) => say(width, height, PanelMode[mode]))`,
    '@State shown: boolean = false',
  );
  expect(texts()).toEqual(['show']);
  click('show');
  send('inside', { type: 'swipe', direction: 'up' });
  expect(said).toEqual(['360 100 Mini', '360 500 Full']);
});

test("a split's divider moves room from one pane to the next", () => {
  const { send, node } = open(
    `RowSplit() { Text('a').width('25%'); Text('b').width('50%') }.width(200).resizeable(true)`,
  );
  send('Grip', { type: 'swipe', direction: 'right', distance: 30 });
  expect([0, 1].map((nth) => node('SplitPane', nth).style.width)).toEqual(['80px', '70px']);
});
