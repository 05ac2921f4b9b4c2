import {
  callHandler,
  colorOf,
  lengthOf,
  make,
  numberOf,
  optionsIn,
  part,
  textOf,
  type BehaviourKind,
} from '../../arkui/index.js';
import { nameIn, oneOf } from '../enums/enums.js';
import { rectOf } from '../geometry/measures.js';
import { Attached } from '../overlays/attached.js';
import { drawIcon } from '../overlays/icon.js';
import { showMenu } from '../overlays/menu.js';
import { styled } from '../overlays/panel.js';
import { ACCENT, INK, LINE, listIn, plain, settingsOf, writeBack, type Options } from '../overlays/values.js';
import { css, hints, read, type Component } from '../tables/entries.js';

const PLACEMENTS = oneOf('MenuAlignType', { START: 'BottomLeft', CENTER: 'Bottom', END: 'BottomRight' });

function optionRow(
  { value, icon, symbolIcon }: Options,
  isSelected: boolean,
  settings: Options,
  pick: () => void,
): void {
  const { optionFont, optionFontColor, optionBgColor, showDefaultSelectedIcon: hasTick } = settings;
  const { selectedOptionFont = optionFont, selectedOptionFontColor, selectedOptionBgColor } = settings;
  const highlight = selectedOptionBgColor ?? (hasTick ? optionBgColor : '#1a007dff');
  part('option', 'Option', {
    layout: 'row',
    style: { minHeight: '48px', padding: '0 12px', gap: '8px', alignItems: 'center', borderRadius: '16px' },
  })
    .backgroundColor(isSelected ? highlight : optionBgColor)
    .onClick(pick)
    .$children(() => {
      drawIcon('icon', symbolIcon ?? icon);
      styled(make('text', 'Text', value).fontWeight('Medium').$set('flexShrink', 1).$set('flexGrow', 1), {
        font: isSelected ? selectedOptionFont : optionFont,
        fontColor: isSelected ? (selectedOptionFontColor ?? ACCENT) : optionFontColor,
      }).attributeModifier(settings[isSelected ? 'selectedOptionTextModifier' : 'optionTextModifier']);
      if (hasTick && isSelected) make('tick', 'Text', '✓').fontColor(ACCENT);
    });
}

function divider({ divider: plainStyle, dividerStyle = plainStyle }: Options): void {
  if (dividerStyle === null) return;
  const { strokeWidth = 0.5, color = LINE, startMargin = 12, endMargin = 12 } = optionsIn(dividerStyle);
  part('divider', 'Divider', {})
    .height(strokeWidth)
    .backgroundColor(color)
    .margin({ left: startMargin, right: endMargin });
}

const select: BehaviourKind = (widget) => {
  let settings: Options = {};
  let given: { index?: number; label?: string } = {};
  let index = -1;
  /** A choice replaces what `value` says. */
  let label: string | undefined;
  const options = (): Options[] => listIn(widget.draft.args[0]).map(optionsIn);

  function choose(chosen: number, text = textOf(options()[chosen]?.value)): void {
    list.close();
    if (!options()[chosen]) return;
    [index, label] = [chosen, text];
    widget.redraw();
    writeBack(settings.selected, chosen);
    writeBack(settings.value, text);
    widget.emit('onSelect', chosen, text);
  }

  function row(option: Options, at: number): void {
    const modifier = optionsIn(settings.menuItemContentModifier);
    if (typeof modifier.applyContent !== 'function') {
      if (at > 0) divider(settings);
      return optionRow(option, at === index, settings, () => choose(at));
    }
    const { builder } = optionsIn(Reflect.apply(modifier.applyContent, modifier, []));
    const state = { index: at, selected: at === index, enabled: true };
    callHandler(builder, { ...option, ...state, contentModifier: modifier, triggerSelect: choose });
  }

  const list: Attached = new Attached(widget, showMenu, {
    options: () => ({
      placement: PLACEMENTS(settings.menuAlign) ?? 'BottomLeft',
      offset: widget.draft.argumentsOf('menuAlign')?.[1],
      backgroundColor: settings.menuBackgroundColor,
      outlineWidth: optionsIn(settings.menuOutline).width,
      outlineColor: optionsIn(settings.menuOutline).color,
    }),
    content() {
      const { optionWidth, optionHeight } = settings;
      const fitsTrigger =
        typeof optionWidth === 'string' && nameIn('OptionWidthMode', optionWidth) === 'FIT_TRIGGER';
      const width = lengthOf(fitsTrigger ? rectOf(widget).width : optionWidth);
      part('options', 'Menu', {
        layout: 'column',
        scrolls: true,
        style: {
          width: width?.endsWith('%') ? undefined : width,
          minWidth: width ? undefined : '128px',
          maxHeight: lengthOf(optionHeight) ?? '80cqh',
          padding: '4px',
          alignItems: 'stretch',
        },
      }).$children(() => options().forEach(row));
    },
  });

  return {
    update() {
      settings = settingsOf(widget.draft);
      const value = plain(settings.value);
      const next = { index: numberOf(plain(settings.selected)), label: textOf(value) || undefined };
      const isMoved = next.index !== given.index && next.index !== index;
      if (isMoved) index = next.index ?? -1;
      if (isMoved || next.label !== given.label) label = next.label;
      given = next;
      list.update();
    },
    describe() {
      part('arrow', 'Arrow', {
        style: {
          borderWidth: '6px 5px 0',
          borderColor: `${INK} transparent transparent`,
        },
      });
    },
    decorate(node) {
      node.options = options().map(({ value }) => textOf(value));
      node.value = index < node.options.length ? index : -1;
      node.text = label ?? node.options[index] ?? '';
    },
    handle(event) {
      if (event.type === 'choose') choose(event.index);
      if (event.type === 'click') list.open();
      return event.type === 'choose' || (event.type === 'click' && !widget.draft.attribute('onClick'));
    },
    dispose: () => list.dispose(),
  };
};

export const SELECT: Component = {
  create: () => ({
    kind: 'button',
    layout: 'row',
    behaviour: select,
    style: {
      minWidth: '64px',
      padding: '0 12px 0 16px',
      gap: '8px',
      alignItems: 'center',
      justifyContent: 'space-between',
      whiteSpace: 'nowrap',
      fontWeight: '500',
      color: INK,
      minHeight: '40px',
      borderRadius: '20px',
      backgroundColor: colorOf('#0d182431'),
    },
  }),
  attributes: {
    ...read(`selected value onSelect optionFont optionFontColor optionBgColor selectedOptionFont
      selectedOptionFontColor selectedOptionBgColor menuAlign optionWidth optionHeight menuBackgroundColor
      menuItemContentModifier divider dividerStyle menuOutline showDefaultSelectedIcon
      optionTextModifier selectedOptionTextModifier`),
    ...hints('showInSubWindow menuBackgroundBlurStyle avoidance'),
    height: (given) => ({ style: { height: lengthOf(given), minHeight: '0' } }),
    space: css('gap', lengthOf),
    arrowPosition: css('flexDirection', oneOf('ArrowPosition', { START: 'row-reverse' })),
    controlSize: (size) =>
      nameIn('ControlSize', size) === 'SMALL'
        ? { style: { minHeight: '28px', minWidth: '56px', padding: '0 8px 0 12px', fontSize: '14px' } }
        : {},
  },
};
