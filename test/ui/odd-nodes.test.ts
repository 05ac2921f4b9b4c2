import { expect, test } from 'vitest';
import { elementsOf } from '../../packages/device/screen/elements.js';
import { estimateLayout, LIMITS } from '../../packages/protocol/index.js';
import { openPage } from '../support/page-rig.js';

const nodesOf = (lists) =>
  new Map(lists.map((children, id) => [id, { id, type: 'Stack', kind: 'box', style: {}, children }]));

test('nodes that contain or share each other are listed and placed once', () => {
  const nodes = nodesOf(Array.from({ length: 60 }, (_, id) => [id + 1, id + 1, id, 0]));
  expect(elementsOf(nodes)).toHaveLength(59);
  expect(estimateLayout(nodes, { width: 360, height: 720 }).size).toBe(60);
});

test('nodes that lie too deep are left out', () => {
  expect(elementsOf(nodesOf(Array.from({ length: 20_000 }, (_, id) => [id + 1])))).toHaveLength(
    LIMITS.uiDepth,
  );
});

test('numbers without bound make nodes that a device takes', () => {
  const { node, texts } = openPage(`@Entry @Component struct Index { build() { Column() {
    TextInput().maxLength(Infinity)
    Rating({ rating: 2 }).stepSize(Infinity)
    Swiper() { Text('a'); Text('b') }.displayCount(1e12)
  } } }`);
  expect([node('TextInput').maxLength, node('Rating').value, texts()]).toEqual([undefined, 2, ['a', 'b']]);
});
