// Charts and progress that go round.
import { numberOf, optionsIn, textOf, type Chain } from '../../../arkui/index.js';
import { color, wordsOf } from '../../styles/values.js';
import { ACCENT, type View } from '../kind.js';
import { picture, tag } from './picture.js';

const TRACK = '#0000001a';
const RAINBOW = [
  '#f7ce00',
  '#f76223',
  '#f772ac',
  '#a575eb',
  '#7b79f7',
  '#4b8af3',
  '#73c1e6',
  '#69d14f',
  '#a5d61d',
];

/** Angles are in degrees, clockwise from the top. */
interface Ring {
  start: number;
  sweep: number;
  stroke: number;
  /** Each from and to a share of the sweep. */
  bands: [from: number, to: number, color: string | undefined][];
  /** The share at which a pointer stands. */
  pointer?: number;
}

const shareOf = (percent: unknown): number => Math.min(Math.max((numberOf(percent) ?? 0) / 100, 0), 1);

function drawRing(view: View, { start, sweep, stroke, bands, pointer }: Ring): Chain {
  const size = Math.min(view.room.width, view.room.height);
  const r = Math.max((size - stroke) / 2, 1);
  const turned = (share: number): string => `rotate(${start - 90 + sweep * share})`;
  const arcs = bands
    .filter(([from, to]) => to > from)
    .map(([from, to, paint]) =>
      tag('circle', {
        r,
        pathLength: 360,
        stroke: paint,
        'stroke-dasharray': `${Math.abs(sweep) * (to - from)} 360`,
        transform: turned(sweep < 0 ? to : from),
      }),
    );
  const mark =
    pointer === undefined
      ? ''
      : tag('circle', {
          cx: r,
          r: stroke / 3,
          fill: '#fff',
          stroke: '#000',
          'stroke-width': stroke / 8,
          transform: turned(pointer),
        });
  const look = { fill: 'none', 'stroke-width': stroke, 'stroke-linecap': 'round' };
  return picture(
    view,
    { ...look, viewBox: `${-size / 2} ${-size / 2} ${size} ${size}`, width: size, height: size },
    arcs.join('') + mark,
  );
}

function openRing(view: View, usualStroke: number): Omit<Ring, 'bands'> {
  const angleOf = (name: string): number => numberOf(view.declared[name]) ?? 240;
  return {
    start: angleOf('start-angle'),
    sweep: angleOf('total-angle'),
    stroke: view.length('stroke-width') ?? usualStroke,
  };
}

export function drawArc(view: View): Chain {
  const { element, declared } = view;
  const [track, paint] = [
    color(declared['background-color'] ?? '', 1) ?? TRACK,
    color(declared.color ?? ACCENT, 1),
  ];
  return drawRing(view, {
    ...openRing(view, 4),
    bands: [
      [0, 1, track],
      [0, shareOf(element.value('percent')), paint],
    ],
  });
}

function stacked(parts: [share: number, color: string | undefined][]): Ring['bands'] {
  let end = 0;
  return parts
    .map(([share, paint]): Ring['bands'][number] => [end, (end = Math.min(end + share, 1)), paint])
    .reverse();
}

export function drawGauge(view: View): Chain {
  const [colors, weights] = [wordsOf(view.declared.colors ?? ACCENT), wordsOf(view.declared.weights ?? '')];
  const sizes = colors.map((_color, at) => numberOf(weights[at]) ?? 1);
  const whole = sizes.reduce((sum, size) => sum + size, 0) || 1;
  const bands = stacked(colors.map((paint, at) => [(sizes[at] ?? 0) / whole, color(paint, 1)]));
  return drawRing(view, { ...openRing(view, 16), bands, pointer: shareOf(view.element.value('percent')) });
}

/** Each segment has the colour that it starts with. */
export function drawSegments(view: View): Chain {
  const { element } = view;
  const [given, type] = [element.structure('segments'), element.text('type')];
  const segments = type === 'loading' ? [{ value: 30 }] : Array.isArray(given) ? given : [given];
  const parts = segments
    .map(optionsIn)
    .map(({ value, startColor }, at): [number, string | undefined] => [
      shareOf(value),
      color(textOf(startColor), 1) ?? (type === 'rainbow' ? RAINBOW[at % RAINBOW.length] : ACCENT),
    ]);
  return drawRing(view, {
    start: 0,
    sweep: 360,
    stroke: view.length('stroke-width') ?? 12,
    bands: [[0, 1, TRACK], ...stacked(parts)],
  });
}
