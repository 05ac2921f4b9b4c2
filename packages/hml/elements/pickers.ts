import { make, optionsIn, part, textOf, type Chain } from '../../arkui/index.js';
import { DatePickerDialog, TextPickerDialog, TimePickerDialog } from '../../components/index.js';
import type { Element } from '../tree/element.js';
import { fire } from '../tree/events.js';
import type { ElementKinds, View } from './kind.js';

type Result = Record<string, unknown>;

/** An option's text is apart from its `value`. */
export const labelOf = (option: Element): string => option.text('content') || option.text('value');

function drawSelect({ element, style }: View): Chain {
  const options = element.childrenNamed('option').filter(({ isShown }) => isShown);
  const index = Math.max(
    options.findLastIndex((option) => option.flag('selected')),
    0,
  );
  const chosen = options[index];
  if (style.height) style.minHeight = '0';
  return make(
    element.key,
    'Select',
    options.map((option) => ({ value: labelOf(option), icon: option.image(option.value('icon')) })),
  )
    .$set('selected', index)
    .$set('value', chosen && labelOf(chosen))
    .$set('onSelect', (at: number) => {
      options.forEach((option, place) => option.change('selected', place === at));
      fire(element, 'change', { newValue: options[at]?.text('value') });
    });
}

const numbersIn = (text: string): number[] => text.match(/\d+/g)?.map(Number) ?? [];

function dateIn(text: string): Date | undefined {
  const [year, month = 1, day = 1] = numbersIn(text);
  return year === undefined ? undefined : new Date(year, month - 1, day);
}

/** From `HH:mm:ss`, or for a date and time `MM-DD-HH-mm` or `YYYY-MM-DD-HH-mm`. */
function momentOf(picker: Element): Date {
  const [given, now] = [numbersIn(picker.text('selected')), new Date()];
  if (given.length === 0) return now;
  if (picker.text('type') === 'time')
    return new Date(now.setHours(given[0] ?? 0, given[1] ?? 0, given[2] ?? 0));
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0] =
    given.length === 4 ? [now.getFullYear(), ...given] : given;
  return new Date(year, month - 1, day, hour, minute);
}

const textsIn = (given: unknown): string[] => (Array.isArray(given) ? given.map(textOf) : []);

function optionsOf(picker: Element): Result {
  const [type, range] = [picker.text('type'), picker.structure('range')];
  const useMilitaryTime = picker.number('hours') !== 12;
  if (type === 'time')
    return {
      selected: momentOf(picker),
      useMilitaryTime,
      format: picker.flag('containsecond') ? 'HOUR_MINUTE_SECOND' : undefined,
    };
  if (type === 'date' || type === 'datetime') {
    const [start, end] = [dateIn(picker.text('start')), dateIn(picker.text('end'))];
    return {
      start,
      end,
      selected: momentOf(picker),
      lunar: picker.flag('lunar'),
      lunarSwitch: picker.flag('lunarswitch'),
      showTime: type === 'datetime',
      useMilitaryTime,
    };
  }
  if (type !== 'multi-text') return { range: textsIn(range), selected: picker.number('selected') ?? 0 };
  const selected = picker.structure('selected');
  const columns = Array.isArray(range) ? range.slice(0, picker.number('columns')).map(textsIn) : [];
  return { range: columns, selected: columns.map((_column, at) => Number(optionsIn(selected)[at]) || 0) };
}

/** Keeps the choice for the next time, and tells the app. Months count from 0. */
function choose(picker: Element, { value, index, year, month, day, hour, minute, second }: Result): void {
  const type = picker.text('type');
  const time = { hour, minute, ...(picker.flag('containsecond') && { second }) };
  if (index !== undefined) {
    picker.change('selected', index);
    fire(picker, 'change', { newValue: value, newSelected: index });
  } else if (type === 'time') {
    picker.change('selected', [hour, minute, second].join(':'));
    fire(picker, 'change', time);
  } else {
    picker.change('selected', [year, Number(month) + 1, day, hour ?? 0, minute ?? 0].join('-'));
    fire(picker, 'change', { year, month, day, ...(type === 'datetime' && time) });
  }
}

const familyOf = (picker: Element): 'Date' | 'Time' | 'Text' =>
  picker.text('type').startsWith('date') ? 'Date' : picker.text('type') === 'time' ? 'Time' : 'Text';

const turnedOf = (): { indexes: unknown } => ({ indexes: undefined });

/** Of a picker with several columns of text, those whose wheels have moved. */
function tellOfColumns(picker: Element, indexes: unknown): void {
  if (picker.text('type') !== 'multi-text' || !Array.isArray(indexes)) return;
  const [turned, { range, selected }] = [picker.keep(turnedOf), optionsOf(picker)];
  const before = optionsIn(turned.indexes ?? selected);
  turned.indexes = [...(indexes as number[])];
  for (const [column, newSelected] of (indexes as number[]).entries()) {
    const newValue = (range as string[][])[column]?.[newSelected];
    if (newSelected !== before[column]) fire(picker, 'columnchange', { column, newValue, newSelected });
  }
}

function showPicker(picker: Element): void {
  picker.keep(turnedOf).indexes = undefined;
  ({ Date: DatePickerDialog, Time: TimePickerDialog, Text: TextPickerDialog })[familyOf(picker)].show({
    ...optionsOf(picker),
    onAccept: (result: Result) => choose(picker, result),
    onCancel: () => fire(picker, 'cancel'),
    onChange: ({ index }: Result) => tellOfColumns(picker, index),
  });
}

function drawPickerView({ element }: View): Chain {
  const [options, family] = [optionsOf(element), familyOf(element)];
  const now = momentOf(element);
  const moment = {
    year: now.getFullYear(),
    month: now.getMonth(),
    day: now.getDate(),
    hour: now.getHours(),
    minute: now.getMinutes(),
  };
  const wheels = (type: string): void => {
    const chain = make(type, `${type}Picker`, options)
      .layoutWeight(1)
      .onChange((value: unknown, index: unknown) => {
        tellOfColumns(element, index);
        choose(element, type === 'Text' ? { value, index } : { ...moment, ...optionsIn(value) });
      });
    if (type === 'Time') chain.$set('useMilitaryTime', options.useMilitaryTime);
    if (type === 'Date') chain.$set('lunar', options.lunar);
  };
  return part(element.key, 'picker-view', { layout: 'row', isWide: true }).$children(() => {
    wheels(family);
    if (options.showTime === true) wheels('Time');
  });
}

const PICKER_ATTRIBUTES =
  'type range selected start end lunar lunarswitch containsecond hours columns vibrate';

export const PICKERS: ElementKinds = {
  select: { events: 'change', draw: drawSelect },
  option: { attributes: 'value content selected icon', isPassive: true, draw: () => undefined },
  picker: {
    attributes: `${PICKER_ATTRIBUTES} value`,
    events: 'change columnchange cancel',
    styles: 'text-color allow-scale',
    defaults: { 'font-size': '16fp', 'min-height': '24vp', 'min-width': '48vp' },
    draw: ({ element, declared }) =>
      part(element.key, 'picker', { kind: 'text', text: element.text('value') })
        .fontColor(declared['text-color'] ?? '#e5000000')
        .onClick(() => showPicker(element)),
    methods: { show: showPicker },
  },
  'picker-view': { attributes: PICKER_ATTRIBUTES, events: 'change columnchange', draw: drawPickerView },
};
