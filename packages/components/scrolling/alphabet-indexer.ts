import {
  colorOf,
  lengthOf,
  numberOf,
  optionsIn,
  part,
  textOf,
  TwoWay,
  type BehaviourKind,
  type Style,
  type Widget,
} from '../../arkui/index.js';
import { ACCENT } from '../overlays/values.js';
import { nameIn } from '../enums/enums.js';
import { weightOf } from '../enums/places.js';
import { hints, read, type Component } from '../tables/entries.js';
import { Timer } from '../common/timer.js';

const POPUP_MS = 3000;

const colorIn = ({ draft }: Widget, name: string, otherwise: string): string =>
  colorOf(draft.attribute(name)) ?? otherwise;

function fontIn({ draft }: Widget, name: string, size: string): Style {
  const font = optionsIn(draft.attribute(name));
  const isItalic = nameIn('FontStyle', font.style) === 'Italic';
  return {
    fontSize: lengthOf(font.size) ?? size,
    fontWeight: weightOf(font.weight) ?? '500',
    fontStyle: isItalic ? 'italic' : undefined,
  };
}

const label = (site: string, text: string, style: Style): ReturnType<typeof part> =>
  part(site, 'Text', { kind: 'text', text, style: { textAlign: 'center', ...style } });

function popupPlace({ draft }: Widget): Style {
  const [align, offset] = draft.argumentsOf('alignStyle') ?? [];
  const { x, y } = optionsIn(draft.attribute('popupPosition'));
  const side = /^(Left|START)$/.test(nameIn('IndexerAlign', align) ?? '') ? 'left' : 'right';
  const away =
    offset === undefined
      ? `calc(50% + ${lengthOf(x) ?? '60px'})`
      : `calc(100% + ${lengthOf(offset) ?? '0px'})`;
  return { position: 'absolute', top: lengthOf(y) ?? '48px', [side]: away };
}

const indexer: BehaviourKind = (widget) => {
  const letters = (): string[] => {
    const { arrayValue } = optionsIn(widget.draft.args[0]);
    return Array.isArray(arrayValue) ? arrayValue.map(textOf) : [];
  };
  const hiding = new Timer(widget);
  let [given, selected] = [0, 0];
  let popup: { entries: string[]; chosen?: number } | undefined;

  function showPopup(next: typeof popup): void {
    popup = next;
    widget.redraw();
    if (next) hiding.set(POPUP_MS, () => showPopup(undefined));
  }

  function select(index: number): void {
    if (!(index in letters())) return;
    selected = index;
    widget.look.write?.(index);
    widget.emit('onSelected', index);
    widget.emit('onSelect', index);
    if (widget.draft.attribute('usingPopup') !== true) return widget.redraw();
    const entries = widget.emit('onRequestPopupData', index);
    showPopup({ entries: Array.isArray(entries) ? entries.map(textOf) : [] });
  }

  function describePopup({ entries, chosen }: NonNullable<typeof popup>): void {
    const cell = {
      width: '56px',
      height: '56px',
      borderRadius: lengthOf(widget.draft.attribute('popupItemBorderRadius')),
    };
    const style = {
      ...popupPlace(widget),
      maxWidth: 'none',
      maxHeight: '336px',
      overflow: 'hidden auto',
      scrollbarWidth: 'none',
      borderRadius: '28px',
      boxShadow: '0 2px 16px #0003',
      backgroundColor: colorIn(widget, 'popupBackground', '#fff'),
    };
    part('popup', 'IndexerPopup', { layout: 'column', style }).$children(() => {
      label('title', letters()[selected] ?? '', {
        ...cell,
        ...fontIn(widget, 'popupFont', '24px'),
        color: colorIn(widget, 'popupColor', ACCENT),
        backgroundColor: colorIn(widget, 'popupTitleBackground', 'transparent'),
      });
      entries.forEach((entry, index) =>
        label('entry', entry, {
          ...cell,
          ...fontIn(widget, 'popupItemFont', '24px'),
          color: colorIn(widget, index === chosen ? 'popupSelectedColor' : 'popupUnselectedColor', '#182431'),
          backgroundColor: colorIn(widget, 'popupItemBackgroundColor', 'transparent'),
        }).onClick(() => {
          showPopup({ entries, chosen: index });
          widget.emit('onPopupSelect', index);
        }),
      );
    });
  }

  return {
    update() {
      const value = widget.draft.attribute('selected') ?? optionsIn(widget.draft.args[0]).selected;
      const next = numberOf(value instanceof TwoWay ? value.value : value) ?? 0;
      if (next !== given) selected = given = next;
    },
    describe() {
      const size = lengthOf(widget.draft.attribute('itemSize')) ?? '16px';
      const borderRadius = lengthOf(widget.draft.attribute('itemBorderRadius')) ?? '8px';
      const cell = {
        width: size,
        height: size,
        minHeight: '0',
        flexShrink: '1',
        borderRadius,
        overflow: 'visible',
        '--vertical': 'center',
      };
      const usual = { ...fontIn(widget, 'font', '10px'), color: colorIn(widget, 'color', '#18243199') };
      const chosen = {
        ...fontIn(widget, 'selectedFont', '10px'),
        color: colorIn(widget, 'selectedColor', ACCENT),
        backgroundColor: colorIn(widget, 'selectedBackgroundColor', '#007dff1a'),
      };
      letters().forEach((letter, index) =>
        label('letter', letter, { ...cell, ...(index === selected ? chosen : usual) }).onClick(() =>
          select(index),
        ),
      );
      if (popup) describePopup(popup);
    },
    decorate: (node) => void Object.assign(node, { options: letters(), value: selected }),
    handle(event) {
      if (event.type === 'choose') select(event.index);
      return event.type === 'choose';
    },
    dispose: () => hiding.clear(),
  };
};

export const ALPHABET_INDEXER: Component = {
  create: () => ({
    layout: 'column',
    behaviour: indexer,
    style: { alignItems: 'center', justifyContent: 'center', padding: '2px 4px 2px 4px', maxHeight: '100%' },
  }),
  attributes: {
    ...read(`selected color selectedColor selectedBackgroundColor font selectedFont itemSize itemBorderRadius
      usingPopup alignStyle popupPosition popupColor popupBackground popupFont popupTitleBackground popupItemFont
      popupSelectedColor popupUnselectedColor popupItemBackgroundColor popupItemBorderRadius
      onSelect onSelected onRequestPopupData onPopupSelect`),
    ...hints('enableHapticFeedback'),
  },
};
