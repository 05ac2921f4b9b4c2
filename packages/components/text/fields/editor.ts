// The text, the caret and the focus of any kind of field.
import { describeBuilder, numberOf, pageFollows, part, windowAround } from '../../../arkui/index.js';
import type { Behaviour, Widget } from '../../../arkui/index.js';
import type { UiEvent, UiNode } from '../../../protocol/index.js';
import { clamp } from '../../common/clamp.js';
import { store, wasChangedByApp } from '../../controls/change.js';
import { optionsOf } from '../../controls/defaults.js';
import { enrol, giveFocus, hasFocus, moveFocus, neighbourOf, showFocus } from '../../controls/focus.js';
import { nameIn, valueIn } from '../../enums/enums.js';
import { Bindings, warnOfNoEffect } from '../controllers.js';
import { applied, editBetween, filtered, type Edit } from './filters.js';

export const editors = new Bindings<Editor>();

/** A kind of field says what its events are called, and what they are given. */
export abstract class Editor implements Behaviour {
  readonly widget: Widget;
  readonly #leave: () => void;
  #range: { start: number; end: number } | undefined;
  #placed: UiNode['selection'];
  #givenCaret: unknown;
  /** The text before the present draft. */
  #shown = '';
  #closeKeyboard: (() => void) | undefined;

  constructor(widget: Widget) {
    this.widget = widget;
    this.#leave = enrol(widget, (isFocused) => this.#follow(isFocused));
  }

  /** Asks the app about a user's edit. */
  protected abstract allows(edit: Edit): boolean;
  protected abstract edited(edit: Edit, before: string, isTyped: boolean): void;
  protected abstract selected(start: number, end: number): void;
  protected abstract editingChanged(isEditing: boolean): void;
  /** Finishes the look, for each draft. */
  protected abstract finish(): void;

  get text(): string {
    return String(this.widget.value ?? '');
  }

  get selection(): { start: number; end: number } {
    const { length } = this.text;
    const { start = length, end = length } = this.#range ?? {};
    return { start: Math.min(start, length), end: Math.min(end, length) };
  }

  get enterKey(): string {
    const { draft, look } = this.widget;
    const usual = draft.type === 'Search' ? 'Search' : look.kind === 'input' ? 'Done' : 'NEW_LINE';
    return nameIn('EnterKeyType', draft.attribute('enterKeyType')) ?? usual;
  }

  update(): void {
    const { widget } = this;
    editors.bind(this, optionsOf(widget).controller);
    if (this.text.length > (widget.look.maxLength ?? Infinity))
      widget.value = this.text.slice(0, widget.look.maxLength);
    const before = this.#shown;
    if (wasChangedByApp(widget) && pageFollows('controlsReportAppChanges')) {
      const edit = editBetween(before, this.text);
      widget.owner.surface.later(() => this.edited(edit, before, false));
    }
    if (before !== this.text) this.#range = undefined;
    this.#shown = this.text;
    const caret = numberOf(widget.draft.attribute('caretPosition'));
    if (caret !== undefined && caret !== this.#givenCaret)
      widget.owner.surface.later(() => this.select(caret));
    this.#givenCaret = caret;
    this.finish();
  }

  decorate(node: UiNode): void {
    showFocus(this.widget, node);
    node.selection = this.#placed;
    node.variant = `${node.variant ?? ''} enter-${this.enterKey.toLowerCase()}`.trim();
  }

  handle(event: UiEvent): boolean {
    if (event.id !== this.widget.id) return false;
    if (/^(click|focus|change)$/.test(event.type) && !hasFocus(this.widget)) giveFocus(this.widget, false);
    if (event.type === 'change') this.#type(String(event.value), event.isEchoed !== false);
    else if (event.type === 'submit') this.submit();
    else if (event.type === 'selectText') this.#moveCaret(event.start, event.end);
    else if (event.type === 'clipboard') this.#clipboard(event.action, event.text);
    else return event.type === 'focus';
    return true;
  }

  dispose(): void {
    this.#leave();
    this.#closeKeyboard?.();
    editors.bind(this);
  }

  /** For the app, whose choice the browser must follow. */
  select(start: number, end = start): void {
    this.#moveCaret(start, end);
    this.#placed = { ...this.selection, revision: (this.#placed?.revision ?? 0) + 1 };
    this.widget.redraw();
  }

  /** For a controller, or a button in the field. Returns where the caret is afterwards. */
  replace(start: number, end: number, added: string): number {
    const { text } = this;
    const [from = 0, to = 0] = [start, end].map((at) => clamp(at || 0, 0, text.length)).sort((a, b) => a - b);
    const next = this.#admitted({ start: from, removed: text.slice(from, to), added });
    if (next !== text) this.#commit(next, editBetween(text, next, from), true, false);
    this.select(to + next.length - text.length);
    return this.selection.end;
  }

  stopEditing(): void {
    if (hasFocus(this.widget)) moveFocus(windowAround(this.widget), undefined);
  }

  submit(): void {
    const { widget, enterKey, text } = this;
    const asked = { staysEditable: enterKey === 'NEW_LINE' };
    const event = { text, keepEditableState: () => void (asked.staysEditable = true) };
    widget.emit('onSubmit', widget.draft.type === 'Search' ? text : valueIn('EnterKeyType', enterKey), event);
    if (asked.staysEditable || !hasFocus(widget)) return;
    const next = /Next|PREVIOUS/.test(enterKey) ? neighbourOf(widget, enterKey === 'PREVIOUS') : undefined;
    moveFocus(windowAround(widget), next);
  }

  /** The text after an edit, as far as the filters and `maxLength` let that in. */
  #admitted(edit: Edit): string {
    const { text, widget } = this;
    if (edit.added === '') return applied(text, edit);
    const room = Math.max((widget.look.maxLength ?? Infinity) - text.length + edit.removed.length, 0);
    const whole = applied(text, edit);
    const allowed = filtered(widget, whole);
    // A letter that would spoil the whole is refused, and the rest stays.
    if (edit.added.length === 1 && allowed !== whole) return text;
    if (allowed !== whole) return allowed.slice(0, widget.look.maxLength);
    return applied(text, { ...edit, added: edit.added.slice(0, room) });
  }

  #type(typed: string, isEchoed: boolean): void {
    const { text, widget } = this;
    if (typed === text) return;
    const caret = this.selection.start;
    const next = this.#admitted(editBetween(text, typed, caret));
    const edit = editBetween(text, next, caret);
    if (next !== text && this.allows(edit)) return this.#commit(next, edit, isEchoed || next !== typed, true);
    widget.revision++;
    widget.redraw();
  }

  #commit(next: string, edit: Edit, isEchoed: boolean, isTyped: boolean): void {
    const before = this.text;
    store(this.widget, (this.#shown = next), isEchoed);
    this.edited(edit, before, isTyped);
    this.#moveCaret(edit.start + edit.added.length, edit.start + edit.added.length);
  }

  #moveCaret(from: number, to: number): void {
    const [start = 0, end = 0] = [from, to]
      .map((at) => clamp(at || 0, 0, this.text.length))
      .sort((a, b) => a - b);
    if (start === this.#range?.start && end === this.#range.end) return;
    this.#range = { start, end };
    this.selected(start, end);
  }

  #clipboard(action: string, text: string): void {
    const event = {
      preventDefault: () => warnOfNoEffect(`preventDefault in on${action}`, 'the browser has acted by then'),
    };
    const args = this.widget.draft.type === 'RichEditor' ? [event] : [text, event];
    this.widget.emit(`on${action}`, ...args);
  }

  #follow(isFocused: boolean): void {
    const { widget } = this;
    this.#closeKeyboard?.();
    this.#closeKeyboard = undefined;
    if (isFocused && widget.draft.attribute('customKeyboard')) this.#openKeyboard();
    if (isFocused && widget.draft.attribute('selectAll') === true) this.select(0, this.text.length);
    widget.redraw();
    this.editingChanged(isFocused);
  }

  #openKeyboard(): void {
    const { widget } = this;
    const describe = (): unknown =>
      part('keyboard', 'CustomKeyboard', {
        layout: 'stack',
        style: { alignSelf: 'end', width: '100%' },
      }).$children(() => describeBuilder(widget.draft.attribute('customKeyboard')));
    this.#closeKeyboard = windowAround(widget).showDialog(describe, () => this.stopEditing(), widget.owner);
  }
}
