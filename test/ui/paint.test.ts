import { describe, expect, test } from 'vitest';
import { isSafeDeclaration, pictureIn, safeNode } from '../../packages/console/page/ui/safe-style.js';
import { openPage } from '../support/page-rig.js';

const open = (chain) =>
  openPage(`@Entry @Component struct Index { @Builder under() { Text('under') } build() { Row()${chain} } }`);

const STOPS = "colors: [['#f00', 0], ['#00f', 1]]";

test.each([
  [
    '.blur(0).grayscale(1).grayscale(0.5).hueRotate("0.5turn")',
    { filter: 'blur(0px) grayscale(0.5) hue-rotate(180deg)' },
  ],
  ['.shadow({ radius: 20, offsetY: 4, color: "#80000000" })', { boxShadow: '0px 2px 10px #00000080' }],
  ['.shadow(ShadowStyle.OUTER_DEFAULT_XS)', { boxShadow: expect.stringContaining('4px') }],
  [
    `.linearGradient({ angle: '90deg', repeating: true, ${STOPS} })`,
    { backgroundImage: 'repeating-linear-gradient(90deg, #f00 0%, #00f 100%)' },
  ],
  [
    `.radialGradient({ center: [5, '50%'], radius: 9, ${STOPS} })`,
    { backgroundImage: 'radial-gradient(9px 9px at 5px 50%, #f00 0%, #00f 100%)' },
  ],
  [
    `.sweepGradient({ center: [5, 5], start: 0, end: 180, ${STOPS} })`,
    { backgroundImage: 'conic-gradient(from 90deg at 5px 5px, #f00 0deg, #00f 180deg)' },
  ],
  [
    '.rotate({ y: 1, angle: 45, centerX: 0 }).scale({ x: 2 })',
    { rotate: '0 1 0 45deg', scale: '2 1', transformOrigin: '0px 50%' },
  ],
  [
    '.transform({ matrix4x4: [1,0,0,0, 0,1,0,0, 0,0,1,0, 20,0,0,1] })',
    { transform: expect.stringMatching(/ 10, 0, 0, 1\)$/) },
  ],
  [
    '.borderRadius({ topStart: 4, bottomEnd: 8 }).margin({ end: 3 })',
    { borderRadius: '4px 0 8px 0', margin: '0 3px 0 0' },
  ],
  ['.outline({ width: 2, color: "#f00" })', { '--outline-width': '2px', '--outline-color': '#f00' }],
  ['.backgroundBlurStyle(BlurStyle.Thin)', { backdropFilter: expect.stringContaining('blur') }],
  ['.blendMode(BlendMode.COLOR_DODGE)', { mixBlendMode: 'color-dodge' }],
])('%s is painted, and passes the console', (chain, style) => {
  const { node, warnings } = open(chain);
  expect(safeNode(node('Row')).style).toMatchObject(style);
  expect(warnings).toEqual([]);
});

test('undefined undoes an attribute', () => {
  const { style } = open(
    '.backgroundColor("#f00").width(5).backgroundColor(undefined).width(undefined)',
  ).node('Row');
  expect([style.backgroundColor, style.width]).toEqual([undefined, undefined]);
});

test('a background picture is named apart from the style', () => {
  const { node } = open(
    '.backgroundImageSize(ImageSize.Cover).backgroundImage("a.png", ImageRepeat.X).backgroundImagePosition(Alignment.BottomEnd)',
  );
  expect(node('Row')).toMatchObject({
    backgroundImage: 'a.png',
    style: {
      backgroundSize: 'cover, auto',
      backgroundRepeat: 'repeat-x',
      backgroundPosition: '100% 100%, 0 0',
    },
  });
});

test('a builder is drawn as a background', () => {
  expect(open('.background(this.under)').texts()).toEqual(['under']);
});

describe("the console's filter", () => {
  test.each([
    ['backgroundImage', 'url(/picture)'],
    ['background', 'red URL("/picture")'],
    ['backgroundImage', 'u\\72l(/picture)'],
    ['maskImage', '-webkit-image-set("/picture" 1x)'],
    ['--hidden', 'image-set(var(--address) 1x)'],
    ['cursor', 'src("/picture")'],
    ['filter', 'blur(1px) url(#elsewhere)'],
    ['content', 'attr(data-node)'],
    ['color', 'red; position: fixed'],
    ['color', '@import "/sheet"'],
    ['cssText', 'color: red'],
    ['length', '1'],
    ['anchorName', '--console'],
    ['view-transition-name', 'root'],
  ])('drops %s: %s', (property, value) => {
    expect(isSafeDeclaration(property, value)).toBe(false);
  });

  test.each([
    ['width', 'calc((100% - 4px) * 0.5)'],
    ['gridTemplateColumns', 'repeat(2, minmax(0, 1fr))'],
    ['fontFamily', '"Noto Sans", var(--sans)'],
    ['clipPath', 'path("M0 0 L5 5 Z")'],
    ['transform', 'translateX(4px) rotateY(5deg)'],
  ])('keeps %s: %s', (property, value) => {
    expect(isSafeDeclaration(property, value)).toBe(true);
  });

  test('covers every style that a node has', () => {
    const style = { color: 'red', backgroundImage: 'url(/picture)' };
    const node = {
      style,
      stateStyles: { pressed: style },
      motions: [{ from: style, to: style }],
      exit: { to: style },
    };
    const json = JSON.stringify(safeNode(node));
    expect([json.match(/red/g).length, json.includes('url')]).toEqual([5, false]);
  });

  test('a data URL cannot end its own string', () => {
    expect(pictureIn('data:image/png,"), url("/picture').match(/"/g)).toHaveLength(2);
  });
});

test("a slider's and a progress bar's gradients take offsets as shares or percentages, in any order", () => {
  const { node } = openPage(`
    const colors = new LinearGradient([{ color: '#0000ff', offset: '100%' }, { color: '#ff0000', offset: 0.25 }])
    @Entry @Component struct Index { build() { Column() {
      Slider().trackColor(colors)
      Progress({ value: 1 }).color(colors)
    } } }`);
  const stops = '#ff0000 25%, #0000ff 100%, #0000ff 100%';
  expect([node('Slider').style['--track-stops'], node('Progress').style['--done-stops']]).toEqual([
    stops,
    stops,
  ]);
});
