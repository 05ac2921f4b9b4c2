import { beforeAll, expect, test } from 'vitest';
import { openConsole, press, see } from '../support/browser.js';
import { pageProject } from '../support/page-project.js';
import { TestLab } from '../support/test-lab.js';

const BUNDLE = 'org.test.scrolling';
const PAGE = `
  @Entry @Component struct Rows {
    @State first: number = 0
    @State clicked: number = -1
    @State halved: number = 0
    scroller: Scroller = new Scroller()
    rows = { totalCount: () => 10000, getData: (index) => index, registerDataChangeListener() {} }
    build() {
      Column() {
        Button('jump').onClick(() => this.scroller.scrollToIndex(5010))
        Text('first ' + this.first + ', clicked ' + this.clicked)
        Text('halved ' + this.halved)
        List({ scroller: this.scroller }) {
          LazyForEach(this.rows, (index) => {
            ListItem() { Text('row ' + index).height(index < 4000 ? 50 : 50 + index % 30) }.onClick(() => (this.clicked = index))
          })
        }.height(300).onScrollIndex((first) => (this.first = first))
        Scroll() { Text('steered').height(1000).align(Alignment.Top) }.height(100)
          .onScrollFrameBegin((offset) => ({ offsetRemain: offset / 2 }))
          .onScroll((x, y) => (this.halved += y))
      }
    }
  }`;

let lab;
beforeAll(async () => {
  lab = await TestLab.up('phone', '--install', pageProject(BUNDLE, { index: PAGE }));
  await lab.start('phone', BUNDLE, 'Main');
}, 60_000);

test('a lazy list follows the wheel, the mouse and its app, and keeps its place over a reload', async () => {
  const { page, region } = await openConsole(lab);
  const row = (index) => region('phone').getByText(`row ${index}`, { exact: true });
  await row(1).hover();
  const { x, y } = await row(0).boundingBox();
  await row(0).evaluate((text) => text.closest('[style*=overflow]').scrollTo(0, 100_000));
  await see(page, 'first 2000,');
  expect(await page.getByText(/^row /).count()).toBeLessThan(40);

  await page.mouse.wheel(0, 1000);
  await see(page, /first 20[1-9]\d,/);

  await press(page, 'jump');
  await see(page, 'first 5010,');
  await page.reload();
  await expect.poll(async () => Math.abs((await row(5010).boundingBox()).y - y)).toBeLessThan(2);

  await page.mouse.move(x + 5, y + 150);
  await page.mouse.down();
  await page.mouse.move(x + 5, y + 10, { steps: 4 });
  await see(page, /first 501[1-9],/);
  await page.mouse.up();
  await see(page, 'clicked -1');

  await page.getByText('steered').hover({ position: { x: 5, y: 5 } });
  await page.mouse.wheel(0, 80);
  await see(page, 'halved 40');
});
