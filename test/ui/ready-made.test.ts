import { expect, test } from 'vitest';
import { openPage } from '../support/page-rig.js';

const kit = Object.assign(
  {},
  ...Object.values(import.meta.glob('../../packages/kits/ready-made/ohos.*.ts', { eager: true })),
);

const open = (names, body, members = '') =>
  openPage(
    `import { ${names} } from '@kit.ArkUI'
    @Entry @Component struct Index { ${members}\n build() { Column() { ${body} } } }`,
    { globals: { require: () => kit } },
  );

test('ready-made dialogs act, report their checkbox and close', () => {
  const dialog = (builder) => `new CustomDialogController({ builder: ${builder} })`;
  const { click, texts, said, warnings } = open(
    'ConfirmDialog, SelectDialog, CustomContentDialog',
    `ForEach(['confirm', 'select', 'custom'], (name) => { Text(name).onClick(() => this[name].open()) })`,
    `@State count: number = 0
    @Builder content() { Text('n' + this.count).onClick(() => this.count++) }
    confirm = ${dialog(`ConfirmDialog({ title: 'Delete', checkTips: 'again', onCheckedChange: (on) => say(on),
      primaryButton: { value: 'no' }, secondaryButton: { value: 'yes', action: () => say('yes') } })`)}
    select = ${dialog(`SelectDialog({ title: 'Size', radioContent: [{ title: 'big', action: () => say('big') }] })`)}
    custom = ${dialog(`CustomContentDialog({ primaryTitle: 'Own', contentBuilder: () => { this.content() }, buttons: [{ value: 'ok' }] })`)}`,
  );
  click('confirm');
  click('again');
  click('Checkbox');
  click('yes');
  click('select');
  click('Radio');
  click('custom');
  click('n0');
  expect(texts()).toEqual(['Own', 'n1', 'ok']);
  click('ok');
  expect(texts()).toEqual(['confirm', 'select', 'custom']);
  expect(said).toEqual(['true', 'false', 'yes', 'big']);
  expect(warnings).toEqual([]);
});

test('segment buttons write their selection back, and follow their options', () => {
  const { click, send, texts } = open(
    'SegmentButton, SegmentButtonOptions, TabSegmentButtonV2, SegmentButtonV2Items',
    `SegmentButton({ options: this.options, selectedIndexes: $picked })
    TabSegmentButtonV2({ items: this.items, selectedIndex: this.tab!! })
    Text(this.picked + '/' + this.tab).id('state').onClick(() => this.options.buttons.push({ text: 'c' }))`,
    `@State options = SegmentButtonOptions.capsule({ buttons: [{ text: 'a' }, { text: 'b' }], multiply: true })
    items = new SegmentButtonV2Items([{ text: 'x' }, { text: 'y' }])
    @State picked: number[] = [0]; @State tab: number = 0`,
  );
  click('state');
  click('c');
  click('a');
  send('Segments', { type: 'choose', index: 1 }, 1);
  expect(texts()).toEqual(['a', 'b', 'c', 'x', 'y', '2/1']);
});

test('a chip closes, and a group reports its selection', () => {
  const { click, texts, said } = open(
    'Chip, ChipGroup',
    `Chip({ label: { text: 'tag' }, onClose: () => say('closed') })
    ChipGroup({ items: [{ label: { text: 'a' } }, { label: { text: 'b' } }], multiple: true, onChange: (indexes) => say(indexes) })`,
  );
  click('✕');
  click('b');
  click('a');
  expect([said, texts()]).toEqual([
    ['closed', '0,1', '1'],
    ['a', 'b'],
  ]);
});

test('bars call their actions, and keep what does not fit in a menu', () => {
  const { click, said, warnings } = open(
    'EditableTitleBar, EditableLeftIconType, SubHeader, OperationType, ToolBar, ItemState',
    `EditableTitleBar({ leftIconStyle: EditableLeftIconType.Cancel, title: 'Edit', onSave: () => say('save'), onCancel: () => say('cancel') })
    SubHeader({ primaryTitle: 'Recent', operationType: OperationType.TEXT_ARROW, operationItem: [{ value: 'all', action: () => say('all') }] })
    ToolBar({ toolBarList: this.tools })`,
    `@State tools = [...'abcdef'].map((content) => ({ content, state: content === 'b' ? ItemState.DISABLE : ItemState.ENABLE, action: () => say(content) }))`,
  );
  for (const label of ['✓', '✕', 'all', 'a', 'b', 'More', 'f']) click(label);
  expect(said).toEqual(['save', 'cancel', 'all', 'a', 'f']);
  expect(warnings).toEqual([]);
});

test('a counter keeps within its bounds, and one of dates passes the end of a month', () => {
  const { click, said } = open(
    'CounterComponent, CounterType',
    `CounterComponent({ options: { type: CounterType.LIST, numberOptions: { value: 1, max: 4, step: 2, onChange: (value) => say(value) } } })
    CounterComponent({ options: { type: CounterType.INLINE_DATE, dateOptions: { year: 2024, month: 2, day: 29, onDateChange: (date) => say(date) } } })`,
  );
  for (const label of ['+', '+', '+', '−', '▲']) click(label);
  expect(said).toEqual(['3', '4', '2', '2024-3-1']);
});
