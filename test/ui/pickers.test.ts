import { expect, test } from 'vitest';
import { openPage } from '../support/page-rig.js';

function open(body, members = '') {
  const page = openPage(`@Entry @Component struct Index { ${members}\n build() { Column() { ${body} } } }`);
  const chosen = () =>
    page
      .elements()
      .filter(({ type }) => type === 'PickerColumn')
      .map(({ id, value }) => page.nodes.get(id).options[value]);
  const choose = (column, text) =>
    page.send(
      'PickerColumn',
      { type: 'choose', index: page.node('PickerColumn', column).options.indexOf(text) },
      column,
    );
  const swipe = (column, direction, distance) =>
    page.send('PickerColumn', { type: 'swipe', direction, distance }, column);
  return { ...page, chosen, choose, swipe };
}

test('a Select shows its value until a choice, by its list or by `choose`', () => {
  const { click, send, texts, said, node, warnings, window } = open(
    `Select([{ value: 'tea' }, { value: 'milk' }]).value('drink').selected($$this.index)
      .optionFont({ size: 12 }).onSelect((index, text) => say(index, text, this.index))
    Button('reset').onClick(() => (this.index = -1))`,
    '@State index: number = -1',
  );
  expect(node('Select')).toMatchObject({ text: 'drink', options: ['tea', 'milk'], value: -1 });
  click('drink');
  expect(texts()).toEqual(['tea', 'milk']);
  click('milk');
  expect(texts()).toEqual(['milk', 'reset']);
  send('Select', { type: 'choose', index: 0 });
  send('Select', { type: 'choose', index: 7 });
  expect(said).toEqual(['1 milk 1', '0 tea 0']);
  click('reset');
  click('drink');
  expect(window.pressBack()).toBe(true);
  expect(texts()).toEqual(['drink', 'reset']);
  expect(warnings).toEqual([]);
});

test('a TextPicker turns by clicks, swipes and choices, and stops at its ends unless it loops', () => {
  const { click, swipe, choose, chosen, said, texts } = open(
    `TextPicker({ range: ['a', 'b', 'c', 'd', 'e', 'f'], selected: $$this.index }).canLoop(this.loops)
      .onChange((value, index) => say(value, index, this.index))
    Button('ends').onClick(() => { this.loops = false; this.index = 4 })`,
    '@State index: number = 0; @State loops: boolean = true',
  );
  expect(texts()).toEqual(['e', 'f', 'a', 'b', 'c', 'ends']);
  click('f');
  swipe(0, 'up', 72);
  choose(0, 'd');
  click('ends');
  expect(chosen()).toEqual(['e']);
  swipe(0, 'up', 500);
  swipe(0, 'up', 500);
  expect(said).toEqual(['f 5 5', 'b 1 1', 'd 3 3', 'f 5 5']);
});

test('columns are independent in a table, and start again in a cascade', () => {
  const { choose, chosen, said } = open(`
    TextPicker({ range: [['a', 'b'], ['x', 'y']], value: ['b', 'y'] }).onChange((value, index) => say(value, index))
    TextPicker({ selected: [0, 1], range: [
      { text: 'fruit', children: [{ text: 'fig' }, { text: 'pear' }] },
      { text: 'nut', children: [{ text: 'pecan' }, { text: 'hazel' }] },
    ] }).onChange((value, index) => say(value, index))`);
  expect(chosen()).toEqual(['b', 'y', 'fruit', 'pear']);
  choose(0, 'a');
  choose(2, 'nut');
  expect(said).toEqual(['a,y 0,1', 'nut,pecan 1,0']);
});

test('a DatePicker keeps to real days in its range, and carries past the end of a month', () => {
  const { choose, swipe, chosen, said, node } = open(`
    DatePicker({ start: new Date(2023, 10, 5), end: new Date(2025, 0, 1), selected: new Date(2024, 0, 31) })
      .onChange(({ year, month, day }) => say(year, month, day))`);
  expect(chosen()).toEqual(['Jan', '31', '2024']);
  choose(0, 'Feb');
  swipe(1, 'up');
  choose(2, '2023');
  expect(said).toEqual(['2024 1 29', '2024 2 1', '2023 10 5']);
  expect(node('PickerColumn').options).toEqual(['Nov', 'Dec']);
});

test('a lunar DatePicker has leap months, and reports the solar date', () => {
  const { choose, chosen, said } = open(`
    DatePicker({ selected: new Date(2023, 0, 22) }).lunar(true).onDateChange((date) => say(date.toDateString()))`);
  expect(chosen()).toEqual(['2023年', '正月', '初一']);
  choose(1, '闰二月');
  choose(2, '廿一');
  expect(said).toEqual(['Wed Mar 22 2023', 'Tue Apr 11 2023']);
});

test('a TimePicker reports 24 hours whatever it shows, and a fresh Date for the same minute does not reset it', () => {
  const { choose, swipe, chosen, said } = open(
    `TimePicker({ selected: new Date(2024, 0, 1, 11, 5) }).enableCascade(true)
      .onChange(({ hour, minute }) => { say(hour, minute); this.turns++ })
    Text('' + this.turns)`,
    '@State turns: number = 0',
  );
  swipe(1, 'up');
  expect(chosen()).toEqual(['PM', '12', '05']);
  swipe(1, 'up');
  choose(0, 'AM');
  choose(2, '59');
  expect(said).toEqual(['12 5', '13 5', '1 5', '1 59']);
});

test('picker dialogs report changes, and accept or cancel', () => {
  const { click, choose, said, texts, window } = open(`
    Button('text').onClick(() => TextPickerDialog.show({ range: ['a', 'b'], onChange: ({ index }) => say('at', index),
      onAccept: ({ value }) => say(value), onCancel: () => say('cancel') }))
    Button('time').onClick(() => TimePickerDialog.show({ useMilitaryTime: true, selected: new Date(2024, 0, 1, 9, 30),
      onAccept: ({ hour, minute }) => say(hour, minute) }))
    Button('date').onClick(() => DatePickerDialog.show({ selected: new Date(2024, 4, 6, 7, 8), showTime: true,
      onDateAccept: (date) => say(date.getDate(), date.getHours()) }))
    Button('calendar').onClick(() => CalendarPickerDialog.show({ selected: new Date(2024, 4, 6),
      onAccept: (date) => say(date.toDateString()) }))`);
  click('text');
  choose(0, 'b');
  click('OK');
  click('text');
  window.pressBack();
  click('time');
  choose(0, '21');
  click('OK');
  click('date');
  choose(3, 'PM');
  click('OK');
  click('calendar');
  click('›');
  click('15');
  click('OK');
  expect(said).toEqual(['at 1', 'b', 'cancel', '21 30', '6 19', 'Sat Jun 15 2024']);
  expect(texts()).toEqual(['text', 'time', 'date', 'calendar']);
});

test('a CalendarPicker steps over the days that are disabled, and opens its month', () => {
  const { click, said, texts, window } = open(`
    CalendarPicker({ selected: new Date(2024, 4, 6), disabledDateRange: [{ start: new Date(2024, 4, 7), end: new Date(2024, 4, 9) }] })
      .onChange((date) => say(date.getDate()))`);
  click('▲');
  click('05/10/2024');
  click('8');
  click('20');
  window.pressBack();
  expect(said).toEqual(['10', '20']);
  expect(texts()[0]).toBe('05/20/2024');
});
