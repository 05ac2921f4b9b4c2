import { expect, onTestFinished, test, vi } from 'vitest';
import { openPage } from '../support/page-rig.js';

const page = (body) =>
  openPage(
    `@Entry @Component struct Index { @State size: number = 40; @State told: number = 0; build() { ${body} } }`,
  );

const WATCHED = `Column() {
  Button('grow').height(this.size).onClick(() => (this.size += 10))
  Column() {
    Row().width(100).height(20).id('watched')
      .onAreaChange((before, now) => { this.told++; say(before.width, now.width, now.position.y, now.globalPosition.y) })
  }.padding(5)
  Text('told ' + this.told)
}`;

function report({ window, nodes, node }, rect, more = {}) {
  const { id } = node('watched');
  window.handle({
    type: 'measured',
    id,
    viewer: 'one',
    drawing: nodes.get(0).drawing,
    rects: [{ id, ...rect }],
    ...more,
  });
  window.flush();
}

test('onAreaChange comes at first, and when the component moves', () => {
  const { said, click } = page(WATCHED);
  click('grow');
  expect(said).toEqual(['0 100 5 45', '100 100 5 55']);
});

test("a browser's report corrects the estimate, and outlasts the changes that it causes", () => {
  const opened = page(WATCHED);
  opened.texts();
  report(opened, { x: 5, y: 45, width: 111, height: 20 });
  expect(opened.texts()).toContain('told 2');
  opened.click('grow');
  expect(opened.said.slice(1)).toEqual(['100 111 5 45', '111 111 5 55']);
});

test('a report is dropped if it is stale, or comes from a second browser', () => {
  const opened = page(WATCHED);
  opened.texts();
  const rect = { x: 5, y: 45, width: 111, height: 20 };
  report(opened, rect, { drawing: opened.nodes.get(0).drawing - 1 });
  expect(opened.said).toHaveLength(1);
  report(opened, rect);
  report(opened, { ...rect, width: 99 }, { viewer: 'two' });
  expect(opened.said).toHaveLength(2);
});

test('a handler that keeps changing its own size leaves the thread time for other work', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { said } = page(
    `Row().width(10).height(this.size).onSizeChange((_, now) => say((this.size = now.height + 1)))`,
  );
  await vi.advanceTimersByTimeAsync(0);
  const first = said.length;
  await vi.advanceTimersByTimeAsync(16);
  expect([said[0], said.length]).toEqual(['41', 2 * first]);
});

test('onVisibleAreaChange comes when a ratio is crossed, and when the component goes', () => {
  const { said, click } = page(`Column() {
    Button('next').onClick(() => this.told++)
    Scroll() { Column() {
      Row().height([100, 90, 80, 0, 0][this.told])
      if (this.told < 4) { Row().width(10).height(40).onVisibleAreaChange([0, 1], say) }
    } }.height(100)
  }`);
  for (let step = 0; step < 4; step++) click('next');
  expect(said).toEqual(['true 0.25', 'true 1', 'false 0']);
});

test('the inspector describes a component in pixels, and clicks it', async () => {
  const { said, click } = page(`Column() {
    Text('target').width(100).height(20).id('target').onClick(() => say('clicked'))
    Button('ask').onClick(() => {
      say(getInspectorByKey('target'))
      say(getInspectorTree().$children[0].$children.length, sendEventByKey('none', 10, ''), sendEventByKey('target', 10, ''))
    })
  }`);
  click('ask');
  expect(JSON.parse(said[0])).toMatchObject({
    $type: 'Text',
    $rect: '[0.00, 0.00],[200.00, 40.00]',
    $attrs: { content: 'target', width: '100.00vp' },
  });
  await expect.poll(() => said.slice(1)).toEqual(['2 false true', 'clicked']);
});
