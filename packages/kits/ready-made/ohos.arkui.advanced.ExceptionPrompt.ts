// @module @ohos.arkui.advanced.ExceptionPrompt
// @kit ArkUI *
// @works [`ExceptionPrompt`](ui/ready-made.md)

import { make, optionsIn, textOf } from '../../arkui/index.js';
import { drawIcon, FAINT_INK } from '../../components/index.js';
import { line, onAction, struct } from './struct.js';

export enum MarginType {
  DEFAULT_MARGIN = 0,
  FIT_MARGIN = 1,
}

const WARNING = '#e84026';

export const ExceptionPrompt = struct({ ObjectLink: 'options onTipClick onActionTextClick' }, (self) => {
  const { icon, symbolStyle, tip, marginType, actionText, marginTop, isShown } = optionsIn(self.options);
  if (!isShown) return;
  const side = marginType === MarginType.FIT_MARGIN ? 24 : 12;
  const content = (): void => {
    drawIcon('icon', symbolStyle ?? icon, 24, WARNING);
    onAction(
      make('tip', 'Text', tip).fontSize(14).fontColor(WARNING).maxLines(2).layoutWeight(1),
      self.onTipClick,
    );
    if (textOf(actionText))
      onAction(line('action', actionText, 14).fontColor(FAINT_INK), self.onActionTextClick);
  };
  make('place', 'Row')
    .width('100%')
    .position({ x: 0, y: marginTop })
    .padding({ left: side, right: side })
    .$set('zIndex', 999)
    .$children(() =>
      make('prompt', 'Row', { space: 8 })
        .width('100%')
        .padding(12)
        .borderRadius(12)
        .backgroundColor('#fdece9')
        .$children(content),
    );
});
