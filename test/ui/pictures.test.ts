import { expect, test } from 'vitest';
import { stretched } from '../../packages/console/page/ui/picture-paint.js';
import { matchesOf } from '../../packages/lab/ui-targets.js';
import { openPage } from '../support/page-rig.js';

test('an image answers to the name of its resource or file, unless a text has that name', () => {
  const { elements } = openPage(`@Entry @Component struct Index { build() { Column() {
    Image({ id: -1, type: 20000, params: ['app.media.back'] }).id('resource')
    Image('/common/v1.2/next.song.png').id('file')
    Image('/common/add.svg'); Text('add').id('label'); Text('go back')
    Image('data:image/png;base64,a/b').id('inline')
  } } }`);
  const keysOf = (target) => matchesOf(target, elements()).map(({ key }) => key);
  expect(['back', 'next.song', 'add'].map(keysOf)).toEqual([['resource'], ['file'], ['label']]);
  expect(elements().find(({ key }) => key === 'inline').picture).toBeUndefined();
});

test('an SVG is stretched only to fill its box, and not against its own word', () => {
  const urlOf = (attributes) => `data:image/svg+xml,${encodeURIComponent(`<svg ${attributes}/>`)}`;
  const [plain, own] = [urlOf('viewBox="0 0 1 1"'), urlOf('preserveAspectRatio="xMinYMin"')];
  expect(stretched(plain, 'fill')).toBe(urlOf('preserveAspectRatio="none" viewBox="0 0 1 1"'));
  expect([stretched(plain, 'cover'), stretched(own, 'fill')]).toEqual([plain, own]);
});
