// @module @ohos.arkui.advanced.EditableTitleBar
// @kit ArkUI *
// @works [`EditableTitleBar`](ui/ready-made.md)

import { callHandler, optionsIn } from '../../arkui/index.js';
import { styled } from '../../components/index.js';
import { struct } from './struct.js';
import { bar, goBack, menuButtons, portrait, signButton, titles } from './title-bars.js';

export { MenuItemOptions as EditableTitleBarMenuItem } from './title-bars.js';

export enum EditableLeftIconType {
  Back = 0,
  Cancel = 1,
}

export const EditableTitleBar = struct(
  {
    ObjectLink: `leftIconStyle imageItem title subtitle isSaveIconRequired menuItems onSave onCancel options
      contentMargin`,
  },
  (self) => {
    const [isCancel, saves] = [
      self.leftIconStyle === EditableLeftIconType.Cancel,
      self.isSaveIconRequired !== false,
    ];
    const chain = bar(() => {
      signButton(isCancel ? '✕' : '←').onClick(() =>
        isCancel || self.onCancel ? callHandler(self.onCancel) : goBack(self),
      );
      portrait(optionsIn(self.imageItem));
      titles(self.title, self.subtitle);
      menuButtons(self.menuItems, true, saves ? 2 : 3);
      if (saves) signButton('✓').onClick(() => callHandler(self.onSave));
    });
    styled(chain, { backgroundColor: optionsIn(self.options).backgroundColor, padding: self.contentMargin });
  },
);
