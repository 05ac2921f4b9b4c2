import { describe, expect, test } from 'vitest';
import { estimateLayout, estimateTextWidth } from '../../packages/protocol/index.js';

const SCREEN = { width: 360, height: 720 };
const ROW = { display: 'flex' };
const COLUMN = { display: 'flex', flexDirection: 'column' };
const size = (width, height) => ({ width: `${width}px`, height: `${height}px` });

/** Each is [style, children, more]. Gives [x, y, width, height] for all but the root, parents first. */
function lay(...tree) {
  const nodes = [];
  const add = ([style, children = [], more]) => {
    const node = { id: nodes.length, type: 'Box', kind: 'box', style, ...more };
    nodes.push(node);
    node.children = children.map(add);
    return node.id;
  };
  add(tree);
  const rects = estimateLayout(nodes, SCREEN);
  return nodes.slice(1).map(({ id }) => rects.has(id) && Object.values(rects.get(id)).map(Math.round));
}

describe('flex', () => {
  test('shares what margins, padding and gaps leave', () => {
    const style = { ...ROW, padding: '10px', gap: '20px', height: '100px', alignItems: 'safe center' };
    const children = [
      [{ ...size(60, 20), margin: '0 0 0 5px' }],
      [{ flex: '1 1 0', height: '50%' }],
      [{ flex: '4 1 0', alignSelf: 'stretch' }],
    ];
    expect(lay(style, children)).toEqual([
      [15, 40, 60, 20],
      [95, 30, 47, 40],
      [162, 10, 188, 80],
    ]);
  });

  test('wraps, spreads and reverses', () => {
    const three = [[size(150, 10)], [size(150, 30)], [size(150, 10)]];
    expect(lay({ ...ROW, flexWrap: 'wrap', justifyContent: 'space-between' }, three)).toEqual([
      [0, 0, 150, 10],
      [210, 0, 150, 30],
      [0, 30, 150, 10],
    ]);
    expect(
      lay({ ...ROW, flexDirection: 'column-reverse', height: '100px' }, three).map(([, y]) => y),
    ).toEqual([90, 60, 50]);
  });

  test('gives to the others what a limit keeps from one', () => {
    expect(
      lay(ROW, [[{ flexGrow: '1', maxWidth: '60px' }], [{ flexGrow: '1' }]]).map(([, , width]) => width),
    ).toEqual([60, 300]);
  });
});

test('a grid has tracks, spans and gaps', () => {
  const style = { display: 'grid', gridTemplateColumns: '100px repeat(2, minmax(0, 1fr))', gap: '10px' };
  expect(lay(style, [[{ height: '20px' }], [{ gridColumn: 'span 2' }], [{ aspectRatio: '2' }]])).toEqual([
    [0, 0, 100, 20],
    [110, 0, 250, 20],
    [0, 30, 100, 50],
  ]);
});

test('calc, container units, absolute places and translation count', () => {
  const absolute = { position: 'absolute', right: '10px', bottom: '10%', translate: '-50% 4px' };
  expect(
    lay({ height: '100px' }, [[{ ...absolute, width: 'min(calc(50% - 2 * 10px), 500px)', height: '5cqh' }]]),
  ).toEqual([[110, 58, 160, 36]]);
});

test('what is scrolled moves, and what is not displayed has no rectangle', () => {
  const rows = [[{ height: '500px' }], [{ display: 'none' }], [{ height: '500px' }]];
  expect(lay({ ...COLUMN, height: '100%' }, rows, { scrollOffset: { x: 0, y: 100 } })).toEqual([
    [0, -100, 360, 500],
    false,
    [0, 400, 360, 500],
  ]);
});

test('text wraps, with CJK at full width, up to its number of lines', () => {
  const text = (style) => [{ fontSize: '20px', ...style }, [], { kind: 'text', text: '汉'.repeat(40) }];
  expect(lay(COLUMN, [text(), text({ '--lines': '2' })]).map(([, , , height]) => height)).toEqual([75, 50]);
  expect(estimateTextWidth('ill', { size: 10 })).toBeLessThan(estimateTextWidth('MW', { size: 10 }));
});

test('nodes that make no sense neither throw nor take for ever', () => {
  const node = (id, style, children, more) => ({ id, type: 'Box', kind: 'box', style, children, ...more });
  const grid = { display: 'grid', gridTemplateColumns: 'repeat(999999999, 1fr)', '--a': 'var(--a) var(--a)' };
  const odd = { width: 'calc(1px / 0', height: 'var(--a)', gridRow: 'span 999999999' };
  expect([...estimateLayout([node(0, grid, [0, 1, 7]), node(1, odd, [0, 1])], SCREEN).keys()]).toEqual([
    0, 1,
  ]);
  expect(estimateLayout([node(0, {}, [], { plan: '{' })], SCREEN).size).toBe(0);
  const deep = Array.from({ length: 60 }, (_, id) => node(id, id % 2 ? ROW : { display: 'grid' }, [id + 1]));
  expect(estimateLayout(deep, SCREEN).size).toBe(60);
});
