import { DENSITY, optionsIn, textOf } from '../../../arkui/index.js';
import { estimateTextWidth } from '../../../protocol/index.js';
import { rectOf, type Rect } from '../../geometry/measures.js';
import { editors, type Editor } from './editor.js';

export function rangeIn(given: unknown): [start: number, end: number] {
  const { start, end } = optionsIn(given);
  return [Math.max(Number(start) || 0, 0), typeof end === 'number' && end >= 0 ? end : Infinity];
}

/** Estimates, in vp, for the text up to an index. */
function measure(
  { text, widget }: Editor,
  end = text.length,
): { lines: number; last: number; widest: number; line: number } {
  const size = parseFloat(widget.look.style.fontSize ?? '') || 16;
  const room = widget.look.kind === 'input' ? Infinity : Math.max(rectOf(widget).width - 32, size);
  const widths = text
    .slice(0, end)
    .split('\n')
    .map((each) => estimateTextWidth(each, { size }));
  return {
    lines: widths.reduce((sum, width) => sum + Math.max(Math.ceil(width / room), 1), 0),
    last: (widths.at(-1) ?? 0) % room,
    widest: Math.min(Math.max(...widths), room),
    line: 1.25 * size,
  };
}

class TextContentControllerBase {
  caretPosition(position: number): void {
    editors.of(this)?.select(position);
  }

  setTextSelection(start: number, end: number): void {
    editors.of(this)?.select(start, start === -1 && end === -1 ? Infinity : end);
  }

  stopEditing(): void {
    editors.of(this)?.stopEditing();
  }

  getSelection(): { start: number; end: number } {
    return editors.of(this)?.selection ?? { start: 0, end: 0 };
  }

  getText(range?: object): string {
    return editors.of(this)?.text.substring(...rangeIn(range)) ?? '';
  }

  addText(text: unknown, options?: object): number {
    const { offset } = optionsIn(options);
    const at = typeof offset === 'number' && offset >= 0 ? offset : Infinity;
    return editors.of(this)?.replace(at, at, textOf(text)) ?? 0;
  }

  deleteText(range?: object): void {
    editors.of(this)?.replace(...rangeIn(range), '');
  }

  /** Text reaches the app only once it is typed, so there is never a preview. */
  clearPreviewText(): void {}

  getCaretOffset(): { index: number; x: number; y: number } {
    const editor = editors.of(this);
    if (!editor) return { index: -1, x: -1, y: -1 };
    const index = editor.selection.end;
    const { lines, last, line } = measure(editor, index);
    return { index, x: last * DENSITY, y: (lines - 1) * line * DENSITY };
  }

  getTextContentLineCount(): number {
    const editor = editors.of(this);
    return editor?.text ? measure(editor).lines : 0;
  }

  getTextContentRect(): Rect {
    const editor = editors.of(this);
    const { lines = 0, widest = 0, line = 0 } = editor ? measure(editor) : {};
    return { x: 0, y: 0, width: widest * DENSITY, height: lines * line * DENSITY };
  }
}

export const FIELD_CONTROLLERS = {
  TextInputController: class TextInputController extends TextContentControllerBase {},
  TextAreaController: class TextAreaController extends TextContentControllerBase {},
  SearchController: class SearchController extends TextContentControllerBase {},
};
