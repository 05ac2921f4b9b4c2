import { expect, test } from 'vitest';
import { environment } from '../../packages/arkui/index.js';
import { openPage } from '../support/page-rig.js';

test('an array that is changed in place and assigned again is drawn again', () => {
  const { texts, click, said } = openPage(`
    const board = [[1], [2]];
    @Component struct Sum { @Prop rows: number[][]; build() { Text('all ' + this.rows.flat()) } }
    @Entry @Component struct Page {
      @State @Watch('changed') rows = board;
      changed() { say('changed') }
      build() { Column() {
        ForEach(this.rows, (row) => { Text('row ' + row) })
        Sum({ rows: this.rows })
        Button('move').onClick(() => { board[0][0] = 4; this.rows = board })
        Button('stay').onClick(() => { this.rows = this.rows })
      } }
    }`);
  click('stay');
  expect(said).toEqual([]);
  click('move');
  expect([said, texts().slice(0, 3)]).toEqual([['changed'], ['row 4', 'row 2', 'all 4,2']]);
});

test('before API 9, a data source that cannot take its listener still gives its rows', () => {
  const { texts, click, warnings } = openPage(`
    const source = { totalCount: () => 1, getData: () => 'row', registerDataChangeListener() { throw new Error('no') } };
    @Entry @Component struct Page {
      @State isShown = false;
      build() { Column() {
        Button('show').onClick(() => { this.isShown = true })
        if (this.isShown) { List() { LazyForEach(source, (item) => { ListItem() { Text(item) } }) } }
      } }
    }`);
  environment().follows = () => false;
  click('show');
  expect(texts()).toContain('row');
  expect(warnings).toEqual([expect.stringMatching(/registerDataChangeListener threw.*Error: no/)]);
});

test.each([
  ['take only the first value', true, '0 0'],
  ['take each new value before API 9', false, '1 1'],
])("a child's own fields %s", (_, isNew, told) => {
  const page = openPage(
    `setLevel();
    @Component struct Child {
      plain: number = -1
      @State state: number = -1
      build() { Text('tell').onClick(() => say(this.plain, this.state)) }
    }
    @Entry @Component struct Index {
      @State count: number = 0
      build() { Column() { Child({ plain: this.count, state: this.count }); Text('more').onClick(() => this.count++) } }
    }`,
    { globals: { setLevel: () => (environment().follows = () => isNew) } },
  );
  page.click('more');
  page.click('tell');
  expect(page.said).toEqual([told]);
});
