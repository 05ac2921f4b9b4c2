import { expect, test } from 'vitest';
import { setEnvironment } from '../environment.js';
import { colorOf, lengthOf } from './values.js';

setEnvironment({ screen: { width: 360, height: 720 }, resolve: () => '12fp' });

test.each([
  [10, '10px'],
  ['10', '10px'],
  ['1.5vp', '1.5px'],
  ['10px', '5px'],
  ['720lpx', '360px'],
  ['50%', '50%'],
  [{ id: 1, params: [] }, '12px'],
  ['calc(100% - 8vp)', 'calc(100% - 8px)'],
  [NaN, undefined],
  [null, undefined],
])('the length %j is %s', (given, css) => {
  expect(lengthOf(given)).toBe(css);
});

test.each([
  [0xff, '#0000ff'],
  [0x80112233, '#11223380'],
  ['#80112233', '#11223380'],
  ['#8123', '#1238'],
  ['#fff', '#fff'],
  ['rgba(1, 2, 3, 0.5)', 'rgba(1, 2, 3, 0.5)'],
  ['url(x)', undefined],
  ['red; position: fixed', undefined],
])('the colour %j is %s', (given, css) => {
  expect(colorOf(given)).toBe(css);
});
