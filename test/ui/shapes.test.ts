import { expect, test } from 'vitest';
import { openPage } from '../support/page-rig.js';

function open(body, fields = '') {
  const page = openPage(`@Entry @Component struct Index { ${fields}
    build() { Column() { ${body} }.width(200).height(400) } }`);
  // What is drawn from a size follows the first layout.
  page.window.flush();
  return { ...page, paths: (target) => page.node(target).vector.paths };
}

test('a shape is drawn to its size, stated or in percent, with its paint', () => {
  const { paths, warnings } = open(`
    Rect({ width: '50%', height: 20 }).fill('#80ff0000').stroke(Color.Blue).strokeDashArray([2, '4px'])
    Circle({ width: 40, height: 20 })`);
  expect(paths('Rect')).toMatchObject([
    { data: 'M0 0L100 0 100 20 0 20Z', fill: '#ff000080', strokeWidth: 1, strokeDasharray: '2 2' },
  ]);
  expect(paths('Circle')[0].data).toMatch(/^M30 10A10 10 /);
  expect(warnings).toEqual([]);
});

test('a path is in pixels and takes the size that it needs, and what is no path data is left out', () => {
  const { node, paths } = open(`Path().commands('M0 0 h80 v40')
 Path().id('bad').commands('"/><script>')`);
  expect([node('Path').style.width, node('Path').style.height]).toEqual(['40px', '20px']);
  expect([paths('Path')[0].data, paths('bad')[0].data]).toEqual(['M0 0L40 0L40 20', '']);
});

test('a Shape lends its paint, and scales its view port to fit', () => {
  const { node, paths } = open(`
    Shape() { Line().endPoint([10, 10]).strokeWidth(2) }
      .viewPort({ x: 0, y: 0, width: 10, height: 10 }).width(100).height(50).stroke('#00ff00').strokeWidth(9)`);
  expect(paths('Line')).toMatchObject([{ stroke: '#00ff00', strokeWidth: 2 }]);
  expect(node('ViewPort').style.transform).toBe('matrix(5, 0, 0, 5, 25, 0)');
});

test('shapes clip and mask', () => {
  const { node, warnings } = open(`
    Text('a').width(100).height(40).clip(new Rect({ width: '50%', height: '100%' }).offset({ x: 5, y: 0 }))
    Text('b').width(10).height(10).mask(new Rect({ width: 5, height: 5 }).fill('#808080'))
    Text('c').clip(true)`);
  expect(node('a').style.clipPath).toBe("path('M5 0L55 0 55 40 5 40Z')");
  expect(node('b').style.opacity).toBe('0.502');
  expect(node('c').style.overflow).toBe('clip');
  expect(warnings).toEqual([]);
});

test('a DataPanel shares its bar out, up to its maximum', () => {
  const { paths } = open(`DataPanel({ values: [25, 500], type: DataPanelType.Line })
    .width(200).height(10).valueColors(['#111111', '#222222'])`);
  expect(paths('DataPanel').slice(1)).toMatchObject([
    { data: 'M0 5H48', stroke: '#111111' },
    { data: 'M50 5H200', stroke: '#222222' },
  ]);
});

test('a Gauge points at its value, and shows its limits and its child', () => {
  const { paths, texts, node } = open(
    `Gauge({ value: 15, min: 10, max: 30 }) { Text('in') }.width(100).height(100)`,
  );
  expect(paths('Gauge').at(-1).data).toMatch(/^M92.00 50.00L/);
  expect([node('Gauge').value, texts()]).toEqual([15, ['in', '10', '30']]);
});

test("a QRCode's text can be read from the screen", () => {
  const { texts, node } = open(`QRCode('softbus').color(Color.Red)`);
  expect([texts(), node('QRCode').vector.code.text]).toEqual([['softbus'], 'softbus']);
});

test('a PatternLock takes the dots that a finger crosses or jumps', () => {
  const { send, said } = open(
    `PatternLock().sideLength(150).onDotConnect((dot) => say(dot)).onPatternComplete((dots) => say(dots.join('')))`,
  );
  for (const [phase, x, y] of [
    ['Down', 25, 25],
    ['Move', 125, 125],
    ['Move', 25, 125],
    ['Up', 25, 125],
  ])
    send('PatternLock', { type: 'touch', phase, x, y });
  expect(said).toEqual(['0', '4', '8', '7', '6', '04876']);
});

test.each(['Gauge({ value: 1 })', 'DataPanel({ values: [1] })'])(
  '%s without a size fits a low parent',
  (meter) => {
    const { node } = open(`Column() { ${meter}.id('it') }.height(120)`);
    expect(node('it').style).toMatchObject({ width: '120px', aspectRatio: '1' });
  },
);
