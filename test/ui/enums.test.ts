import { expect, test } from 'vitest';
import { openPage } from '../support/page-rig.js';

test('an enum has numbers, which lead back to their names and are drawn', () => {
  const { texts, node, warnings } = openPage(`
    @Entry @Component struct Index {
      build() {
        Row() { Text([TouchType.Down, TouchType.Up, TouchType.Move, TouchType[2], FlexAlign.Center].join(' ')) }
          .justifyContent(6)
      }
    }`);
  expect(texts()).toEqual(['0 1 2 Move 2']);
  expect(node('Row').style.justifyContent).toBe('space-between');
  expect(warnings).toEqual([]);
});
