import { expect, test } from 'vitest';
import { environment } from '../../packages/arkui/index.js';
import { pngUrlOf } from '../../packages/components/index.js';
import { follows } from '../../packages/protocol/index.js';
import { openPage } from '../support/page-rig.js';

const square = pngUrlOf(2, 2, new Uint8Array(16));

const cell = (id) => `GridItem().id('${id}').rowStart(1).rowEnd(1).columnStart(1).columnEnd(1);`;
const grid = (cells) => `Grid() { ${cells} }.columnsTemplate('1fr 1fr').rowsTemplate('1fr 1fr')`;

function styleAt(apiLevel, content) {
  const { node, click } = openPage(
    `@Entry @Component struct Page {
      @State isShown = false;
      build() { Column() {
        Button('show').onClick(() => { this.isShown = true })
        if (this.isShown) { ${content} }
      } }
    }`,
    { globals: { square } },
  );
  environment().follows = (rule) => follows({ apiLevel }, rule);
  click('show');
  return node('it').style;
}

test.each([
  [`Stack() { Image(square).id('it') }.height(100)`, 'width', 9, '360px', '100px'],
  [`Text('a').id('it').brightness(128)`, 'filter', 9, undefined, 'brightness(128)'],
  [`Text('a').id('it').opacity(0.5).opacity(undefined)`, 'opacity', 10, '0.5', undefined],
  [grid(cell('it') + cell('other')), 'gridRow', 9, undefined, '2 / span 1'],
  [`Row() { Blank().id('it').width(10) }.width(200)`, 'flexGrow', 10, '1', undefined],
])('%s changes its %s at API %i', (content, property, level, before, since) => {
  expect([level - 1, level].map((each) => styleAt(each, content)[property])).toEqual([before, since]);
});

test('a GridItem with a start of its own gets that cell before API 9 too', () => {
  expect(styleAt(8, grid(cell('it'))).gridRow).toBe('2 / span 1');
});

test('a GridItem whose cell is taken goes to the next that is free', () => {
  expect(styleAt(9, grid(cell('first') + cell('it'))).gridRow).toBeUndefined();
});
