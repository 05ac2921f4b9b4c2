// @module @ohos.arkui.advanced.Chip
// @kit ArkUI *
// @works [`Chip`](ui/ready-made.md)

import { $ui, callHandler, make, optionsIn } from '../../arkui/index.js';
import { ACCENT, drawIcon, INK, styled } from '../../components/index.js';
import { line, onAction, struct, SURFACE, type Props } from './struct.js';

export enum ChipSize {
  NORMAL = 'NORMAL',
  SMALL = 'SMALL',
}

export enum AccessibilitySelectedType {
  CLICKED = 0,
  CHECKED = 1,
  SELECTED = 2,
}

function chipIcon(site: string, icon: unknown, symbols: unknown, isOn: boolean): ReturnType<typeof drawIcon> {
  const { src, size, fillColor = INK, activatedFillColor = '#fff' } = optionsIn(icon);
  const { normal, activated = normal } = optionsIn(symbols);
  const drawn = drawIcon(site, (isOn ? activated : normal) ?? src, 16, isOn ? activatedFillColor : fillColor);
  return drawn && styled(drawn, optionsIn(size));
}

const ChipComponent = struct({ ObjectLink: 'options', State: 'isClosed' }, (self) => {
  if (self.isClosed) return;
  const options: Props = optionsIn(self.options);
  const { size, activated, suffixIcon, suffixSymbol, backgroundColor = SURFACE, borderRadius = 18 } = options;
  const { text, fontSize, fontColor = INK, activatedFontColor = '#fff', ...label } = optionsIn(options.label);
  const [isOn, isSmall] = [activated === true, size === ChipSize.SMALL];
  const chip = make('chip', 'Row', { space: isSmall ? 4 : 6 })
    .height(isSmall ? 28 : 36)
    .padding({ left: isSmall ? 12 : 16, right: isSmall ? 12 : 16 })
    .justifyContent('Center')
    .borderRadius(borderRadius)
    .backgroundColor(isOn ? (options.activatedBackgroundColor ?? ACCENT) : backgroundColor)
    .enabled(options.enabled !== false);
  onAction(styled(chip, optionsIn(size)), options.onClicked)?.$children(() => {
    chipIcon('prefix', options.prefixIcon, options.prefixSymbol, isOn);
    const color = isOn ? activatedFontColor : fontColor;
    styled(line('label', text, fontSize ?? (isSmall ? 12 : 14)).fontColor(color), {
      fontFamily: label.fontFamily,
      margin: label.localizedLabelMargin ?? label.labelMargin,
    });
    const suffix = chipIcon('suffix', suffixIcon, suffixSymbol, isOn);
    onAction(suffix, optionsIn(options.suffixSymbolOptions).action ?? optionsIn(suffixIcon).action);
    if (suffix || options.allowClose === false) return;
    make('close', 'Text', '✕')
      .fontSize(12)
      .fontColor(color)
      .onClick(() => {
        callHandler(options.onClose);
        self.isClosed = true;
      });
  });
});

export function Chip(options: object): void {
  $ui.open('chip', 'Chip', ChipComponent)({ options });
}
