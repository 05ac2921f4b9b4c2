import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applied, editBetween } from '../../packages/components/text/fields/filters.js';
import { openPage } from '../support/page-rig.js';

function open(body, members = '') {
  const page = openPage(`@Entry @Component struct Index { ${members}\n build() { Column() { ${body} } } }`);
  return { ...page, type: (target, value) => page.send(target, { type: 'change', value, isEchoed: false }) };
}

test('an edit leads from one text to the other, and splits no character', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '😀', '😁'), maxLength: 6 });
  fc.assert(
    fc.property(text, text, fc.nat(8), (before, after, caret) => {
      const edit = editBetween(before, after, caret);
      expect(applied(before, edit)).toBe(after);
      expect(edit.added.isWellFormed()).toBe(true);
    }),
    { seed: 17 },
  );
});

test.each([
  ['.type(InputType.Number)', 'a1.2', '12'],
  ['.type(InputType.NUMBER_DECIMAL)', '1.2.3x', '1.23'],
  ['.type(InputType.Email)', 'a b@c@d', 'ab@cd'],
  [".inputFilter('^1[0-9]*$')", '123', '123'],
  [".inputFilter('[')", 'any', 'any'],
  ['.maxLength(2)', 'abc', 'ab'],
])('a field with %s makes of %s %s', (attributes, typed, kept) => {
  const { type, node } = open(`TextInput()${attributes}`);
  type('TextInput', typed);
  expect(node('TextInput').value).toBe(kept);
});

test('a refused letter is reported and taken back, and the events come in order', () => {
  const { type, said, node } = open(`
    TextInput().inputFilter('[a-z]', (refused) => say('refused', refused))
      .onEditChange((is) => say('editing', is))
      .onWillInsert(({ insertValue }) => insertValue !== 'x')
      .onDidDelete(({ deleteOffset, deleteValue }) => say('deleted', deleteOffset, deleteValue))
      .onChange((text) => say(text))`);
  for (const text of ['ab', 'ab1', 'abx', 'b']) type('TextInput', text);
  expect(said).toEqual(['editing true', 'ab', 'refused 1', 'deleted 0 a', 'b']);
  expect(node('TextInput').revision).toBe(2);
});

test('Enter ends editing or moves on, unless the app keeps it', () => {
  const { click, send, said, node } = open(`
    TextInput().id('a').enterKeyType(EnterKeyType.Next).onSubmit((key) => say(EnterKeyType[key]))
    TextInput({ text: 'kept' }).id('b').onSubmit((_key, event) => { event.keepEditableState(); say(event.text) })`);
  click('a');
  send('a', { type: 'submit' });
  send('b', { type: 'submit' });
  expect([said, node('a').isFocused, node('b').isFocused]).toEqual([['Next', 'kept'], undefined, true]);
});

test("a controller edits, selects and stops, and the app's own text reaches onChange", () => {
  const { click, said, node } = open(
    `TextArea({ text: $$this.text, controller: this.field }).defaultFocus(true).onChange((text) => say(text))
    Button('edit').onClick(() => {
      say(this.field.addText('XY', { offset: 1 }))
      this.field.deleteText({ start: 3 })
      this.field.setTextSelection(1, 99)
      this.field.stopEditing()
    })
    Button('set').onClick(() => (this.text += '!'))`,
    "@State text: string = 'abc'; field = new TextAreaController()",
  );
  expect(node('TextArea').isFocused).toBe(true);
  click('edit');
  expect(node('TextArea')).toMatchObject({ selection: { start: 1, end: 3 }, isFocused: undefined });
  click('set');
  expect(said).toEqual(['aXYbc', '3', 'aXY', 'aXY!']);
});

test('the buttons and notes of fields work', () => {
  const { click, type, texts, said, node, warnings } = open(`
    Search().searchButton('Go').onSubmit((text) => say('find', text))
    TextInput().type(InputType.Password).showError('Wrong').onSecurityStateChange((is) => say(is))
    TextArea({ text: 'ab' }).maxLength(5).showCounter(true)`);
  type('Search', 'cat');
  click('Go');
  click('CancelButton');
  expect(node('TextInput').variant).toContain('secret');
  click('PasswordIcon');
  expect(node('TextInput').variant).not.toContain('secret');
  expect([said, texts(), warnings]).toEqual([['find cat', 'true'], ['Go', 'Wrong', 'ab', '2/5'], []]);
});

test('a custom keyboard shows while its field is edited', () => {
  const { click, texts, window } = open(
    'TextInput({ controller: this.field }).customKeyboard(this.keys())',
    "field = new TextInputController(); @Builder keys() { Button('seven').onClick(() => this.field.addText('7')) }",
  );
  click('TextInput');
  click('seven');
  expect(texts()).toEqual(['7', 'seven']);
  window.pressBack();
  expect(texts()).toEqual(['7']);
});

test('a RichEditor holds plain text, and says what it cannot do', () => {
  const { type, said, warnings } = open(
    `RichEditor({ controller: this.editor })
      .onReady(() => { this.editor.addTextSpan('hi'); this.editor.addImageSpan('a.png') })
      .onIMEInputComplete(({ offsetInSpan }) => say(this.editor.getSpans()[0].value, offsetInSpan))`,
    'editor = new RichEditorController()',
  );
  type('RichEditor', 'hi all');
  expect([said, warnings]).toEqual([['hi all 2,6'], [expect.stringContaining('addImageSpan has no effect')]]);
});
