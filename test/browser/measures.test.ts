import { expect, test } from 'vitest';
import { estimateTextWidth } from '../../packages/protocol/index.js';
import { openConsole } from '../support/browser.js';
import { pageProject } from '../support/page-project.js';
import { TestLab } from '../support/test-lab.js';

const PICTURE = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8"/></svg>`;

// The estimate has one width for all these letters, and no font has.
const INDEX = `
  @Entry @Component struct Index {
    @State width_: number = 0
    build() {
      Column() {
        Text('ЖШЩЖШЩ').fontSize(40).onAreaChange((_, { width }) => (this.width_ = width))
        Text('wide ' + Math.round(this.width_))
        Text('pictured').backgroundImage('${PICTURE}').backgroundImageSize(ImageSize.Cover)
      }
    }
  }`;

test('the browser corrects an estimate, and paints a background picture', { timeout: 60_000 }, async () => {
  const lab = await TestLab.up('phone', '--install', pageProject('org.test.measures', { index: INDEX }));
  await lab.start('phone', 'org.test.measures', 'Main');
  const phone = (await openConsole(lab)).region('phone');
  const styleOf = (text, property) =>
    phone
      .locator('.ui-text', { hasText: text })
      .evaluate((element, name) => getComputedStyle(element)[name], property);

  const drawn = Math.round(parseFloat(await styleOf('ЖШЩ', 'width')));
  expect(drawn).not.toBe(Math.round(estimateTextWidth('ЖШЩЖШЩ', { size: 40 })));
  await phone.getByText(`wide ${drawn}`, { exact: true }).waitFor();
  await expect
    .poll(() => styleOf('pictured', 'backgroundImage'))
    .toMatch(/^image-set\(url\("data:image\/svg/);
});
