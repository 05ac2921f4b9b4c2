import {
  describeBuilder,
  numberOf,
  optionsIn,
  part,
  put,
  warnOnce,
  type BehaviourKind,
  type Widget,
} from '../../../arkui/index.js';
import type { VectorPath } from '../../../protocol/index.js';
import { describeModified, isModified } from '../../controls/content-modifier.js';
import { keepRatio } from '../../controls/defaults.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { vpOf } from '../../scrolling/lengths.js';
import { innerSize, sized, type Size } from '../sized.js';
import { stopsOf, type Stops } from '../../common/stops.js';
import { bandOn, evenly, ring } from './bands.js';

const USUAL = evenly('#64bb5c', '#f7ce00', '#e84026');
const [THICKNESS, POINTER_SPACE, MOST_SECTIONS] = [4, 8, 9];

function figuresOf({ draft }: Widget): { value: number; min: number; max: number } {
  const options = optionsIn(draft.args[0]);
  const [least, most] = [numberOf(options.min) ?? 0, numberOf(options.max) ?? 100];
  const [min, max] = least > most ? [0, 100] : [least, most];
  const value = numberOf(draft.attribute('value') ?? options.value) ?? min;
  return { value: value < min || value > max ? min : value, min, max };
}

function sectionsOf(colors: unknown): { stops: Stops; weight: number }[] {
  const list: unknown[] = Array.isArray(colors) ? colors.slice(0, MOST_SECTIONS) : [[colors, 1]];
  const sections = list.flatMap((each) => {
    const [color, given]: unknown[] = Array.isArray(each) ? (each as unknown[]) : [];
    const [stops, weight = 0] = [stopsOf(color), numberOf(given)];
    return stops && weight > 0 ? [{ stops, weight }] : [];
  });
  return sections.length > 0 ? sections : [{ stops: USUAL, weight: 1 }];
}

function pathsOf(widget: Widget, { width, height }: Size): VectorPath[] {
  const { draft } = widget;
  const start = numberOf(draft.attribute('startAngle')) ?? 0;
  const sweep = ((((numberOf(draft.attribute('endAngle')) ?? 360) - start) % 360) + 360) % 360 || 360;
  const [radius, asked] = [Math.min(width, height) / 2, vpOf(draft.attribute('strokeWidth')) ?? 0];
  const thickness = Math.min(asked > 0 ? asked : THICKNESS, radius);
  const circle = ring(width / 2, height / 2, radius - thickness / 2);
  const [{ value, min, max }, colors] = [figuresOf(widget), draft.attribute('colors')];
  const reached = start + sweep * ((value - min) / (max - min) || 0);
  const band = (from: number, to: number, stops: Stops): VectorPath[] =>
    bandOn(circle, { from, to, width: thickness, stops, isRound: true });

  const sections = sectionsOf(colors);
  const whole = sections.reduce((sum, { weight }) => sum + weight, 0);
  let at = start;
  let paths = sections.map(({ stops, weight }) => band(at, (at += (sweep * weight) / whole), stops));
  // One plain colour fills the ring only as far as the value.
  const plain = Array.isArray(colors) ? undefined : stopsOf(colors);
  if (plain?.length === 1)
    paths = [band(start, reached, plain), paths.flat().map((each) => ({ ...each, strokeOpacity: 0.2 }))];

  const indicator = draft.attribute('indicator');
  if (indicator === null) return paths.reverse().flat();
  if (optionsIn(indicator).icon) warnOnce("A Gauge's indicator is drawn as a triangle, and not as its icon.");
  const tip = radius - Math.max(vpOf(optionsIn(indicator).space) ?? POINTER_SPACE, thickness / 2);
  const point = (distance: number, degrees: number): string => {
    const angle = (degrees * Math.PI) / 180;
    return `${(width / 2 + distance * Math.sin(angle)).toFixed(2)} ${(height / 2 - distance * Math.cos(angle)).toFixed(2)}`;
  };
  const base = tip - radius / 6;
  const data = `M${point(tip, reached)}L${point(base, reached - 7)} ${point(base, reached + 7)}Z`;
  return [...paths.reverse().flat(), { data, fill: '#182431', stroke: '#ffffff', strokeLinejoin: 'round' }];
}

/** Under the middle: the app's description, or else the limits if it gave any. */
function describeFoot(widget: Widget): void {
  const [description, options] = [widget.draft.attribute('description'), optionsIn(widget.draft.args[0])];
  if (description === null || (description === undefined && (options.min ?? options.max) === undefined))
    return;
  const place = { position: 'absolute', left: '28%', width: '44%', bottom: '0', height: '26%' };
  if (description !== undefined)
    return void part('foot', 'Description', { layout: 'stack', style: place }).$children(() =>
      describeBuilder(description),
    );
  const { min, max } = figuresOf(widget);
  const style = { ...place, justifyContent: 'space-around', alignItems: 'center' };
  part('limits', 'Limits', { layout: 'row', style }).$children(() => {
    for (const limit of [min, max])
      part('limit', 'Text', { kind: 'text', text: String(limit), style: { fontSize: '12px' } });
  });
}

const dial: BehaviourKind = (widget) => ({
  update: () => keepRatio(widget, 1),
  describe() {
    if (isModified(widget)) return describeModified(widget, figuresOf(widget));
    put(...widget.draft.children);
    describeFoot(widget);
  },
  ...sized(widget, (node, size) => {
    node.value = figuresOf(widget).value;
    if (!isModified(widget)) node.vector = { paths: pathsOf(widget, innerSize(size, widget.look.style)) };
  }),
});

export const Gauge: Component = {
  create: () => ({ kind: 'vector', layout: 'stack', behaviour: dial }),
  attributes: {
    ...read('value startAngle endAngle colors strokeWidth description indicator contentModifier'),
    ...hints('privacySensitive'),
  },
};
