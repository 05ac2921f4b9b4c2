import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../packages/protocol/index.js';
import { globalNamed } from '../../packages/components/index.js';
import { openPage } from '../support/page-rig.js';

/** A canvas of 200 by 100, whose context the test holds. */
function openCanvas(unit = 0) {
  const context = new (globalNamed('CanvasRenderingContext2D'))(undefined, unit);
  const page = openPage(
    `@Entry @Component struct Index {
      @State size: number = 200
      build() {
        Column() {
          Canvas(context).width(this.size).height(100).onReady(() => say('ready', context.width, context.height))
          Button('Grow').onClick(() => this.size += 50)
        }
      }
    }`,
    { globals: { context } },
  );
  const entries = () => (page.window.flush(), Object.values(page.node('Canvas').canvas));
  const marks = () => entries().filter(({ op }) => !['piece', 'picture', 'sheet'].includes(op));
  const drawn = () => page.elements().find(({ type }) => type === 'Canvas').drawn;
  return { ...page, context, entries, marks, drawn };
}

test('a canvas is ready with its size, and again, blank, when it is resized', () => {
  const { context, said, click, drawn, warnings } = openCanvas();
  context.fillText('one', 10, 20);
  expect(drawn()).toEqual({ marks: 1, texts: ['one'] });
  click('Grow');
  expect(said).toEqual(['ready 200 100', 'ready 250 100']);
  expect(drawn().marks).toBe(0);
  expect(warnings).toEqual([]);
});

test('colours, fonts and widths are read as the platform does, and bad values change nothing', () => {
  const { context, marks } = openCanvas();
  Object.assign(context, { fillStyle: '#80ff0000', font: '40px bold', strokeStyle: 0x0000ff });
  Object.assign(context, {
    fillStyle: undefined,
    lineWidth: -1,
    lineCap: 'odd',
    filter: 'url(http://localhost/f)',
  });
  context.fillText('a', 1, 2);
  context.font = '12vp serif';
  context.strokeText('b', 1, 2);
  context.fillRect(NaN, 0, 5, 5);
  expect(marks()).toEqual([
    {
      op: 'fillText',
      text: 'a',
      x: 1,
      y: 2,
      ink: '#ff000080',
      pen: { font: expect.stringMatching(/^normal bold 20px /) },
    },
    {
      op: 'strokeText',
      text: 'b',
      x: 1,
      y: 2,
      ink: '#0000ff',
      pen: { font: 'normal normal 12px serif', lineWidth: 0.5 },
    },
  ]);
  expect(context.fillStyle).toBe('#80ff0000');
  expect(context.measureText('字字').width).toBe(24);
});

test('a context in pixels has twice the numbers', () => {
  const { context, marks, said } = openCanvas(1);
  context.translate(10, 20);
  context.fillRect(0, 0, 20, 20);
  expect(said).toEqual(['ready 400 200']);
  expect(marks()).toMatchObject([
    { transform: [1, 0, 0, 1, 5, 10], outline: { data: 'M0 0L10 0 10 10 0 10Z' } },
  ]);
  expect(context.getTransform().translateX).toBe(10);
});

test('arcs go the way that they are told', () => {
  const { context, marks } = openCanvas();
  context.arc(50, 50, 10, 0, Math.PI / 2, true);
  context.stroke();
  context.beginPath();
  context.moveTo(0, 0);
  context.arcTo(20, 0, 20, 20, 5);
  context.stroke();
  expect(marks().map(({ outline }) => outline.data)).toEqual([
    'M60 50A10 10 0 0 0 50 40A10 10 0 0 0 40 50A10 10 0 0 0 50 60',
    'M0 0L15 0A5 5 0 0 1 20 5',
  ]);
});

test('a path that grows and is stroked at each move stays one mark, and only its end is sent', () => {
  const { context, window, patches, drawn } = openCanvas();
  context.moveTo(0, 0);
  for (let move = 0; move < 2000; move++) {
    context.lineTo(move % 200, move % 97);
    context.stroke();
    context.save();
    window.flush();
  }
  expect(drawn().marks).toBe(1);
  expect(Math.max(...patches.slice(-100).map((patch) => JSON.stringify(patch).length))).toBeLessThan(1000);
});

test.each([
  [
    'clears it all',
    (context, frame) => (context.clearRect(0, 0, 200, 100), context.fillText(frame, 9, 50)),
    1,
  ],
  [
    'paints it over',
    (context, frame) => (context.fillRect(0, 0, 200, 100), context.fillText(frame, 9, 50)),
    2,
  ],
  [
    'clears a part',
    (context, frame) => (context.clearRect(0, 30, 90, 40), context.fillText(frame, 9, 50)),
    2,
  ],
  ['never clears', (context, frame) => context.fillText(frame % 10, 9, 50), 10],
  ['repeats a sheer mark', (context) => ((context.globalAlpha = 0.5), context.fillRect(0, 0, 9, 9)), 32],
  [
    'clears in strips',
    (context, frame) => (context.clearRect(0, (frame % 20) * 5, 200, 5), context.fillText(frame, 9, 50)),
    256,
  ],
])('an app that %s at each frame keeps few marks', (_way, paint, most) => {
  const { context, window, marks, warnings } = openCanvas();
  for (let frame = 0; frame < 1000; frame++) {
    paint(context, frame);
    window.flush();
  }
  expect(marks().length).toBeGreaterThan(0);
  expect(marks().length).toBeLessThanOrEqual(most);
  expect(warnings).toEqual([]);
});

test('dropping marks never changes what is seen', () => {
  const { context, window, marks } = openCanvas();
  const rect = fc.tuple(
    fc.nat(19),
    fc.nat(9),
    fc.integer({ min: 1, max: 20 }),
    fc.integer({ min: 1, max: 10 }),
  );
  const step = fc.tuple(
    fc.constantFrom('clear', '#ff0000', '#0000ff', 'rgba(0,255,0,0.5)'),
    rect,
    fc.boolean(),
  );
  /** Each cell lists its inks since the last one that hides. */
  function cellsAfter(steps) {
    const cells = Array.from({ length: 200 }, () => []);
    for (const [ink, [x, y, width, height]] of steps)
      cells.forEach((inks, at) => {
        const [column, row] = [at % 20, Math.floor(at / 20)];
        if (column < x || column >= x + width || row < y || row >= y + height) return;
        if (!ink.startsWith('rgba')) inks.length = 0;
        if (ink !== 'clear') inks.push(ink);
      });
    return cells;
  }
  const stepOf = ({ ink = 'clear', area, outline }) => {
    const [x, y, right, , , bottom] = outline?.data.match(/\d+/g).map(Number) ?? [];
    return [ink, (area ?? [x, y, right - x, bottom - y]).map((each) => each / 10)];
  };
  fc.assert(
    fc.property(fc.array(step, { maxLength: 600, size: 'max' }), (steps) => {
      context.reset();
      for (const [ink, area, ends] of steps) {
        context.fillStyle = ink;
        context[ink === 'clear' ? 'clearRect' : 'fillRect'](...area.map((each) => each * 10));
        if (ends && steps.length < 300) window.flush();
      }
      expect(cellsAfter(marks().map(stepOf))).toEqual(cellsAfter(steps));
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a clip or a turn keeps a clearing from hiding what it does not reach', () => {
  const { context, drawn } = openCanvas();
  context.fillText('kept', 150, 90);
  context.save();
  context.arc(20, 20, 10, 0, 7);
  context.clip();
  context.clearRect(0, 0, 200, 100);
  context.restore();
  context.rotate(1);
  context.clearRect(0, 0, 200, 100);
  expect(drawn().texts).toEqual(['kept']);
});

test('past its limit a canvas drops its oldest marks, and says so', () => {
  const { context, drawn, warnings } = openCanvas();
  for (let count = 0; count <= LIMITS.canvasMarks; count++) context.fillText(count, 9, 50);
  const { marks, texts } = drawn();
  expect(marks).toBeLessThanOrEqual(LIMITS.canvasMarks);
  expect(texts.at(-1)).toBe(String(LIMITS.canvasMarks));
  expect(warnings).toEqual([expect.stringContaining('oldest marks are dropped')]);
});

test('an offscreen drawing and pixels are drawn as images, and go when they are cleared', () => {
  const { context, entries, drawn } = openCanvas();
  const offscreen = new (globalNamed('OffscreenCanvas'))(50, 50);
  offscreen.getContext('2d').fillText('inside', 0, 20);
  const bitmap = offscreen.transferToImageBitmap();
  context.drawImage(bitmap, 10, 10);
  context.putImageData(context.createImageData(5, 5), 100, 0);
  expect([bitmap.width, drawn()]).toEqual([50, { marks: 2, texts: ['inside'] }]);
  expect(entries().at(-1)).toMatchObject({ from: [0, 0, 10, 10], area: [100, 0, 5, 5] });
  context.clearRect(0, 0, 200, 100);
  expect(entries()).toEqual([]);
});

test('reading pixels says that it cannot', () => {
  const { context, warnings } = openCanvas();
  expect(context.getImageData(0, 0, 2, 2).data).toHaveLength(64);
  expect(warnings).toEqual([expect.stringContaining('getImageData gives a blank image')]);
});

test('a page that comes back into view sends its drawing again', () => {
  const { context, window, drawn } = openCanvas();
  context.fillText('still here', 9, 50);
  window.flush();
  window.loaders.other = () => ({ $entry: { struct: Object } });
  window.open({ url: 'other' });
  window.flush();
  window.backTo(0);
  expect(drawn().texts).toEqual(['still here']);
});
