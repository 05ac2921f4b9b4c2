// TextInput, TextArea and Search.
import { colorOf, numberOf, optionsIn, textOf } from '../../../arkui/index.js';
import type { BehaviourKind, Style } from '../../../arkui/index.js';
import type { UiNode } from '../../../protocol/index.js';
import { nameIn, valueIn, type EnumName } from '../../enums/enums.js';
import { css, hints, members, read, type Attributes, type Component } from '../../tables/entries.js';
import { fontStyleOf } from '../font-attributes.js';
import { linesStyleOf, PARAGRAPH_ATTRIBUTES } from '../paragraph.js';
import { Editor } from './editor.js';
import { describeExtras, finishBox, isPassword, presentStyleOf } from './field-look.js';
import { applied, type Edit } from './filters.js';

const noPreview = (): object => ({ offset: -1, value: '' });

/** The events that an edit amounts to, by the end of their names. */
function eventsOf({ start, removed, added }: Edit): [name: string, value: object] {
  const direction = valueIn('TextDeleteDirection', 'BACKWARD');
  return added === ''
    ? ['Delete', { deleteOffset: start, direction, deleteValue: removed }]
    : ['Insert', { insertOffset: start, insertValue: added }];
}

function changeOf({ start, removed, added }: Edit, oldContent: string): object {
  const [rangeBefore, rangeAfter] = [removed, added].map(({ length }) => ({ start, end: start + length }));
  return { rangeBefore, rangeAfter, oldContent, oldPreviewText: noPreview() };
}

class Field extends Editor {
  #isRevealed = false;
  #givenReveal: unknown;

  describe(): void {
    describeExtras(this.widget, {
      isRevealed: this.#isRevealed,
      reveal: () => this.#reveal(),
      clear: () => this.replace(0, Infinity, ''),
      submit: () => this.submit(),
    });
  }

  override decorate(node: UiNode): void {
    super.decorate(node);
    Object.assign(node.style, presentStyleOf(this.widget));
    if (isPassword(this.widget) && !this.#isRevealed) node.variant = `${node.variant ?? ''} secret`;
  }

  protected finish(): void {
    const given = this.widget.draft.attribute('showPassword');
    if (given !== this.#givenReveal) this.#isRevealed = given === true;
    this.#givenReveal = given;
    finishBox(this.widget);
  }

  protected allows(edit: Edit): boolean {
    const { widget, text } = this;
    const [name, value] = eventsOf(edit);
    const change = { content: applied(text, edit), previewText: noPreview(), options: changeOf(edit, text) };
    return widget.emit(`onWill${name}`, value) !== false && widget.emit('onWillChange', change) !== false;
  }

  protected edited(edit: Edit, before: string, isTyped: boolean): void {
    const [name, value] = eventsOf(edit);
    if (isTyped) this.widget.emit(`onDid${name}`, value);
    this.widget.emit('onChange', this.text, noPreview(), changeOf(edit, before));
  }

  protected selected(start: number, end: number): void {
    this.widget.emit('onTextSelectionChange', start, end);
  }

  protected editingChanged(isEditing: boolean): void {
    for (const event of ['onEditChange', 'onEditChanged']) this.widget.emit(event, isEditing);
  }

  #reveal(): void {
    this.#isRevealed = !this.#isRevealed;
    this.widget.redraw();
    this.widget.emit('onSecurityStateChange', this.#isRevealed);
  }
}

export function placeholderStyleOf(font: unknown): Style {
  const { fontSize, fontWeight, fontFamily, fontStyle } = fontStyleOf(font);
  return {
    '--placeholder-size': fontSize,
    '--placeholder-weight': fontWeight,
    '--placeholder-family': fontFamily,
    '--placeholder-style': fontStyle,
  };
}

export const EDITOR_ATTRIBUTES: Attributes = {
  ...PARAGRAPH_ATTRIBUTES,
  ...read('enterKeyType customKeyboard onSubmit onCopy onCut onPaste onWillChange'),
  ...hints(`enableKeyboardOnFocus enablePreviewText keyboardAppearance stopBackPress barState selectionMenuHidden
    enableAutoFill enableAutoFillAnimation contentType passwordRules autoCapitalizationMode copyOption`),
  maxLength: (given) => ({
    maxLength:
      Number(given) >= 0 && Number.isFinite(Number(given)) && given !== null
        ? Math.floor(Number(given))
        : undefined,
  }),
  maxLines: (lines) => ({ style: linesStyleOf(lines) }),
};

const behaviour: BehaviourKind = (widget) => new Field(widget);

const field = (
  kind: 'input' | 'textarea',
  textOption: string,
  types: EnumName,
  own: Attributes,
): Component => ({
  create(options) {
    const { placeholder, [textOption]: text } = optionsIn(options);
    return { kind, isWide: true, placeholder: textOf(placeholder), value: textOf(text), behaviour };
  },
  attributes: {
    ...EDITOR_ATTRIBUTES,
    ...read(`inputFilter minFontSize maxFontSize onChange onEditChange onTextSelectionChange
      onWillInsert onDidInsert onWillDelete onDidDelete`),
    type: (given) => ({ inputType: nameIn(types, given) }),
    placeholderColor: css('--placeholder', colorOf),
    placeholderFont: (font) => ({ style: placeholderStyleOf(font) }),
    caretStyle: members({ color: ['caretColor', colorOf] }),
    textOverflow: css('textOverflow', (given) =>
      nameIn('TextOverflow', given) === 'Ellipsis' ? 'ellipsis' : '',
    ),
    ...own,
  },
});

export const FIELDS: Record<string, Component> = {
  TextInput: field(
    'input',
    'text',
    'InputType',
    read(`style caretPosition selectAll showPasswordIcon passwordIcon showPassword showError showUnit showUnderline
      underlineColor showCounter cancelButton onEditChanged onSecurityStateChange`),
  ),
  TextArea: field('textarea', 'text', 'TextAreaType', {
    ...read('style showCounter'),
    minLines: css('--least-lines', (lines) => numberOf(lines)?.toString()),
  }),
  Search: field('input', 'value', 'SearchType', {
    ...read('searchButton searchIcon cancelButton'),
    textFont: (font) => ({ style: fontStyleOf(font) }),
  }),
};
