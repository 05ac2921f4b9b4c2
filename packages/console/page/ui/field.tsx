import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { LIMITS } from '../../../protocol/index.js';
import { hasVariant, type ControlProps } from './controls.js';
import { sendEvent } from './send-event.js';

const INPUT_MODES = [
  [/decimal/i, 'decimal'],
  [/phone/i, 'tel'],
  [/number/i, 'numeric'],
  [/email/i, 'email'],
] as const;

/** The browser owns the value while its user works on it, so that the caret stays where it is. */
export function Field({ state, node, shared, children }: ControlProps): VNode {
  const { id, kind, value, revision, placeholder, selection, inputType = '' } = node;
  const ref = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const shownRevision = useRef<number | undefined>(-1);
  useLayoutEffect(() => {
    const field = ref.current;
    const isOverruled = shownRevision.current !== revision;
    shownRevision.current = revision;
    if (!field || field.value === String(value) || (!isOverruled && document.activeElement === field)) return;
    const fromEnd = field.value.length - field.selectionEnd;
    field.value = String(value);
    const caret = Math.max(field.value.length - fromEnd, 0);
    if (document.activeElement === field) field.setSelectionRange(caret, caret);
  }, [value, revision]);
  useLayoutEffect(() => {
    if (selection) ref.current?.setSelectionRange(selection.start, selection.end);
  }, [selection?.revision]);

  const rangeOf = (): { start: number; end: number } => ({
    start: ref.current?.selectionStart ?? 0,
    end: ref.current?.selectionEnd ?? 0,
  });
  const sendSelection = (): void => sendEvent(state, { type: 'selectText', id, ...rangeOf() });
  const sendText = (): void =>
    sendEvent(state, { type: 'change', id, value: ref.current?.value ?? '', isEchoed: false });
  const onClipboard = (action: 'Copy' | 'Cut' | 'Paste') => (event: ClipboardEvent) => {
    const { start, end } = rangeOf();
    const text =
      action === 'Paste' ? event.clipboardData?.getData('text') : ref.current?.value.slice(start, end);
    sendEvent(state, { type: 'clipboard', id, action, text: text?.slice(0, LIMITS.uiTextChars) ?? '' });
  };
  const common = {
    ref,
    class: 'ui-field',
    placeholder,
    maxLength: node.maxLength,
    disabled: node.isDisabled,
    inputMode: INPUT_MODES.find(([type]) => type.test(inputType))?.[1],
    'aria-label': placeholder || node.key || node.type,
    // A filter would cut up the letters that an input method is still composing.
    onInput: (event: Event) => (event as InputEvent).isComposing || sendText(),
    oncompositionend: sendText,
    onSelect: sendSelection,
    onClick: sendSelection,
    onCopy: onClipboard('Copy'),
    onCut: onClipboard('Cut'),
    onPaste: onClipboard('Paste'),
    onKeyUp: ({ key }: KeyboardEvent) => /^(Arrow|Home$|End$)/.test(key) && sendSelection(),
    onKeyDown(event: KeyboardEvent) {
      // The page takes Enter and Space for clicks.
      event.stopPropagation();
      if (event.key !== 'Enter' || event.isComposing) return;
      if (kind === 'textarea' && (event.shiftKey || hasVariant(node, 'enter-new_line'))) return;
      event.preventDefault();
      sendEvent(state, { type: 'submit', id });
    },
  };
  const keepFocus = (event: MouseEvent): void => {
    if (event.target === ref.current) return;
    event.preventDefault();
    if (event.target === event.currentTarget) ref.current?.focus();
  };
  return (
    <div {...shared} onMouseDown={keepFocus}>
      {kind === 'textarea' ? (
        <textarea {...common} rows={1} />
      ) : (
        <input
          {...common}
          {...(hasVariant(node, 'secret') ? { type: 'password' } : { type: 'text' })}
          autocomplete="off"
        />
      )}
      {children}
    </div>
  );
}
