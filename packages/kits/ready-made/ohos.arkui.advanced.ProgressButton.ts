// @module @ohos.arkui.advanced.ProgressButton
// @kit ArkUI *
// @works [`ProgressButton`](ui/ready-made.md)

import { callHandler, colorOf, make, numberOf, optionsIn } from '../../arkui/index.js';
import { ACCENT, INK } from '../../components/index.js';
import { line, struct, SURFACE } from './struct.js';

export const ProgressButton = struct(
  {
    ObjectLink: 'progress content progressButtonWidth clickCallback enable colorOptions progressButtonRadius',
    State: 'isLoading',
  },
  (self) => {
    const progress = Math.max(0, Math.min(100, numberOf(self.progress) ?? 0));
    const {
      progressColor = '#33007dff',
      borderColor = '#33007dff',
      textColor,
      backgroundColor,
    } = optionsIn(self.colorOptions);
    const isUnderWay = progress > 0 && progress < 100;
    const done = colorOf(progressColor) ?? 'transparent';
    make('button', 'Stack')
      .width(self.progressButtonWidth)
      .height(28)
      .constraintSize({ minWidth: 44 })
      .padding({ left: 8, right: 8 })
      .border({ width: isUnderWay ? 1 : 0, color: borderColor, radius: self.progressButtonRadius ?? 14 })
      .backgroundColor(backgroundColor ?? (isUnderWay ? undefined : SURFACE))
      .$traits({
        style: {
          backgroundImage: isUnderWay
            ? `linear-gradient(90deg, ${done} ${progress}%, transparent 0)`
            : undefined,
        },
      })
      .enabled(self.enable !== false)
      .onClick(() => {
        self.isLoading = progress < 100 && !self.isLoading;
        callHandler(self.clickCallback);
      })
      .$children(() =>
        line('label', isUnderWay && self.isLoading ? `${progress}%` : self.content, 12)
          .fontWeight('Medium')
          .fontColor(textColor ?? (isUnderWay ? INK : ACCENT)),
      );
  },
);
