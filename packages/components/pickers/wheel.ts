// The columns that every picker is made of.
import { colorOf, lengthOf, make, optionsIn, part, type BehaviourKind } from '../../arkui/index.js';
import { clamp } from '../common/clamp.js';
import { drawIcon } from '../overlays/icon.js';
import { styled } from '../overlays/panel.js';
import { ACCENT, INK, LINE, listIn, type Options } from '../overlays/values.js';
import { vpOf } from '../scrolling/lengths.js';

export interface Wheel {
  /** Tells it from the others, as columns come and go. */
  name: string;
  rows: string[];
  icons?: unknown[];
  index: number;
  /** It has ends even in a picker that loops. */
  isBounded?: boolean;
  /** `laps` counts the passes from its last row to its first, or the other way if it is negative. */
  pick(index: number, laps: number): void;
}

/** What a picker holds, whether it stands in a page or in a dialog. */
export interface PickerModel {
  /** Takes what the app gives at each build. The user's choice stays until the app gives another. */
  receive(settings: Options): void;
  wheels(): Wheel[];
}

interface Turning {
  rowHeight: number;
  turn(steps: number): void;
  choose(index: number): void;
}

const [ROW, SELECTED_ROW] = [36, 56];
const DEFAULT_STYLES = [
  { option: 'selectedTextStyle', size: 20, weight: 'Medium', color: ACCENT },
  { option: 'textStyle', size: 16, weight: 'Regular', color: INK },
  { option: 'disappearTextStyle', size: 14, weight: 'Regular', color: INK },
] as const;

const turning: BehaviourKind = (widget) => ({
  handle(event) {
    const given = widget.draft.attribute('turning') as Turning;
    if (event.type === 'choose') given.choose(event.index);
    else if (event.type === 'swipe' && (event.direction === 'up' || event.direction === 'down')) {
      const steps = Math.max(1, Math.round((event.distance ?? 0) / given.rowHeight));
      given.turn(event.direction === 'up' ? steps : -steps);
    } else return false;
    return true;
  },
});

function rowText(text: string, distance: number, settings: Options): void {
  const isUniform = settings.disableTextStyleAnimation === true;
  const { option, size, weight, color } = DEFAULT_STYLES[isUniform ? 1 : distance] ?? DEFAULT_STYLES[1];
  const style = optionsIn(settings[isUniform ? 'defaultTextStyle' : option]);
  const label = make('text', 'Text', text).fontSize(size).fontWeight(weight).fontColor(color).maxLines(1);
  styled(label.$set('flexShrink', 1), { font: style.font, fontColor: style.color });
}

function selectionMarks({ divider, selectedBackgroundStyle }: Options): void {
  const frame = { position: 'absolute', top: '0', bottom: '0', left: '0', right: '0', pointerEvents: 'none' };
  if (selectedBackgroundStyle) {
    const { color = '#0d182431', borderRadius = 24 } = optionsIn(selectedBackgroundStyle);
    part('background', 'Highlight', { style: frame }).backgroundColor(color).borderRadius(borderRadius);
  }
  if (divider === null || (selectedBackgroundStyle && divider === undefined)) return;
  const { strokeWidth, color, startMargin, endMargin } = optionsIn(divider);
  const style = {
    ...frame,
    left: lengthOf(startMargin) ?? '0',
    right: lengthOf(endMargin) ?? '0',
    borderWidth: `${lengthOf(strokeWidth) ?? '1px'} 0`,
    borderColor: colorOf(color ?? LINE),
  };
  part('divider', 'Divider', { style });
}

function drawWheel(wheel: Wheel, width: number | undefined, settings: Options, picked: () => void): void {
  const { rows, icons, index } = wheel;
  const loops = (settings.canLoop ?? settings.loop) !== false && !wheel.isBounded && rows.length > 1;
  const ownHeight = vpOf(settings.defaultPickerItemHeight) || undefined;
  const rowAt = (steps: number): number =>
    loops ? (((index + steps) % rows.length) + rows.length) % rows.length : index + steps;
  const pick = (next: number, laps: number): void => {
    if (rows[next] === undefined || (next === index && laps === 0)) return;
    wheel.pick(next, laps);
    picked();
  };
  const turn = (steps: number): void =>
    pick(clamp(rowAt(steps), 0, rows.length - 1), loops ? Math.floor((index + steps) / rows.length) : 0);
  const row = (steps: number): void => {
    const text = rows[rowAt(steps)];
    const chain = part(`row${steps}`, 'PickerRow', {
      layout: 'row',
      style: { alignItems: 'center', justifyContent: 'center', gap: '8px', userSelect: 'none' },
    }).height(ownHeight ?? (steps === 0 ? SELECTED_ROW : ROW));
    if (text === undefined) return;
    if (Math.abs(steps) === 2 && vpOf(settings.gradientHeight, 100) !== 0) chain.opacity(0.5);
    if (steps !== 0) chain.onClick(() => turn(steps));
    chain.$children(() => {
      if (steps === 0) selectionMarks(settings);
      drawIcon('icon', icons?.[rowAt(steps)]);
      rowText(text, Math.abs(steps), settings);
    });
  };
  part(wheel.name, 'PickerColumn', {
    layout: 'column',
    weight: width === undefined ? 1 : undefined,
    behaviour: turning,
    style: { alignItems: 'stretch', width: lengthOf(width) },
    node: { options: rows, value: index, takesSwipes: true },
  })
    .$set('turning', { rowHeight: ownHeight ?? ROW, turn, choose: (at) => pick(at, 0) } satisfies Turning)
    .$children(() => [-2, -1, 0, 1, 2].forEach(row));
}

/** For a row. `picked` is called after each change that the user makes. */
export function drawWheels(wheels: Wheel[], settings: Options, picked: () => void): void {
  const widths = listIn(settings.columnWidths);
  wheels.forEach((wheel, at) => drawWheel(wheel, vpOf(widths[at]) || undefined, settings, picked));
}

/** The numbers from `first` to `last` as a wheel. */
export function numberWheel(
  name: string,
  [first, last]: [number, number],
  value: number,
  label: (value: number) => string,
  pick: (value: number, laps: number) => void,
): Wheel {
  const rows = Array.from({ length: last - first + 1 }, (_, at) => label(first + at));
  return { name, rows, index: value - first, pick: (at, laps) => pick(first + at, laps) };
}
