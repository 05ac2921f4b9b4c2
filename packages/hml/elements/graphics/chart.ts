import { numberOf, optionsIn, textOf, type Chain } from '../../../arkui/index.js';
import { color } from '../../styles/values.js';
import type { Element } from '../../tree/element.js';
import type { ElementKinds, View } from '../kind.js';
import { escaped, picture, tag } from './picture.js';
import { drawGauge, drawSegments } from './rings.js';

const USUAL_COLOR = '#ff6384';
const MOST_TICKS = 20;

type Options = Record<string, unknown>;

/** In px. */
interface Plot {
  width: number;
  height: number;
  yOf(value: number): number;
}

const listIn = (given: unknown): unknown[] => (Array.isArray(given) ? given : []);
const paintOf = (given: unknown, otherwise = USUAL_COLOR): string => color(textOf(given), 1) ?? otherwise;
const valueOf = (point: unknown): number => numberOf(point) ?? numberOf(optionsIn(point).value) ?? 0;

function axisOf(given: unknown): { min: number; span: number; ticks: number; stroke?: string } {
  const { min, max, axisTick, display, color: paint } = optionsIn(given);
  const least = numberOf(min) ?? 0;
  const ticks = Math.min(Math.max(numberOf(axisTick) ?? 10, 1), MOST_TICKS);
  return {
    min: least,
    span: (numberOf(max) ?? 100) - least || 1,
    ticks,
    stroke: display === true ? paintOf(paint, '#c0c0c0') : undefined,
  };
}

/** What `append` has added, by series. */
const appended = (): Map<number, unknown[]> => new Map();

function lineOf(
  { strokeColor, fillColor, gradient }: Options,
  points: unknown[],
  step: number,
  plot: Plot,
  series: Options,
): string {
  const places = points.map(
    (point, at) => [Math.round(at * step * 10) / 10, plot.yOf(valueOf(point))] as const,
  );
  const [path, [lastX, lastY] = [0, 0]] = [places.join(' '), places.at(-1)];
  const area =
    gradient === true
      ? tag('polygon', {
          points: `0,${plot.height} ${path} ${lastX},${plot.height}`,
          fill: paintOf(fillColor),
          opacity: 0.5,
        })
      : '';
  const labels = points.map(optionsIn).map(({ description, textLocation, textColor }, at) => {
    const [x = 0, y = 0] = places[at] ?? [];
    if (description === undefined || textLocation === 'none') return '';
    return tag(
      'text',
      {
        x,
        y: y + (textLocation === 'bottom' ? 24 : -10),
        fill: paintOf(textColor, '#000'),
        'text-anchor': 'middle',
      },
      escaped(textOf(description)),
    );
  });
  const head = optionsIn(series.headPoint);
  const dot =
    series.headPoint && head.display !== false && points.length > 0
      ? tag('circle', {
          cx: lastX,
          cy: lastY,
          r: numberOf(head.size) ?? 5,
          fill: paintOf(head.fillColor),
          stroke: paintOf(head.strokeColor),
        })
      : '';
  const look = {
    fill: 'none',
    stroke: paintOf(strokeColor),
    'stroke-width': numberOf(optionsIn(series.lineStyle).width) ?? 2,
    'stroke-linejoin': 'round',
  };
  return area + tag('polyline', { points: path, ...look }) + dot + labels.join('');
}

function barsOf(sets: Options[], plot: Plot, groups: number): string[] {
  const slot = plot.width / groups;
  const width = (0.8 * slot) / sets.length;
  return sets.flatMap(({ data, fillColor }, set) =>
    listIn(data).map((point, at) => {
      const y = plot.yOf(valueOf(point));
      return tag('rect', {
        x: (at + 0.1) * slot + set * width,
        y,
        width,
        height: Math.max(plot.height - y, 0),
        fill: paintOf(fillColor),
      });
    }),
  );
}

function pointsOf(element: Element, { data }: Options, serial: number, most: number): unknown[] {
  const [points, more] = [listIn(data), element.keep(appended).get(serial) ?? []];
  more.splice(0, Math.max(more.length - most, 0));
  return more.length > 0 ? [...points, ...more].slice(-most) : points;
}

function drawPlot(view: View): Chain {
  const { element, room } = view;
  const [width, height] = [room.width / element.page.scale, room.height / element.page.scale];
  const [options, sets] = [
    optionsIn(element.structure('options')),
    listIn(element.structure('datasets')).map(optionsIn),
  ];
  const [x, y] = [axisOf(options.xAxis), axisOf(options.yAxis)];
  const plot: Plot = {
    width,
    height,
    yOf: (value) => Math.round(10 * height * (1 - (value - y.min) / y.span)) / 10,
  };
  const marks = (count: number, mark: (share: number) => string): string =>
    Array.from({ length: count + 1 }, (_none, at) => mark(at / count)).join('');
  const axes = [
    x.stroke &&
      tag('path', {
        stroke: x.stroke,
        'stroke-width': 2,
        d: `M0 ${height}h${width}${marks(x.ticks, (share) => `M${share * width} ${height}v-10`)}`,
      }),
    y.stroke &&
      tag('path', {
        stroke: y.stroke,
        'stroke-width': 2,
        d: `M0 0v${height}${marks(y.ticks, (share) => `M0 ${share * height}h10`)}`,
      }),
  ];
  const drawn =
    element.text('type') === 'bar'
      ? barsOf(sets, plot, Math.max(x.ticks, ...sets.map(({ data }) => listIn(data).length)))
      : sets.map((set, at) =>
          lineOf(
            set,
            pointsOf(element, set, at, Math.ceil(x.span) + 1),
            width / x.span,
            plot,
            optionsIn(options.series),
          ),
        );
  return picture(
    view,
    { viewBox: `0 0 ${width} ${height}`, width, height, preserveAspectRatio: 'none', 'font-size': 20 },
    [...drawn, ...axes].join(''),
  );
}

export const CHART: ElementKinds = {
  chart: {
    attributes: 'type options datasets segments percent effects animationduration',
    styles: 'stroke-width start-angle total-angle colors weights',
    appetite: { fills: true },
    draw(view) {
      const type = view.element.text('type');
      if (type === 'gauge') return drawGauge(view);
      return ['progress', 'loading', 'rainbow'].includes(type) ? drawSegments(view) : drawPlot(view);
    },
    methods: {
      append(element, { serial, data }) {
        const [all, index] = [element.keep(appended), numberOf(serial) ?? 0];
        all.set(index, [...(all.get(index) ?? []), ...listIn(data)]);
        element.page.redraw();
      },
    },
  },
};
