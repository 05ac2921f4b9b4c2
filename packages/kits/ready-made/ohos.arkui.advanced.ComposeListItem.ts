// @module @ohos.arkui.advanced.ComposeListItem
// @kit ArkUI *
// @works [`ComposeListItem`](ui/ready-made.md)

import { make, optionsIn, textOf } from '../../arkui/index.js';
import { ACCENT, drawIcon, FAINT_INK, styled } from '../../components/index.js';
import { line, onAction, struct, SURFACE, type Props } from './struct.js';

export enum IconType {
  BADGE = 1,
  NORMAL_ICON = 2,
  SYSTEM_ICON = 3,
  HEAD_SCULPTURE = 4,
  APP_ICON = 5,
  PREVIEW = 6,
  LONGITUDINAL = 7,
  VERTICAL = 8,
}

const ICON_SIZES = [0, 8, 16, 24, 40, 64, 96, 96, 96];

export class ContentItem {
  primaryText?: unknown;
}

export class OperateItem {
  text?: unknown;
}

export class OperateIcon {
  value: unknown = '';
}

export class OperateCheck {
  isCheck?: boolean;
}

export class OperateButton {
  text?: unknown;
}

function operation({ button, image, symbolStyle, text, icon, subIcon, arrow, ...checks }: Props): void {
  if (button)
    make('button', 'Button', optionsIn(button).text)
      .height(28)
      .fontSize(12)
      .fontColor(ACCENT)
      .backgroundColor(SURFACE);
  drawIcon('image', symbolStyle ?? image, 48);
  if (textOf(text)) line('text', text, 14).fontColor(FAINT_INK);
  for (const each of [icon, subIcon, arrow].map(optionsIn))
    onAction(drawIcon('icon', each.symbolStyle ?? each.value), each.action);
  const [toggle, box, radio] = [checks.switch, checks.checkbox, checks.radio].map(
    (each) => each && optionsIn(each),
  ) as (Props | undefined)[];
  if (toggle)
    styled(make('switch', 'Toggle', { type: 'Switch', isOn: toggle.isCheck }), { onChange: toggle.onChange });
  if (box) styled(make('box', 'Checkbox'), { select: box.isCheck, onChange: box.onChange });
  if (radio)
    styled(make('radio', 'Radio', { value: '', group: '' }), {
      checked: radio.isCheck,
      onChange: radio.onChange,
    });
}

export const ComposeListItem = struct({ ObjectLink: 'contentItem operateItem' }, (self) => {
  const { iconStyle, icon, symbolStyle, primaryText, secondaryText, description } = optionsIn(
    self.contentItem,
  );
  make('item', 'Row', { space: 16 })
    .width('100%')
    .constraintSize({ minHeight: 48 })
    .padding({ left: 12, right: 12, top: 8, bottom: 8 })
    .$children(() => {
      if (iconStyle) drawIcon('icon', symbolStyle ?? icon, ICON_SIZES[Number(iconStyle)]);
      make('texts', 'Column', { space: 2 })
        .layoutWeight(1)
        .alignItems('Start')
        .$children(() => {
          line('primary', primaryText, 16).fontWeight('Medium');
          for (const text of [secondaryText, description])
            if (textOf(text)) line('more', text, 14).fontColor(FAINT_INK);
        });
      operation(optionsIn(self.operateItem));
    });
});
