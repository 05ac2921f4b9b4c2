import { numberOf, optionsIn, type BehaviourKind, type Widget } from '../../../arkui/index.js';
import type { VectorPath } from '../../../protocol/index.js';
import { contentModifier, isModified } from '../../controls/content-modifier.js';
import { keepRatio } from '../../controls/defaults.js';
import { nameIn } from '../../enums/enums.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { vpOf } from '../../scrolling/lengths.js';
import { innerSize, sized, type Size } from '../sized.js';
import { stopsOf, type Stops } from '../../common/stops.js';
import { bandOn, evenly, ring } from './bands.js';

const COLORS = [
  ['#f7ce00', '#f99b11'],
  ['#f76b1c', '#fa2a2d'],
  ['#ff5d91', '#e6335e'],
  ['#c463e8', '#8a2be2'],
  ['#7e7aff', '#4b48f7'],
  ['#4facfe', '#007dff'],
  ['#73dfe7', '#00aaee'],
  ['#6de0b8', '#00bfc9'],
  ['#a5d61d', '#41ba41'],
].map((pair) => evenly(...pair));
const [THICKNESS, GAP, TRACK] = [24, 2, '#18243114'];

/** It shows nine values at most. With no maximum, they fill it. */
function figuresOf({ draft }: Widget): { values: number[]; maxValue: number } {
  const { values: given, max } = optionsIn(draft.args[0]);
  const list: unknown[] = Array.isArray(given) ? given.slice(0, COLORS.length) : [];
  const values = list.map((each) => Math.max(0, numberOf(each) ?? 0));
  const most = numberOf(max) ?? 100;
  return { values, maxValue: most > 0 ? most : values.reduce((sum, each) => sum + each, 0) };
}

function sharesOf(widget: Widget): { from: number; to: number; stops: Stops }[] {
  const [{ values, maxValue }, colors] = [figuresOf(widget), widget.draft.attribute('valueColors')];
  let reached = 0;
  return values.map((value, index) => {
    const from = reached;
    reached = Math.min(1, reached + (value / maxValue || 0));
    const own = Array.isArray(colors) ? stopsOf(colors[index]) : undefined;
    return { from, to: reached, stops: own ?? COLORS[index] ?? [] };
  });
}

const isLine = (options: unknown): boolean => nameIn('DataPanelType', optionsIn(options).type) === 'Line';

function pathsOf(widget: Widget, { width, height }: Size): VectorPath[] {
  const { draft } = widget;
  const track = stopsOf(draft.attribute('trackBackgroundColor')) ?? evenly(TRACK);
  const shares = sharesOf(widget);
  if (isLine(draft.args[0]))
    return [{ from: 0, to: 1, stops: track }, ...shares].flatMap(({ from, to, stops }) =>
      bandOn((start, end) => `M${start} ${height / 2}H${end}`, {
        from: from * width,
        to: to * width - (to < 1 ? GAP : 0),
        width: height,
        stops,
        isRound: false,
      }),
    );
  const radius = Math.min(width, height) / 2;
  const asked = vpOf(draft.attribute('strokeWidth')) ?? -1;
  const thickness = Math.min(asked < 0 ? THICKNESS : asked, radius);
  const circle = ring(width / 2, height / 2, radius - thickness / 2);
  // The end of each lies over the start of the next.
  return [{ from: 0, to: 1, stops: track }, ...shares.reverse()].flatMap(({ from, to, stops }) =>
    bandOn(circle, { from: from * 360, to: to * 360, width: thickness, stops, isRound: true }),
  );
}

const panel: BehaviourKind = (widget) => ({
  update() {
    const { style } = widget.look;
    if (!isLine(widget.draft.args[0])) return keepRatio(widget, 1);
    style.height ||= `${THICKNESS}px`;
    if (!style.aspectRatio) style.width ||= '100%';
  },
  ...sized(widget, (node, size) => {
    if (!isModified(widget)) node.vector = { paths: pathsOf(widget, innerSize(size, widget.look.style)) };
  }),
});

export const DataPanel: Component = {
  create: (options) => ({
    kind: 'vector',
    style: isLine(options) ? { overflow: 'clip', borderRadius: '8px' } : {},
    behaviour: panel,
  }),
  attributes: {
    ...read('valueColors trackBackgroundColor strokeWidth'),
    ...hints('closeEffect'),
    contentModifier: contentModifier(figuresOf),
  },
};
