// A RichEditor that holds plain text, as one span.
import { callHandler, colorOf, optionsIn, textOf, type BehaviourKind } from '../../../arkui/index.js';
import { optionsOf, restyle } from '../../controls/defaults.js';
import { hasFocus } from '../../controls/focus.js';
import { valueIn } from '../../enums/enums.js';
import { hints, read, type Component } from '../../tables/entries.js';
import { warnOfNoEffect } from '../controllers.js';
import { MutableStyledString, StyledString } from '../styled-string.js';
import { Editor, editors } from './editor.js';
import { rangeIn } from './field-controllers.js';
import { EDITOR_ATTRIBUTES, placeholderStyleOf } from './fields.js';
import type { Edit } from './filters.js';

const plainOnly = (method: string): void => warnOfNoEffect(method, 'a RichEditor holds plain text');

function spansIn(text: string, start: number, end: number): object[] {
  const offsetInSpan = [start, Math.min(end, text.length)];
  const textStyle = {
    fontColor: '#FF182431',
    fontSize: 16,
    fontStyle: valueIn('FontStyle', 'Normal'),
    fontWeight: 400,
    fontFamily: 'HarmonyOS Sans',
    decoration: { type: valueIn('TextDecorationType', 'None'), color: '#FF000000' },
  };
  const spanPosition = { spanIndex: 0, spanRange: [0, text.length] };
  return start < Math.min(end, text.length) ? [{ spanPosition, value: text, textStyle, offsetInSpan }] : [];
}

/** By controller. */
const contentListeners = new WeakMap<object, Record<string, unknown>>();

class PlainEditor extends Editor {
  #isReady = false;

  protected finish(): void {
    restyle(this.widget, { padding: '8px 16px' });
    if (!this.#isReady) this.widget.owner.surface.later(() => this.widget.emit('onReady'));
    this.#isReady = true;
  }

  protected allows({ start, removed, added }: Edit): boolean {
    const { widget, text } = this;
    const range = { start, end: start + removed.length };
    const direction = valueIn('RichEditorDeleteDirection', 'BACKWARD');
    const richEditorDeleteSpans = spansIn(text, start, range.end);
    const replacedSpans = spansIn(added, 0, Infinity);
    return (
      (added === ''
        ? widget.emit('aboutToDelete', {
            offset: start,
            direction,
            length: removed.length,
            richEditorDeleteSpans,
          })
        : widget.emit('aboutToIMEInput', { insertOffset: start, insertValue: added })) !== false &&
      widget.emit('onWillChange', {
        rangeBefore: range,
        replacedSpans,
        replacedImageSpans: [],
        replacedSymbolSpans: [],
      }) !== false &&
      callHandler(this.#listener.onWillChange, { range, replacementString: new StyledString(added) }) !==
        false
    );
  }

  protected edited({ start, removed, added }: Edit, _before: string, isTyped: boolean): void {
    const { widget, text } = this;
    const [before, after] = [removed, added].map(({ length }) => ({ start, end: start + length }));
    if (isTyped && added === '') widget.emit('onDeleteComplete');
    else if (isTyped) {
      widget.emit('onIMEInputComplete', spansIn(text, start, start + added.length)[0]);
      widget.emit('onDidIMEInput', after);
    }
    widget.emit('onDidChange', before, after);
    callHandler(this.#listener.onDidChange, before, after);
  }

  protected selected(start: number, end: number): void {
    this.widget.emit('onSelectionChange', { start, end });
    if (start < end)
      this.widget.emit('onSelect', { selection: [start, end], spans: spansIn(this.text, start, end) });
  }

  protected editingChanged(isEditing: boolean): void {
    this.widget.emit('onEditingChange', isEditing);
  }

  get #listener(): Record<string, unknown> {
    return contentListeners.get(optionsIn(optionsOf(this.widget).controller)) ?? {};
  }
}

class RichEditorBaseController {
  #typingStyle: object | undefined;

  getCaretOffset(): number {
    return editors.of(this)?.selection.end ?? -1;
  }

  setCaretOffset(offset: number): boolean {
    const editor = editors.of(this);
    if (!editor || !(offset >= 0 && offset <= editor.text.length)) return false;
    editor.select(offset);
    return true;
  }

  setSelection(start: number, end: number): void {
    editors.of(this)?.select(start, start === -1 && end === -1 ? Infinity : end);
  }

  isEditing(): boolean {
    const editor = editors.of(this);
    return editor !== undefined && hasFocus(editor.widget);
  }

  stopEditing(): void {
    editors.of(this)?.stopEditing();
  }

  getTypingStyle(): object | undefined {
    return this.#typingStyle;
  }

  setTypingStyle(style: object): void {
    this.#typingStyle = style;
    plainOnly('setTypingStyle');
  }

  getPreviewText = (): object => ({ offset: -1, value: '' });
  /** The browser's own menu is the only one, and closes by itself. */
  closeSelectionMenu(): void {}
  setTypingParagraphStyle = (): void => plainOnly('setTypingParagraphStyle');
  getLayoutManager = (): void => plainOnly('getLayoutManager');
  getCaretRect = (): void => plainOnly('getCaretRect');
}

const textIn = (controller: object): string => editors.of(controller)?.text ?? '';

export class RichEditorController extends RichEditorBaseController {
  addTextSpan(content: unknown, options?: object): number {
    const { offset, style, gesture } = optionsIn(options);
    const at = typeof offset === 'number' ? offset : Infinity;
    if (style ?? gesture) plainOnly("A span's style or gesture");
    return editors.of(this)?.replace(at, at, textOf(content)) === undefined ? -1 : 0;
  }

  deleteSpans(range?: object): void {
    editors.of(this)?.replace(...rangeIn(range), '');
  }

  getSpans(range?: object): object[] {
    return spansIn(textIn(this), ...rangeIn(range));
  }

  getParagraphs(range?: object): object[] {
    const [start, end] = rangeIn(range);
    return [...textIn(this).matchAll(/[^\n]*\n|[^\n]+/g)]
      .filter(({ index, 0: { length } }) => index < end && index + length > start)
      .map(({ index, 0: { length } }) => ({ style: {}, range: [index, index + length] }));
  }

  getSelection(): object {
    const { start = 0, end = 0 } = editors.of(this)?.selection ?? {};
    return { selection: [start, end], spans: spansIn(textIn(this), start, end) };
  }

  toStyledString(range?: object): StyledString {
    return new StyledString(textIn(this).substring(...rangeIn(range)));
  }

  fromStyledString = (styled: StyledString): object[] => spansIn(styled.getString(), 0, Infinity);
  addImageSpan = (): number => (plainOnly('addImageSpan'), -1);
  addBuilderSpan = (): number => (plainOnly('addBuilderSpan'), -1);
  addSymbolSpan = (): number => (plainOnly('addSymbolSpan'), -1);
  updateSpanStyle = (): void => plainOnly('updateSpanStyle');
  updateParagraphStyle = (): void => plainOnly('updateParagraphStyle');
}

export class RichEditorStyledStringController extends RichEditorBaseController {
  setStyledString(styled: StyledString): void {
    if (styled.getStyles(0, styled.length).length > 0) plainOnly("A StyledString's style");
    editors.of(this)?.replace(0, Infinity, styled.getString());
  }

  getStyledString(): MutableStyledString {
    return new MutableStyledString(textIn(this));
  }

  getSelection(): object {
    return editors.of(this)?.selection ?? { start: 0, end: 0 };
  }

  onContentChanged(listener: unknown): void {
    contentListeners.set(this, optionsIn(listener));
  }
}

const behaviour: BehaviourKind = (widget) => new PlainEditor(widget);

export const RICH_EDITOR: Component = {
  create: () => ({ kind: 'textarea', isWide: true, value: '', behaviour }),
  attributes: {
    ...EDITOR_ATTRIBUTES,
    ...read(`onReady onSelect onSelectionChange aboutToIMEInput onIMEInputComplete onDidIMEInput aboutToDelete
      onDeleteComplete onEditingChange onDidChange`),
    ...hints('copyOptions undoStyle'),
    placeholder(text, style) {
      const { font, fontColor } = optionsIn(style);
      return {
        placeholder: textOf(text),
        style: { ...placeholderStyleOf(font), '--placeholder': colorOf(fontColor) },
      };
    },
  },
};
