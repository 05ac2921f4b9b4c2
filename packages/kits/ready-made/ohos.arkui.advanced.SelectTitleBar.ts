// @module @ohos.arkui.advanced.SelectTitleBar
// @kit ArkUI *
// @works [`SelectTitleBar`](ui/ready-made.md)

import { callHandler, make, textOf } from '../../arkui/index.js';
import { FAINT_INK } from '../../components/index.js';
import { line, struct } from './struct.js';
import { bar, goBack, menuButtons, signButton } from './title-bars.js';

export { MenuItemOptions as SelectTitleBarMenuItem } from './title-bars.js';

export const SelectTitleBar = struct(
  { ObjectLink: 'selected options menuItems subtitle badgeValue hidesBackButton onSelected' },
  (self) =>
    bar(() => {
      if (!self.hidesBackButton) signButton('←').onClick(() => goBack(self));
      make('titles', 'Column')
        .alignItems('Start')
        .$children(() => {
          make('select', 'Select', self.options)
            .$set('selected', self.selected ?? 0)
            .$set('font', { size: 20, weight: 700 })
            .$set('onSelect', (index: number) => callHandler(self.onSelected, index))
            .height(32)
            .padding(0)
            .backgroundColor('#00000000');
          if (textOf(self.subtitle)) line('subtitle', self.subtitle, 14).fontColor(FAINT_INK);
        });
      if (Number(self.badgeValue) > 0)
        line('badge', Number(self.badgeValue) > 99 ? '99+' : self.badgeValue, 10)
          .padding({ left: 5, right: 5, top: 2, bottom: 2 })
          .borderRadius(8)
          .fontColor('#fff')
          .backgroundColor('#e84026');
      make('gap', 'Blank');
      menuButtons(self.menuItems, false);
    }),
);
