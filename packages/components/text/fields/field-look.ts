// A field's box, and the buttons and notes in it and around it.
import {
  colorOf,
  describeBuilder,
  imageOf,
  isResource,
  make,
  optionsIn,
  part,
  textOf,
} from '../../../arkui/index.js';
import type { Chain, Style, Widget } from '../../../arkui/index.js';
import { isObject } from '../../../protocol/index.js';
import { ACCENT, optionsOf, restyle, SECONDARY, WARNING } from '../../controls/defaults.js';
import { hasFocus } from '../../controls/focus.js';
import { nameIn } from '../../enums/enums.js';
import { sidesOf } from '../../geometry/frame.js';
import { icon, type IconName } from '../icons.js';
import { fitStyleOf } from '../paragraph.js';

/** What an error or a counter takes below its field, in vp. */
const NOTE_HEIGHT = 22;

export const isPassword = ({ look }: Widget): boolean => /password/i.test(look.inputType ?? '');
const errorOf = ({ draft }: Widget): string => textOf(draft.attribute('showError'));
const isUnderlined = (widget: Widget): boolean =>
  widget.draft.attribute('showUnderline') === true && !isPassword(widget);

function counterOf({ draft, look: { maxLength }, value }: Widget): string {
  const [isShown, options] = draft.argumentsOf('showCounter') ?? [];
  const { length } = String(value);
  const threshold = Number(optionsIn(options).thresholdPercentage ?? 0);
  return isShown === true && maxLength && length >= Math.floor((maxLength * threshold) / 100)
    ? `${length}/${maxLength}`
    : '';
}

export function finishBox(widget: Widget): void {
  const { draft, look } = widget;
  const isInline = /inline/i.test(nameIn('TextInputStyle', draft.attribute('style')) ?? '');
  const filled = {
    minHeight: look.style.height ? undefined : '40px',
    // A single line is in the middle of whatever height it is given.
    padding:
      draft.type === 'Search' ? '0 12px' : look.kind === 'input' && look.style.height ? '0 16px' : '8px 16px',
    borderRadius: '20px',
    backgroundColor: '#1824310d',
  };
  const underlined = { padding: look.style.height ? '0' : '12px 0', borderWidth: '0 0 1px' };
  restyle(
    widget,
    isInline ? {} : isUnderlined(widget) ? underlined : filled,
    fitStyleOf(draft.attribute('minFontSize'), draft.attribute('maxFontSize')),
  );
  if (look.style.width === 'auto') look.isWide = false;
}

/** What changes with the focus and the text. */
export function presentStyleOf(widget: Widget): Style {
  const [given, error] = [widget.draft.attribute('underlineColor'), errorOf(widget)];
  const colors: Record<string, unknown> = isObject(given) && !isResource(given) ? given : { normal: given };
  const [state, usual] = error
    ? ['error', WARNING]
    : hasFocus(widget)
      ? ['typing', ACCENT]
      : ['normal', '#18243133'];
  const [, , bottom] = sidesOf(widget.look.style.margin);
  return {
    ...(isUnderlined(widget)
      ? { borderColor: widget.look.style.borderColor ?? colorOf(colors[state]) ?? usual }
      : error && { outline: `1px solid ${WARNING}` }),
    ...((error || counterOf(widget)) && {
      marginBottom: `${Math.max(parseFloat(bottom) || 0, NOTE_HEIGHT)}px`,
    }),
  };
}

function fieldIcon(name: IconName, type: string, options: unknown, usualSize = 16): Chain {
  const { src, size = usualSize, color } = optionsIn(options);
  const picture = src
    ? part(type, type, { kind: 'image', image: imageOf(src), style: { '--fill': colorOf(color) } })
    : icon(name, colorOf(color) ?? SECONDARY, type);
  return picture.width(size).height(size);
}

function note(text: string, side: 'left' | 'right', color: string): void {
  const style = {
    position: 'absolute',
    top: '100%',
    [side]: '16px',
    paddingTop: '4px',
    fontSize: '12px',
    color,
  };
  if (text) part(side, 'Text', { kind: 'text', text, style });
}

export interface FieldActions {
  isRevealed: boolean;
  reveal(): void;
  clear(): void;
  submit(): void;
}

export function describeExtras(widget: Widget, actions: FieldActions): void {
  const { draft, value } = widget;
  const isSearch = draft.type === 'Search';
  if (isSearch)
    fieldIcon('search', 'SearchIcon', {
      src: optionsOf(widget).icon,
      ...optionsIn(draft.attribute('searchIcon')),
    }).$traits({
      style: { order: '-1', pointerEvents: 'none' },
    });

  // A button keeps clear of the field's round end, whatever the padding.
  const [, paddingRight] = sidesOf(widget.look.style.padding);
  const margin = { right: isUnderlined(widget) ? 0 : Math.max(12 - parseFloat(paddingRight), 0) };
  const cancel = draft.attribute('cancelButton');
  const when = nameIn('CancelButtonStyle', optionsIn(cancel).style) ?? (isSearch || cancel ? 'INPUT' : '');
  if (when === 'CONSTANT' || (when === 'INPUT' && value !== ''))
    fieldIcon('clear', 'CancelButton', optionsIn(cancel).icon)
      .margin(margin)
      .onClick(() => actions.clear());

  if (isPassword(widget) && draft.attribute('showPasswordIcon') !== false) {
    const { onIconSrc, offIconSrc } = optionsIn(draft.attribute('passwordIcon'));
    const [name, src] = actions.isRevealed
      ? (['shown', onIconSrc] as const)
      : (['hidden', offIconSrc] as const);
    fieldIcon(name, 'PasswordIcon', { src }, 20)
      .margin(margin)
      .onClick(() => actions.reveal());
  }
  if (isUnderlined(widget)) describeBuilder(draft.attribute('showUnit'));

  const [label, options] = draft.argumentsOf('searchButton') ?? [];
  const { fontSize = 14, fontColor = ACCENT, autoDisable } = optionsIn(options);
  if (textOf(label))
    make('search', 'Text', label)
      .fontSize(fontSize)
      .fontColor(fontColor)
      .fontWeight(500)
      .padding({ left: 10, right: 4 })
      .border({ width: { left: 1 }, color: '#18243133' })
      .enabled(!(autoDisable === true && value === ''))
      .onClick(() => actions.submit());

  note(errorOf(widget), 'left', WARNING);
  if (!errorOf(widget)) note(counterOf(widget), 'right', SECONDARY);
}
